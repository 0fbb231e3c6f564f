import { describe, expect, it, onTestFinished } from "vitest";
import { lacksRedis, RedisServer } from "../../support/redis-server.ts";
import { eventually } from "../../support/waiting.ts";
import { expectReviewedOnce } from "../reviewed-once.ts";
import { hazard, newRepository, READ_DIFF, startHub, startServer } from "./scene.ts";

const STEPS = [
  ["apps/create-installation-access-token", false],
  ["pulls/get", false],
  ["checks/create", false],
  ["checks/create", true],
  [READ_DIFF, false],
  ["graphql", false],
  ["pulls/create-review", false],
  ["pulls/create-review", true],
  ["checks/update", false],
  ["checks/update", true],
] as const;

it("resumes after kill -9 at each step", async () => {
  const hub = await startHub();
  const server = await startServer(hub);
  // One pull request is held at each step, before or after it takes effect; one kill hits all.
  const pulls = [];
  for (const [route, after] of STEPS) {
    const repo = await newRepository(hub);
    const step = hub.faults.pause(route, { installation: repo.installation, after });
    pulls.push(await repo.openPullRequest({ files: hazard() }));
    await step.reached;
  }
  await server.kill();
  await server.restart();
  await server.idle();
  for (const pr of pulls) expectReviewedOnce(pr);
});

it("lets a running job finish on SIGTERM, and takes no new one", async () => {
  const hub = await startHub();
  const server = await startServer(hub);
  const repo = await newRepository(hub);
  const reading = hub.faults.pause(READ_DIFF);
  const pr = await repo.openPullRequest({ files: hazard() });
  await reading.reached;

  const exited = server.terminate();
  await eventually(() => server.output.includes("Stopping"));
  await repo.openPullRequest({ files: hazard() });
  expect(hub.webhooks.deliveries.at(-1).statusCode).not.toBe(202);
  reading.resume();
  expect(await exited).toBe(0);
  expectReviewedOnce(pr);
});

describe.skipIf(lacksRedis("the tests of servers on Redis"))("on Redis", () => {
  async function startRedis() {
    const redis = await RedisServer.start();
    onTestFinished(() => redis.stop());
    return redis;
  }

  it("one server takes over from another that dies just after posting", async () => {
    const [hub, redis] = await Promise.all([startHub(), startRedis()]);
    const doomed = await startServer(hub, { redisUrl: redis.url });
    const repo = await newRepository(hub);
    const posted = hub.faults.pause("pulls/create-review", { after: true });
    const pr = await repo.openPullRequest({ files: hazard() });
    await posted.reached;
    const survivor = await startServer(hub, { redisUrl: redis.url });
    await doomed.kill();
    await survivor.idle();
    expectReviewedOnce(pr);
    expect(await survivor.metric("jobs_total", { outcome: "done" })).toBe(1);
  });

  it("nothing is acknowledged, and nothing lost, while Redis is away", async () => {
    const [hub, redis] = await Promise.all([startHub(), startRedis()]);
    const server = await startServer(hub, { redisUrl: redis.url });
    const repo = await newRepository(hub);
    const reading = hub.faults.pause(READ_DIFF);
    const running = await repo.openPullRequest({ files: hazard() });
    await reading.reached;

    await redis.goAway();
    const refused = await repo.openPullRequest({ files: hazard() });
    expect(hub.webhooks.deliveries.at(-1).statusCode).toBe(503);
    expect((await fetch(`${server.url}/healthz`)).status).toBe(503);
    expect(await server.metric("queue_up")).toBe(0);
    reading.resume();
    await redis.comeBack();

    await refused.completedCheck();
    await server.idle();
    expect((await fetch(`${server.url}/healthz`)).status).toBe(200);
    expectReviewedOnce(running);
    expectReviewedOnce(refused);
  });
});
