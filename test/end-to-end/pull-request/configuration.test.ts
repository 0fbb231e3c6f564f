import { expect, test } from "vitest";
import { catchWith, classWith, HAZARDOUS } from "./csharp.ts";
import { conclusionsOf, configured, placesOf, summaryOf, useStage } from "./stage.ts";

const stage = useStage();
const withConfiguration = (yaml, options = {}) =>
  stage.reviewed(HAZARDOUS, { base: configured(yaml), ...options });

test("the repository's file is laid over the organization's, and both are named", async () => {
  const organizationFiles = configured(
    "fail-on: error\nignore: [samples]\nrules: {empty-guid: off}",
  );
  const files = configured("ignore: [vendor]\nrules: {empty-guid: error}");
  const repo = await stage.repository(files, { organizationFiles });
  const hazard = HAZARDOUS["Order.cs"];
  const pr = await stage.after(
    repo.openPullRequest({
      files: { ...HAZARDOUS, "samples/A.cs": hazard, "vendor/B.cs": hazard },
    }),
  );

  expect([placesOf(pr), conclusionsOf(pr)]).toEqual([["Order.cs:5"], ["failure"]]);
  expect(summaryOf(pr)).toMatch(
    /\.github\/\.github\/sharp-edges\.yml.*shop\/\.github\/sharp-edges\.yml/,
  );
});

test("a pull request cannot switch its own review off, nor can its base branch", async () => {
  const repo = await stage.repository();
  await repo.createBranch("release");
  await repo.commit(configured("comments: false"), { branch: "release" });
  const files = { ...HAZARDOUS, ...configured("enabled: false") };
  const pr = await stage.after(repo.openPullRequest({ files, base: "release" }));
  expect(placesOf(pr)).toEqual(["Order.cs:5"]);
});

test("trial mode lists the findings in the check run only", async () => {
  const { pr } = await withConfiguration("comments: false");
  expect([pr.reviews, conclusionsOf(pr)]).toEqual([[], ["neutral"]]);
  expect(summaryOf(pr)).toMatch(/Order\.cs:5.*empty-guid/);
});

test("drafts: true reviews a draft", async () => {
  const { pr } = await withConfiguration("drafts: true", { draft: true });
  expect(placesOf(pr)).toEqual(["Order.cs:5"]);
});

test("a finding below fail-on is neutral", async () => {
  const { pr } = await withConfiguration("fail-on: error");
  expect(conclusionsOf(pr)).toEqual(["neutral"]);
});

test("an override applies to its paths alone", async () => {
  const yaml = "overrides:\n  - { paths: [tests/**], rules: { rethrow-loses-stack: off } }";
  const source = classWith("Store", catchWith("throw ex;"));
  const files = { "src/Store.cs": source, "tests/Store.cs": source };
  const { pr } = await stage.reviewed(files, { base: configured(yaml) });
  expect(placesOf(pr)).toEqual(["src/Store.cs:10"]);
});

test("a file as Windows saves it, under another spelling, is in force", async () => {
  const bytes = Buffer.from("\uFEFFEnabled: Off\r\n", "utf16le");
  const { pr } = await stage.reviewed(HAZARDOUS, { base: { ".github/Sharp-Edges.yaml": bytes } });
  expect([pr.reviews, conclusionsOf(pr)]).toEqual([[], ["skipped"]]);
});

test("a file that is added, renamed or removed counts from the very next push", async () => {
  const repo = await stage.repository({ ".github/CODEOWNERS": "* @alice\n" });
  const pr = await stage.after(repo.openPullRequest({ files: HAZARDOUS }));
  const [usual, other] = [".github/sharp-edges.yml", ".github/sharp-edges.yaml"];
  for (const [files, conclusion] of [
    [{ [other]: "fail-on: warning" }, "failure"],
    [{ [other]: null, [usual]: "enabled: false" }, "skipped"],
    [{ [usual]: null }, "neutral"],
  ]) {
    await repo.commit(files);
    await stage.after(pr.push({ "Notes.md": conclusion }));
    expect(conclusionsOf(pr)).toEqual([conclusion]);
  }
});

test("a bad key is dropped alone, and named with its file and line", async () => {
  const { pr } = await withConfiguration("fail-on: warning\nrules:\n  emty-guid: off\n");
  expect(conclusionsOf(pr)).toEqual(["failure"]);
  expect(summaryOf(pr)).toMatch(/sharp-edges\.yml, line 3.*emty-guid.*did you mean/);
});

test.each([
  ["not YAML", "enabled: false\nrules: [\n"],
  ["too large", `enabled: false\n# ${"x".repeat(1_100_000)}`],
])("a file that is %s is dropped whole, and the review goes on", async (_, yaml) => {
  const { pr } = await withConfiguration(yaml);
  expect(placesOf(pr)).toEqual(["Order.cs:5"]);
  expect(summaryOf(pr)).toMatch(/sharp-edges\.yml, line \d/);
});

test("an outage is not taken for a missing file", async () => {
  stage.hub.faults.badGatewayBefore("repos/get-content", { times: 2 });
  const { pr } = await withConfiguration("enabled: false");
  expect([pr.reviews, conclusionsOf(pr)]).toEqual([[], ["skipped"]]);
});
