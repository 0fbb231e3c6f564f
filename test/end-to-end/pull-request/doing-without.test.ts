import { describe, expect, test } from "vitest";
import { classWith, HAZARDOUS, meter, TALLY } from "./csharp.ts";
import { conclusionsOf, configured, placesOf, summaryOf, useStage } from "./stage.ts";

const stage = useStage();
const always = { times: Infinity };

/** A comment, a repeated event, a push that keeps the hazard and one that mends it. */
async function expectWholeLife(base = {}) {
  const { pr } = await stage.reviewed(
    { "Meter.cs": meter() },
    { base: { "Misc.cs": TALLY, ...configured("fail-on: note"), ...base } },
  );
  await pr.close();
  await stage.after(pr.reopen());
  await stage.after(pr.push({ "Notes.md": "Later." }));
  await stage.after(pr.push({ "Meter.cs": meter("") }));

  expect(pr.reviewComments).toMatchObject([{ body: expect.stringContaining("Fixed in") }]);
  expect(pr.checkRuns.map((run) => run.conclusion)).toEqual(["failure", "failure", "success"]);
}

describe("a pull request is reviewed, and nothing is said twice, on a GitHub", () => {
  test.each([
    ["graphql", 404],
    ["graphql", 501],
    ["checks/list-for-ref", 404],
  ])("that answers %s with %i", async (route, status) => {
    stage.hub.faults.status(route, status, always);
    await expectWholeLife();
  });

  test.each([
    { data: null },
    { data: { repository: {} } },
    { errors: [{ message: "Field 'isTruncated' doesn't exist on type 'Blob'" }] },
  ])("whose GraphQL answers %j", async (body) => {
    stage.hub.faults.answer("graphql", body, always);
    await expectWholeLife();
  });

  test("that compares commits but not branches", async () => {
    const when = (call) => call.path.includes("/main...");
    stage.hub.faults.status("repos/compare-commits-with-basehead", 422, { ...always, when });
    await expectWholeLife();
  });

  test("that has no archives", async () => {
    stage.hub.faults.status("repos/download-tarball-archive", 501, always);
    const many = Array.from({ length: 400 }, (_, n) => [`C${n}.cs`, classWith(`C${n}`)]);
    await expectWholeLife(Object.fromEntries(many));
  });

  test("that tells nothing of the App or its deliveries", async () => {
    stage.hub.faults.status("apps/get-authenticated", 404, always);
    stage.hub.faults.status("apps/list-webhook-deliveries", 404, always);
    await stage.server.restart();
    await expectWholeLife();
  });
});

test("a base branch that already holds the head does not make the review clean", async () => {
  const repo = await stage.repository();
  stage.hub.webhooks.hold();
  const pr = await repo.openPullRequest({ files: HAZARDOUS });
  const holdsHead = { merge_base_commit: { sha: pr.headSha }, files: [] };
  stage.hub.faults.answer("repos/compare-commits-with-basehead", holdsHead);
  await stage.after(stage.hub.webhooks.release());
  expect(placesOf(pr)).toEqual(["Order.cs:5"]);
});

describe("when the configuration cannot be read, fail-on still fails the check", () => {
  const base = configured("fail-on: error");

  test("as an earlier process read it", async () => {
    const { pr } = await stage.reviewed(HAZARDOUS, { base });
    await stage.server.restart();
    stage.hub.faults.status("repos/get-content", 403, always);
    await stage.after(pr.push({ "Notes.md": "Later." }));
    expect(conclusionsOf(pr)).toEqual(["failure"]);
  });

  test("as it is read when the check is completed", async () => {
    const when = (call) => call.path.includes("/shop/");
    stage.hub.faults.status("repos/get-content", 403, { when, times: 2 });
    const { pr } = await stage.reviewed(HAZARDOUS, { base });
    expect(conclusionsOf(pr)).toEqual(["failure"]);
  });

  test("or else the check says that it is unknown", async () => {
    stage.hub.faults.status("repos/get-content", 403, always);
    const { pr } = await stage.reviewed(HAZARDOUS, { base });
    expect(summaryOf(pr)).toMatch(/gave up[^]*`fail-on` was not applied/);
  });
});
