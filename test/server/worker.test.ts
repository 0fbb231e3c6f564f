import { pino } from "pino";
import { expect, it, vi } from "vitest";
import { Arrivals } from "../../src/server/webhooks/arrivals.ts";
import { Worker } from "../../src/server/jobs/worker.ts";

// As the first release stores it. Every later release must read it, so never edit this.
const VERSION_1 =
  '{"delivery":"d1","job":{"version":1,"installationId":7,"owner":"acme","repo":"shop","kind":"pull-request","number":3,"heads":["abc"],"requests":[],"rechecks":[]}}';

function answered(status: number) {
  return Object.assign(new Error("No"), { status, response: { headers: {} } });
}

function workerWithStubs() {
  const runner = { run: vi.fn(async () => []), giveUp: vi.fn(async () => {}) };
  const connect = vi.fn(async () => ({}));
  const worker = new Worker({
    runner,
    installations: { connect },
    metrics: { jobs: { inc() {} }, reviewSeconds: { observe() {} } },
    arrivals: new Arrivals(),
    log: pino({ level: "silent" }),
  });
  const { signal } = new AbortController();
  const run = (job = {}) => worker.run({ bodies: [VERSION_1], attempt: 1, signal, ...job });
  return { runner, connect, run };
}

it("runs a job that the first release stored", async () => {
  const { runner, run } = workerWithStubs();
  expect(await run()).toEqual({ kind: "done" });
  expect(runner.run).toHaveBeenCalledWith(JSON.parse(VERSION_1).job, {});
});

it("keeps a job from a newer release for a process that can read it", async () => {
  const { runner, run } = workerWithStubs();
  const bodies = [VERSION_1.replace('"version":1', '"version":99')];
  expect(await run({ bodies })).toMatchObject({ kind: "retry" });
  expect(runner.run).not.toHaveBeenCalled();
});

it("keeps a job while GitHub cannot be told that it failed, and reviews when it is back", async () => {
  const { runner, run } = workerWithStubs();
  runner.giveUp.mockRejectedValue(answered(502));
  const outcome = await run({ attempt: 8, lastFailure: "the first cause" });
  expect(outcome).toMatchObject({ kind: "retry", failure: "the first cause" });
  expect(await run({ attempt: 9 })).toEqual({ kind: "done" });
  expect(runner.run).toHaveBeenCalledOnce();
});

it("gives up on a job that took the server down at every try, without running it", async () => {
  const { runner, run } = workerWithStubs();
  expect(await run({ attempt: 8 })).toEqual({ kind: "done" });
  expect(runner.giveUp.mock.calls[0][2]).toMatch(/server stopped/);
  expect(runner.run).not.toHaveBeenCalled();
});

it("does not ask again for the token of a suspended installation", async () => {
  const { connect, run } = workerWithStubs();
  connect.mockRejectedValue(answered(403));
  expect(await run()).toEqual({ kind: "done" });
  expect(connect).toHaveBeenCalledOnce();
});
