import { describe, expect, test } from "vitest";
import { packageVersion } from "../../../src/package.ts";
import { linksIn } from "../../support/markdown.ts";
import { classWith, HAZARDOUS, MENDED } from "./csharp.ts";
import { conclusionsOf, configured, placesOf, summaryOf, useStage } from "./stage.ts";

const stage = useStage({ env: { PUBLIC_URL: undefined } });

test("without PUBLIC_URL, the comment links to the check run, which explains the rule", async () => {
  const { pr } = await stage.reviewed(HAZARDOUS);
  const [run] = pr.checkRuns;
  expect(linksIn(pr.reviewComments[0].body)).toEqual([expect.stringMatching(`/runs/${run.id}$`)]);
  expect(run.name).toBe("Sharp Edges");
  expect(run.output.text).toMatch(/empty-guid[^]*What happens[^]*Guid\.NewGuid/);
  expect(run.output.summary).toContain(packageVersion());
});

test("a change with no C# succeeds, and no tree is read for it", async () => {
  const { repo, pr } = await stage.reviewed({ "Notes.md": "new Guid()" });
  expect(conclusionsOf(pr)).toEqual(["success"]);
  const installation = repo.installation;
  expect(stage.hub.countCalls({ installation, operation: "git/get-tree" })).toBe(0);
});

test("a file past the size limit is named, and the others are reviewed", async () => {
  const huge = classWith("Huge", `// ${"x".repeat(1_100_000)}`);
  const { pr } = await stage.reviewed({ ...HAZARDOUS, "Huge.cs": huge });
  expect(placesOf(pr)).toEqual(["Order.cs:5"]);
  expect(summaryOf(pr)).toMatch(/partial[^]*Huge\.cs/);

  await stage.after(pr.push(MENDED));
  expect(conclusionsOf(pr)).toEqual(["neutral"]);
});

test("a draft is skipped until it is marked ready", async () => {
  const { pr } = await stage.reviewed(HAZARDOUS, { draft: true });
  expect([pr.reviews, conclusionsOf(pr)]).toEqual([[], ["skipped"]]);

  await stage.after(pr.markReady());
  expect([placesOf(pr), conclusionsOf(pr)]).toEqual([["Order.cs:5"], ["skipped", "neutral"]]);
});

test("a retarget reviews the same head against the new base", async () => {
  const repo = await stage.repository();
  await repo.createBranch("release");
  await repo.commit(HAZARDOUS);
  const pr = await stage.after(repo.openPullRequest({ files: { "Cart.cs": classWith("Cart") } }));
  await stage.after(pr.retarget("release"));
  expect([placesOf(pr), conclusionsOf(pr)]).toEqual([["Order.cs:5"], ["success", "neutral"]]);
});

test("a retarget during the review is noticed before anything is posted", async () => {
  const repo = await stage.repository();
  await repo.createBranch("release");
  await repo.commit(HAZARDOUS);
  const pause = stage.hub.faults.pause("pulls/list-review-comments");
  const files = { "Cart.cs": classWith("Cart") };
  const pr = await repo.openPullRequest({ head: "main", files, base: "release" });
  await pause.reached;
  await pr.retarget("main");
  pause.resume();
  await stage.server.idle();
  expect([pr.reviews, conclusionsOf(pr)]).toEqual([[], ["success"]]);
});

test("a push during the review completes both checks, and only the new head is commented", async () => {
  const repo = await stage.repository();
  const pause = stage.hub.faults.pause("pulls/list-review-comments");
  const pr = await repo.openPullRequest({ files: HAZARDOUS });
  await pause.reached;
  await pr.push(MENDED);
  pause.resume();
  await stage.server.idle();
  expect(pr.reviews).toEqual([]);
  expect(pr.checkRuns.map((run) => run.conclusion)).toEqual(["neutral", "success"]);
});

test("a pull request that is closed during the review is left alone until it reopens", async () => {
  const repo = await stage.repository();
  const pause = stage.hub.faults.pause("pulls/list-review-comments");
  const pr = await repo.openPullRequest({ files: HAZARDOUS });
  await pause.reached;
  await pr.close();
  pause.resume();
  await stage.server.idle();
  expect([pr.reviews, pr.checkRuns]).toMatchObject([[], [{ status: "completed" }]]);

  await stage.after(pr.reopen());
  expect(placesOf(pr)).toEqual(["Order.cs:5"]);
  expect(pr.checkRuns).toMatchObject([{ output: { title: "1 warning" } }]);
});

test("a merge queue's commit gets one successful check, unanalysed", async () => {
  const repo = await stage.repository(HAZARDOUS);
  stage.hub.webhooks.duplicateNext();
  const sha = await stage.after(repo.mergeGroup());
  expect(repo.checkRuns).toMatchObject([{ headSha: sha, conclusion: "success" }]);
});

describe("Re-run", () => {
  test("of a run posts a new verdict, once, and no comment again", async () => {
    const { repo, pr } = await stage.reviewed(HAZARDOUS, { fork: true });
    await repo.commit(configured("fail-on: warning"));
    await stage.after(pr.rerun(pr.checkRuns[0]));
    await stage.after(stage.hub.webhooks.redeliver(stage.hub.webhooks.deliveries.at(-1)));
    expect([pr.reviews.length, conclusionsOf(pr)]).toEqual([1, ["neutral", "failure"]]);
  });

  test("of a fork's suite finds the pull request through its runs", async () => {
    const { pr } = await stage.reviewed(MENDED, { fork: true });
    await stage.after(pr.rerunSuite());
    expect(conclusionsOf(pr)).toEqual(["success", "success"]);
  });

  test("on an earlier commit repeats that commit's verdict", async () => {
    const { pr } = await stage.reviewed(HAZARDOUS);
    const [first] = pr.checkRuns;
    await stage.after(pr.push(MENDED));
    await stage.after(pr.rerun(first));
    expect(pr.checkRuns).toHaveLength(3);
    expect(pr.checkRuns.at(-1)).toMatchObject({ headSha: first.headSha, conclusion: "neutral" });
    expect(pr.reviewComments[0].body).toContain("Fixed in");
  });
});

test.each([
  ["never", "neutral"],
  ["error", "failure"],
])("a review that cannot be done says why; with fail-on: %s it is %s", async (failOn, verdict) => {
  stage.hub.faults.status("git/get-tree", 451, { times: Infinity });
  const { pr } = await stage.reviewed(MENDED, { base: configured(`fail-on: ${failOn}`) });
  expect(conclusionsOf(pr)).toEqual([verdict]);
  expect(summaryOf(pr)).toMatch(/gave up.*451: Server Error$/m);
});
