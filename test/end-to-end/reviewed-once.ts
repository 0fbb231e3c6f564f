import { expect } from "vitest";
import type { PullRequest } from "../local-github/index.ts";

/** One review with these files' comments, one check on the head, and no check left running. */
export function expectReviewedOnce(pr: PullRequest, paths = ["Order.cs"]) {
  expect(pr.reviews.map((review) => review.commitId)).toEqual([pr.headSha]);
  expect(pr.reviewComments.map((comment) => comment.path).sort()).toEqual(paths);
  const onHead = pr.checkRuns.filter((run) => run.headSha === pr.headSha);
  expect(onHead.map((run) => run.conclusion)).toEqual(["neutral"]);
  expect(onHead[0]?.output.title).not.toMatch(/could not/);
  expect(pr.checkRuns.filter((run) => run.status !== "completed")).toEqual([]);
}
