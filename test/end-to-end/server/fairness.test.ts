import { join } from "node:path";
import Database from "libsql";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { JOBS_PER_INSTALLATION, JOBS_PER_PROCESS } from "../../../src/queue/queue.ts";
import { LocalGitHub } from "../../local-github/index.ts";
import { lacksRedis, RedisServer } from "../../support/redis-server.ts";
import { ServerProcess } from "../../support/server-process.ts";
import { eventually } from "../../support/waiting.ts";
import { expectReviewedOnce } from "../reviewed-once.ts";
import { hazard, newRepository, READ_DIFF } from "./scene.ts";

const queues = lacksRedis("the fairness tests on Redis") ? ["SQLite"] : ["SQLite", "Redis"];

describe.each(queues)("on %s", (queue) => {
  let hub: LocalGitHub;
  let redis: RedisServer | undefined;
  let server: ServerProcess;

  beforeAll(async () => {
    hub = await LocalGitHub.start();
    redis = queue === "Redis" ? await RedisServer.start() : undefined;
    server = await ServerProcess.start(hub, { redisUrl: redis?.url });
  });
  afterEach(() => hub.faults.clear());
  afterAll(async () => {
    await server?.stop();
    await redis?.stop();
    await hub?.stop();
  });

  async function expectAnotherIsReviewed() {
    const pr = await (await newRepository(hub)).openPullRequest({ files: hazard() });
    await pr.completedCheck();
    expectReviewedOnce(pr);
  }

  function indexedInstallations() {
    const index = new Database(join(server.dataDir, "index-v1.sqlite"));
    const scopes = index.prepare("SELECT DISTINCT scope FROM facts").pluck().all();
    index.close();
    return scopes.map(Number);
  }

  it("a burst of slow pull requests delays no other installation", async () => {
    const busy = await newRepository(hub);
    const slow = hub.faults.pause("pulls/get", {
      installation: busy.installation,
      times: Infinity,
    });
    const burst = [];
    hub.webhooks.hold();
    for (let count = 0; count <= JOBS_PER_PROCESS; count++) {
      burst.push(await busy.openPullRequest({ files: hazard() }));
    }
    const other = await newRepository(hub);
    const pr = await other.openPullRequest({ files: hazard() });
    await hub.webhooks.release();

    const started = ({ installation }) => hub.countCalls({ installation, operation: "pulls/get" });
    await hub.until(() => started(other));
    expect(started(busy)).toBeLessThanOrEqual(JOBS_PER_INSTALLATION);
    await pr.completedCheck();
    expectReviewedOnce(pr);
    slow.resume();
    await server.idle();
    for (const delayed of burst) expectReviewedOnce(delayed);
  });

  it("a huge pull request, part way through its files, delays no other installation", async () => {
    const repo = await newRepository(hub);
    const others = Array.from({ length: 349 }, (_, n) => [`C${n}.cs`, `class C${n} { }\n`]);
    const secondBatch = hub.faults.pause("graphql", { installation: repo.installation, skip: 1 });
    const files = { ...Object.fromEntries(others), ...hazard() };
    const huge = await repo.openPullRequest({ files });
    await secondBatch.reached;
    await expectAnotherIsReviewed();
    expect(huge.reviews).toEqual([]);

    secondBatch.resume();
    await server.idle();
    expectReviewedOnce(huge);
  });

  it("a /recheck gets its eyes while reviews take all of its installation's share", async () => {
    const repo = await newRepository(hub);
    const only = { installation: repo.installation };
    const slow = hub.faults.pause(READ_DIFF, { ...only, times: Infinity });
    let pr;
    for (let count = 0; count < JOBS_PER_INSTALLATION; count++) {
      pr = await repo.openPullRequest({ files: hazard() });
    }
    await hub.until(
      () => hub.countCalls({ ...only, operation: READ_DIFF }) >= JOBS_PER_INSTALLATION,
    );
    const comment = await pr.comment("/recheck");
    await hub.until(() => comment.reactions.length > 0);
    expect(pr.reviews).toEqual([]);

    slow.resume();
    await server.idle();
    expect(comment.reactions.map(({ content }) => content)).toEqual(["eyes", "rocket"]);
  });

  it("a rate limit delays no other, and suspending drops the jobs behind it", async () => {
    const limited = await newRepository(hub);
    const { installation } = limited;
    hub.faults.primaryRateLimit("pulls/get", { installation, seconds: 3600 });
    await limited.openPullRequest({ files: hazard() });
    await eventually(() =>
      server.logs.find((line) => line.installation === installation.id && line.retryAt),
    );
    await expectAnotherIsReviewed();
    const calls = hub.countCalls({ installation });
    await limited.openPullRequest({ files: hazard() });
    await expectAnotherIsReviewed();

    await installation.suspend();
    await server.idle();
    expect(hub.countCalls({ installation })).toBe(calls);
    await installation.unsuspend();
    const later = await limited.openPullRequest({ files: hazard() });
    await server.idle();
    expectReviewedOnce(later);
  });

  it("uninstalling stops the running job and purges the index", async () => {
    const repo = await newRepository(hub);
    const { installation } = repo;
    const posting = hub.faults.pause("pulls/create-review", { installation });
    await repo.openPullRequest({ files: hazard() });
    await posting.reached;
    const calls = hub.countCalls({ installation });
    const indexed = indexedInstallations();
    expect(indexed).toContain(installation.id);

    await installation.uninstall();
    await eventually(() => server.logs.find((line) => line.msg === "Index purged"));
    await server.idle();
    expect(hub.countCalls({ installation })).toBe(calls);
    expect(indexedInstallations()).toEqual(indexed.filter((id) => id !== installation.id));
  });
});
