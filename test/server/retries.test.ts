import { expect, it } from "vitest";
import { retryAfter, stepOf } from "../../src/server/jobs/retries.ts";

const outage = { kind: "retry", reason: "502" } as const;
const attempts = (count: number) => Array.from({ length: count }, (_, index) => index + 1);

it("tries seven times within a minute, and then gives up at once", () => {
  const waits = attempts(7).map((attempt) => retryAfter(attempt, outage, 0).at / 1000);
  expect(waits).toEqual([1, 2, 4, 8, 15, 30, 0]);
  expect([7, 8].map(stepOf)).toEqual(["run", "give-up"]);
});

it("keeps trying for about a day while GitHub cannot be told", () => {
  expect([9, 10, 11].map(stepOf)).toEqual(["run", "give-up", "run"]);
  const kept = attempts(1000).filter((attempt) => stepOf(attempt) !== "abandon");
  const hours = kept.reduce((sum, n) => sum + retryAfter(n, outage, 0).at, 0) / 3_600_000;
  expect(Math.round(hours)).toBe(23);
});

it("waits out a rate limit with the whole installation, even to give up", () => {
  const limit = { kind: "retry-not-before", reason: "limit", notBefore: 90_000 } as const;
  for (const attempt of [1, 7]) {
    expect(retryAfter(attempt, limit, 0)).toMatchObject({ at: 90_000, pausesInstallation: true });
  }
});

it("does not spin on a reset time that our clock has already passed", () => {
  const limit = { kind: "retry-not-before", reason: "limit", notBefore: 0 } as const;
  expect(retryAfter(1, limit, 5000).at).toBe(6000);
});
