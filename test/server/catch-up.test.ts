import { pino } from "pino";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { CatchUp } from "../../src/server/webhooks/catch-up.ts";

const MINUTE = 60_000;

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function delivery(id: bigint, guid: string, status: number, name = "pull_request.opened") {
  const [event, action] = name.split(".");
  return { id, guid, event, action, status_code: status, delivered_at: new Date().toISOString() };
}

/** Deliveries are listed newest first. */
function catchUpOn(deliveries: object[]) {
  const request = vi.fn();
  const iterator = vi.fn(() => [{ data: deliveries }]);
  const catchUp = new CatchUp({
    octokit: { request, paginate: { iterator } },
    queue: { backlog: async () => ({}) },
    metrics: { redeliveries: { inc() {} } },
    log: pino({ level: "silent" }),
  });
  catchUp.start();
  const asked = () => request.mock.calls.map(([route]) => /\d+/.exec(route)[0]);
  return { catchUp, iterator, asked };
}

it("asks once, oldest first, for each delivery that matters and never succeeded", async () => {
  const { asked } = catchUpOn([
    delivery(9007199254740993n, "newest", 0),
    delivery(6n, "twice-failed", 503),
    delivery(5n, "mended", 202),
    delivery(4n, "stale", 0, "installation.suspend"),
    delivery(3n, "label", 0, "pull_request.labeled"),
    delivery(2n, "mended", 0),
    delivery(1n, "twice-failed", 0),
  ]);
  await vi.advanceTimersByTimeAsync(0);
  expect(asked()).toEqual(["6", "9007199254740993"]);
});

it("looks again every ten minutes, until it is stopped", async () => {
  const { catchUp, iterator } = catchUpOn([]);
  await vi.advanceTimersByTimeAsync(25 * MINUTE);
  expect(iterator).toHaveBeenCalledTimes(3);
  catchUp.stop();
  await vi.advanceTimersByTimeAsync(25 * MINUTE);
  expect(iterator).toHaveBeenCalledTimes(3);
});

it("is not hastened past a rate limit", async () => {
  const { catchUp, iterator } = catchUpOn([]);
  iterator.mockImplementationOnce(() => {
    const response = { headers: { "retry-after": "120" } };
    throw Object.assign(new Error("Slow down"), { status: 429, response });
  });
  await vi.advanceTimersByTimeAsync(0);
  catchUp.hasten();
  await vi.advanceTimersByTimeAsync(2 * MINUTE - 1);
  expect(iterator).toHaveBeenCalledTimes(1);
  await vi.advanceTimersByTimeAsync(1);
  expect(iterator).toHaveBeenCalledTimes(2);
});
