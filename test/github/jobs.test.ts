import { expect, test } from "vitest";
import { jobSchema, keyOf, mergeJobs } from "../../src/github/jobs.ts";

const stored = `{"version":1,"installationId":7,"owner":"acme","repo":"shop","kind":"pull-request",
  "number":3,"heads":["a"],"requests":["d1"],"rechecks":[{"kind":"thread","id":5}]}`;
const job = jobSchema.parse(JSON.parse(stored));

test("a job as the first release stored it still opens", () => {
  expect(job).toEqual(JSON.parse(stored));
});

test("merging keeps every head, request and /recheck, each once", () => {
  const rechecks = [
    { kind: "thread", id: 5 },
    { kind: "conversation", id: 5 },
  ];
  const merged = mergeJobs(job, { ...job, heads: ["b", "a"], requests: [], rechecks });
  expect(merged).toEqual({ ...job, heads: ["a", "b"], requests: ["d1"], rechecks });
});

test("a /recheck does not wait behind the review of its pull request", () => {
  const recheck = { ...job, kind: "recheck", comment: job.rechecks[0], sender: "alice" };
  expect(keyOf(recheck)).not.toBe(keyOf(job));
  expect(keyOf({ ...job, heads: ["b"], owner: "Acme" })).toBe(keyOf(job));
});
