import { expect, test } from "vitest";
import { expectReviewedOnce } from "../reviewed-once.ts";
import { classWith, emptyGuid, harmless, HAZARDOUS, MENDED, meter, TALLY } from "./csharp.ts";
import { conclusionsOf, placesOf, summaryOf, useStage } from "./stage.ts";

// GitHub's 7 MB limit on a tree comes at about this many entries.
const stage = useStage({ limits: { treeEntries: 28_000, patchLines: 3000 } });

function manyFiles(count: number, fileAt: (index: number) => [string, string]) {
  return Object.fromEntries(Array.from({ length: count }, (_, index) => fileAt(index)));
}

const classes = (count: number) =>
  manyFiles(count, (n) => [`src/Area${Math.floor(n / 100)}/C${n}.cs`, classWith(`C${n}`)]);

/** Asked once by each process, and on no installation's quota. */
const ABOUT_THE_APP = ["apps/get-authenticated", "apps/list-webhook-deliveries"];

/** The API calls that an action sets off. */
async function callsOf(action: () => Promise<unknown>) {
  stage.hub.calls.length = 0;
  await stage.after(action());
  return stage.hub.calls.map((call) => call.operation);
}

test("of 350 changed files, the last is reviewed too, without a request for each", async () => {
  stage.hub.calls.length = 0;
  const { pr } = await stage.reviewed({ ...classes(349), "zz/Order.cs": HAZARDOUS["Order.cs"] });
  expectReviewedOnce(pr, ["zz/Order.cs"]);
  expect(stage.hub.calls.length).toBeLessThanOrEqual(35);
});

test("past GitHub's 3,000 files the review is partial, and proves no fix there", async () => {
  const { pr } = await stage.reviewed({ "zz/Order.cs": HAZARDOUS["Order.cs"] });
  await stage.after(pr.push(manyFiles(3049, (n) => [`docs/${n}.md`, "Text\n"])));
  expect([pr.reviews.length, conclusionsOf(pr)]).toEqual([1, ["neutral"]]);
  expect(summaryOf(pr)).toMatch(/3000 of the 3050 changed files.*50 files/);
  expect(pr.reviewComments[0].body).not.toContain("Fixed in");
});

test("2,000 findings give 25 comments and a list that states its total", async () => {
  const members = Array.from({ length: 100 }, (_, index) => emptyGuid(`Id${index}`));
  const { pr } = await stage.reviewed(
    manyFiles(20, (n) => [`C${n}.cs`, classWith(`C${n}`, ...members)]),
  );
  expectReviewedOnce(pr, Array(25).fill("C0.cs"));
  expect(pr.checkRuns[0].output.title).toBe("2000 warnings");
  expect(summaryOf(pr)).toContain("2000");
});

test("findings in files with no patch are listed, and the others are commented", async () => {
  const { pr } = await stage.reviewed({
    ...HAZARDOUS,
    "Wide.cs": Buffer.from(`\uFEFF${classWith("Wide", emptyGuid())}`, "utf16le"),
    // Also past the 512,000 bytes at which GraphQL cuts a blob's text.
    "Long.cs": classWith("Long", ...Array(5000).fill(`// ${"x".repeat(110)}`), emptyGuid()),
  });
  expectReviewedOnce(pr);
  expect(summaryOf(pr)).toMatch(/no diff[^]*Long\.cs:5005.*empty-guid[^]*Wide\.cs:5.*empty-guid/);
});

test("a file in Windows-1252 keeps its letters", async () => {
  const source = classWith("Order", "Guid Id() => new Guid(); // déjà");
  const { pr } = await stage.reviewed({ "Order.cs": Buffer.from(source, "latin1") });
  expect(pr.reviewComments[0].body).toContain("déjà");
});

test("a two-file pull request among 30,000 files takes 100 calls cold and 15 warm, restarted or not", async () => {
  // The struct lies in the part that the truncated tree leaves out.
  const repo = await stage.repository({ ...classes(30_000), ...MENDED, "zz/Misc.cs": TALLY });
  const open = (note) => {
    const order = classWith("Order", ...harmless(note), emptyGuid());
    return repo.openPullRequest({ files: { "Meter.cs": meter(), "Order.cs": order } });
  };
  let pr;

  const cold = await callsOf(async () => (pr = await open(0)));
  expect(placesOf(pr).toSorted()).toEqual(["Meter.cs:6", "Order.cs:5"]);
  expectReviewedOnce(pr, ["Meter.cs", "Order.cs"]);
  expect(summaryOf(pr)).not.toContain("partial");
  expect(cold.length, cold.join()).toBeLessThanOrEqual(100);

  const fixing = await callsOf(() => pr.push(MENDED));
  expect(fixing.length, fixing.join()).toBeLessThanOrEqual(15);

  await repo.commit({ "src/Area0/C0.cs": classWith("C0", ...harmless(1)) });
  const onNewBase = await callsOf(async () => (pr = await open(1)));
  expect(placesOf(pr).toSorted()).toEqual(["Meter.cs:6", "Order.cs:6"]);
  expect(onNewBase.length, onNewBase.join()).toBeLessThanOrEqual(15);

  await stage.server.restart();
  const restarted = await callsOf(async () => (pr = await open(2)));
  const forRepository = restarted.filter((operation) => !ABOUT_THE_APP.includes(operation));
  expect(placesOf(pr).toSorted()).toEqual(["Meter.cs:6", "Order.cs:7"]);
  expect(forRepository.length, restarted.join()).toBeLessThanOrEqual(15);
});
