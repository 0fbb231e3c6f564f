import { expect, test } from "vitest";
import { refusal, sceneWithPull, shop } from "./scene.ts";

const note = {
  path: "A.cs",
  start_line: 1,
  end_line: 1,
  annotation_level: "notice",
  message: "Note",
};
const output = { title: "Title", summary: "Summary" };

async function sceneWithChecks(options) {
  const parts = await sceneWithPull(options);
  const create = (fields) =>
    parts.rest.checks.create({ ...shop, name: "Check", head_sha: parts.pr.headSha, ...fields });
  return { ...parts, create };
}

test.each([
  ["an unknown commit", { head_sha: "1".repeat(40) }],
  ["completion without a conclusion", { status: "completed" }],
  ["the conclusion that only GitHub may set", { conclusion: "stale" }],
  [
    "a summary whose bytes, not characters, pass the limit",
    { output: { ...output, summary: "é".repeat(32_768) } },
  ],
  ["51 annotations", { output: { ...output, annotations: Array(51).fill(note) } }],
  [
    "columns on two lines",
    { output: { ...output, annotations: [{ ...note, end_line: 2, start_column: 1 }] } },
  ],
])("a check run is refused for %s, even with the OpenAPI check off", async (_, fields) => {
  const { repo, create } = await sceneWithChecks({ checkOpenApi: false });
  expect((await refusal(create(fields))).status).toBe(422);
  expect(repo.checkRuns).toEqual([]);
});

test("every update appends its annotations, and a conclusion completes the run", async () => {
  const { pr, rest, create } = await sceneWithChecks();
  const run = { ...shop, check_run_id: (await create({ status: "in_progress" })).data.id };
  const completed = pr.completedCheck();
  const update = { ...run, output: { ...output, annotations: [note] } };
  await rest.checks.update(update);
  await rest.checks.update({ ...update, conclusion: "neutral" });

  expect(await completed).toMatchObject({ conclusion: "neutral", annotations: [note, note] });
  expect((await rest.checks.get(run)).data).toMatchObject({
    status: "completed",
    pull_requests: [{ number: 1 }],
  });
  expect((await rest.checks.listAnnotations(run)).data).toHaveLength(2);
});

test("listings show the latest run of a name unless asked for all", async () => {
  const { pr, rest, create } = await sceneWithChecks();
  const { data } = await create({ external_id: "first" });
  await create({ external_id: "second" });
  const ids = async (listing) => (await listing).data.check_runs.map((run) => run.external_id);
  const suite = { ...shop, check_suite_id: data.check_suite.id };

  expect(await ids(rest.checks.listForRef({ ...shop, ref: pr.headSha }))).toEqual(["second"]);
  expect(await ids(rest.checks.listForSuite({ ...suite, filter: "all" }))).toEqual([
    "second",
    "first",
  ]);
});

test("waiting for a check that never completes fails", async () => {
  const { pr, create } = await sceneWithChecks();
  await create();
  await expect(pr.completedCheck(1, 0)).rejects.toThrow("in vain for completed check run 1");
});
