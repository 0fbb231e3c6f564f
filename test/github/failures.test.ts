import { Octokit } from "@octokit/core";
import { expect, test } from "vitest";
import { classifyFailure, isRefusal } from "../../src/github/failures.ts";

const NOW = 1_000_000;
const SPENT = { "x-ratelimit-remaining": "0", "x-ratelimit-reset": "2000" };

/** The error that the real Octokit makes of a reply. */
function errorOf(status, body, headers = {}) {
  const fetch = () => Promise.resolve(Response.json(body, { status, headers }));
  const octokit = new Octokit({ request: { fetch } });
  const call = status === 200 ? octokit.graphql("{ viewer { login } }") : octokit.request("GET /");
  return call.catch((error) => error);
}

test.each([
  [502, "retry"],
  [401, "retry"],
  [404, "retry"],
  [403, "permanent"],
  [422, "permanent"],
  [501, "permanent"],
])("%i is classed %s", async (status, kind) => {
  const failure = classifyFailure(await errorOf(status, { message: "No" }), NOW);
  expect(failure).toEqual({ kind, reason: `GitHub answered ${status}: No` });
});

test.each([
  [403, { message: "API rate limit exceeded" }, SPENT, 2_000_000],
  [429, { message: "Slow down" }, { ...SPENT, "retry-after": "7" }, NOW + 7000],
  [403, { message: "You have exceeded a secondary rate limit" }, {}, NOW + 60_000],
  [422, { message: "Validation Failed", errors: ["was submitted too quickly"] }, {}, NOW + 60_000],
  [503, { message: "Unavailable" }, { "retry-after": "3" }, NOW + 3000],
  [503, { message: "Unavailable" }, { "retry-after": new Date(2e6).toUTCString() }, 2_000_000],
  [200, { errors: [{ type: "RATE_LIMITED", message: "Spent" }] }, SPENT, 2_000_000],
])("%i %j waits", async (status, body, headers, notBefore) => {
  const error = await errorOf(status, body, headers);
  expect(classifyFailure(error, NOW)).toMatchObject({ kind: "retry-not-before", notBefore });
  expect(isRefusal(error)).toBe(false);
});

test("a broken connection is tried again", async () => {
  const fetch = () => Promise.reject(new Error("other side closed"));
  const error = await new Octokit({ request: { fetch } }).request("GET /").catch((error) => error);
  expect(classifyFailure(error)).toEqual({ kind: "retry", reason: "other side closed" });
});

test("an outage of GraphQL is not a refusal", async () => {
  const forbidden = await errorOf(200, { errors: [{ type: "FORBIDDEN", message: "No" }] });
  const broken = await errorOf(200, { errors: [{ message: "Something went wrong" }] });
  expect([isRefusal(forbidden), isRefusal(broken)]).toEqual([true, false]);
});
