import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { LocalGitHub, type PullRequest } from "../../local-github/index.ts";
import { ServerProcess } from "../../support/server-process.ts";
import { eventually } from "../../support/waiting.ts";
import { expectReviewedOnce } from "../reviewed-once.ts";
import { hazard, newRepository, READ_DIFF } from "./scene.ts";

let hub: LocalGitHub;
let server: ServerProcess;

beforeAll(async () => {
  hub = await LocalGitHub.start();
  server = await ServerProcess.start(hub);
});
afterAll(async () => {
  await server?.stop();
  await hub?.stop();
});

/** Waits until the pull request's job has left the queue, so that nothing more can be posted. */
function ended(pr: PullRequest, message = "Job done") {
  const { id } = pr.repository.installation;
  return eventually(() => {
    const isOver = server.logs.some((line) => line.installation === id && line.msg === message);
    return isOver && pr.checkRuns.some((run) => run.headSha === pr.headSha && run.conclusion);
  });
}

function callsOf(pr: PullRequest) {
  return hub.calls.filter((call) => call.installationId === pr.repository.installation.id);
}

/** Opens a pull request in a new installation, with a fault aimed at that alone. */
async function openWith(setFault: (only: { installation: { id: number } }) => void) {
  const repo = await newRepository(hub);
  setFault({ installation: repo.installation });
  return repo.openPullRequest({ files: hazard() });
}

const LONGER_THAN_FIRST_RETRY_MS = 3000;
const WRITES = ["checks/create", "pulls/create-review", "checks/update"];

// Side by side, as most of the time goes in waiting for a retry.
describe.concurrent("when GitHub fails", () => {
  it("says why it gave up on a lasting failure, and never passes the change", async () => {
    // Told when to come back, the server skips its own minute of waits.
    const pr = await openWith((only) =>
      hub.faults.status(READ_DIFF, 502, { ...only, times: Infinity, retryAfter: 1 }),
    );
    await ended(pr, "Gave up; the check run says why");
    expect(pr.checkRuns).toMatchObject([
      { conclusion: "neutral", output: { summary: expect.stringContaining("502") } },
    ]);
    expect(pr.reviews).toEqual([]);
    expect(callsOf(pr).filter((call) => call.status === 502)).toHaveLength(7);
  });

  it("fails the check where fail-on is set, even if the pull request can never be read", async () => {
    const repo = await newRepository(hub);
    await repo.commit({ ".github/sharp-edges.yml": "fail-on: error" });
    const lasting = { installation: repo.installation, times: Infinity, retryAfter: 1 };
    hub.faults.status("pulls/get", 502, lasting);
    const pr = await repo.openPullRequest({ files: hazard() });
    await ended(pr, "Gave up; the check run says why");
    expect([pr.reviews, pr.checkRuns]).toMatchObject([[], [{ conclusion: "failure" }]]);
  });

  it.each([false, true])("gets past a hung connection (after the write: %s)", async (after) => {
    const pr = await openWith((only) => hub.faults.hang("pulls/create-review", { ...only, after }));
    await ended(pr);
    expectReviewedOnce(pr);
  });

  it.each(["apps/create-installation-access-token", "pulls/get", "graphql", ...WRITES])(
    "posts once after a 502 in place of %s",
    async (route) => {
      const pr = await openWith((only) => hub.faults.badGatewayBefore(route, only));
      await ended(pr);
      expect(callsOf(pr).filter((call) => call.status === 502)).toHaveLength(1);
      expectReviewedOnce(pr);
    },
  );

  it.each(WRITES)("posts once after a 502 that follows a successful %s", async (route) => {
    const pr = await openWith((only) => hub.faults.badGatewayAfter(route, only));
    await ended(pr);
    expect(callsOf(pr).filter((call) => call.status === 502)).toHaveLength(1);
    expectReviewedOnce(pr);
  });

  it.each([
    ["primaryRateLimit", "pulls/get", 403],
    ["primaryRateLimit", "pulls/create-review", 429],
    ["secondaryRateLimit", "pulls/create-review", 403],
    ["secondaryRateLimit", "pulls/create-review", 429],
  ] as const)("waits out a %s on %s (%i)", async (kind, route, status) => {
    const pr = await openWith((only) => hub.faults[kind](route, { ...only, status, seconds: 3 }));
    await ended(pr);
    const calls = callsOf(pr);
    const limited = calls.findIndex((call) => call.status === status);
    expect(calls[limited + 1].at - calls[limited].at).toBeGreaterThanOrEqual(3000);
    expectReviewedOnce(pr);
  });

  it.each([3, 9])("holds back a running job too, when another must wait %i s", async (seconds) => {
    const repo = await newRepository(hub);
    const only = { installation: repo.installation };
    const reading = hub.faults.pause(READ_DIFF, { ...only, after: true });
    const running = await repo.openPullRequest({ files: hazard() });
    await reading.reached;
    await hub.until(() => hub.countCalls({ ...only, operation: "pulls/list-review-comments" }));
    hub.faults.secondaryRateLimit("pulls/get", { ...only, seconds });
    const limited = await repo.openPullRequest({ files: hazard("Invoice") });
    await eventually(() =>
      server.logs.find((line) => line.installation === repo.installation.id && line.retryAt),
    );
    reading.resume();
    await Promise.all([running.completedCheck(), limited.completedCheck()]);

    const calls = callsOf(running);
    const refused = calls.findIndex((call) => call.status === 403);
    expect(calls[refused + 1].at - calls[refused].at).toBeGreaterThanOrEqual(seconds * 1000);
    expectReviewedOnce(running);
  });

  it("completes the check even when listing the checks is what keeps failing", async () => {
    const pr = await openWith((only) => {
      hub.faults.badGatewayBefore(READ_DIFF, only);
      const lasting = { ...only, skip: 1, times: 6, retryAfter: 1 };
      hub.faults.status("checks/list-for-ref", 502, lasting);
      hub.faults.status("checks/list-for-ref", 502, { ...only, skip: 1, times: Infinity });
    });
    await ended(pr, "Gave up; the check run says why");
    expect(pr.checkRuns).toMatchObject([{ conclusion: "neutral" }]);
  });

  it("makes do without the state of threads when GraphQL stays down, and says so", async () => {
    const pr = await openWith(() => {});
    await ended(pr);
    const { installation } = pr.repository;
    hub.faults.status("graphql", 502, { installation, times: Infinity });
    await pr.push({ "Notes.md": "Later." });
    await pr.completedCheck();
    expect(pr.reviews).toHaveLength(1);
    expect(pr.checkRuns.at(-1).output).toMatchObject({
      title: "1 warning",
      summary: expect.stringContaining("which threads are resolved"),
    });
  });

  it("waits out GraphQL's rate limit, which comes as a 200", async () => {
    const pr = await openWith((only) => hub.faults.primaryRateLimit("graphql", only));
    await ended(pr);
    expectReviewedOnce(pr);
  });

  it("does not try again while the last try is still creating its check", async () => {
    let creating;
    const pr = await openWith((only) => {
      creating = hub.faults.pause("checks/create", only);
      hub.faults.badGatewayBefore(READ_DIFF, only);
    });
    await hub.until(() => callsOf(pr).some((call) => call.status === 502));
    await sleep(LONGER_THAN_FIRST_RETRY_MS);
    creating.resume();
    await ended(pr);
    expectReviewedOnce(pr);
  });

  it("does not retry a refusal", async () => {
    const pr = await openWith((only) =>
      hub.faults.status("git/get-tree", 403, { ...only, times: Infinity }),
    );
    await ended(pr, "Gave up; the check run says why");
    expect(pr.checkRuns).toMatchObject([{ conclusion: "neutral" }]);
    expect(callsOf(pr).filter((call) => call.status === 403)).toHaveLength(1);
  });
});
