import { describe, expect, test } from "vitest";
import { firstPull, numbered, refusal, sceneWithPull, shop } from "./scene.ts";

describe("creating a review", () => {
  test("places comments on added, context and deleted lines, and on ranges", async () => {
    const { rest, review } = await sceneWithPull();
    await review([
      { line: 10 },
      { line: 7 },
      { line: 30, side: "LEFT" },
      { start_line: 27, line: 33 },
      { position: 5 },
    ]);

    const { data } = await rest.pulls.listReviewComments(firstPull);
    expect(data.map(({ side, start_line, line }) => [side, start_line, line])).toEqual([
      ["RIGHT", null, 10],
      ["RIGHT", null, 7],
      ["LEFT", null, 30],
      ["RIGHT", 27, 33],
      ["RIGHT", null, 10],
    ]);
    expect(data[0].user.login).toBe("sharp-edges[bot]");
  });

  test.each([
    ["a line between the hunks", { line: 14 }, "Line could not be resolved"],
    ["no line at all", {}, "Line could not be resolved"],
    ["a file outside the pull request", { path: "B.cs", line: 1 }, "Path could not be resolved"],
    ["a range over two hunks", { start_line: 10, line: 30 }, "same hunk"],
    ["a range of one line", { start_line: 10, line: 10 }, "must precede"],
    ["a body past the limit", { line: 10, body: "x".repeat(65_537) }, "too long"],
  ])("is refused whole for %s", async (_, bad, reason) => {
    const { pr, review } = await sceneWithPull();
    const reply = await refusal(review([{ line: 10 }, bad]));

    expect(reply).toMatchObject({
      status: 422,
      data: { errors: [expect.stringContaining(reason)] },
    });
    expect([pr.reviews, pr.reviewComments]).toEqual([[], []]);
  });

  test.each([
    ["a diff too large to show", ({ hub }) => (hub.limits.patchLines = 3), {}, "too large"],
    ["a locked conversation", ({ pr }) => (pr.locked = true), {}, "locked"],
    [
      "a pending review",
      ({ review }) => review([], { event: undefined }),
      {},
      "one pending review",
    ],
    [
      "a commit lost in a force-push",
      ({ pr }) => pr.forcePush({ "B.cs": "b\n" }),
      {},
      "not part of the pull request",
    ],
    ["a comment review with no body", () => {}, { body: undefined }, "blank"],
  ])("is refused for %s", async (_, arrange, fields, reason) => {
    const parts = await sceneWithPull();
    const commit_id = parts.pr.headSha;
    await arrange(parts);

    const reply = await refusal(parts.review([{ line: 10 }], { commit_id, ...fields }));
    expect(reply).toMatchObject({
      status: 422,
      data: { errors: [expect.stringContaining(reason)] },
    });
  });

  test("on an older commit goes by that commit's diff, and follows the head", async () => {
    const { pr, review } = await sceneWithPull();
    const commit_id = pr.headSha;
    await pr.push({ "A.cs": `new\n${numbered(40, { 10: "ten" })}` });
    await review([{ line: 10 }, { line: 30 }], { commit_id });

    expect(pr.reviewComments.map(({ line }) => line)).toEqual([11, null]);
  });

  test("can be undone only while it is pending", async () => {
    const { rest, pr, review } = await sceneWithPull();
    const submitted = await review([{ line: 10 }]);
    const pending = await review([{ line: 30 }], { event: undefined });
    await rest.pulls.deletePendingReview({ ...firstPull, review_id: pending.data.id });

    expect(
      (
        await refusal(
          rest.pulls.deletePendingReview({ ...firstPull, review_id: submitted.data.id }),
        )
      ).status,
    ).toBe(422);
    expect((await rest.pulls.listReviews(firstPull)).data.map(({ state }) => state)).toEqual([
      "COMMENTED",
    ]);
    expect(pr.reviewComments).toHaveLength(1);
  });
});

describe("a review comment", () => {
  test("moves with its line, and is outdated when the line changes", async () => {
    const { rest, pr, review } = await sceneWithPull();
    await review([{ line: 10 }, { line: 30 }]);
    await pr.push({ "A.cs": `one\ntwo\n${numbered(40, { 10: "ten", 30: "mended" })}` });

    expect((await rest.pulls.listReviewComments(firstPull)).data).toMatchObject([
      { line: 12, original_line: 10, commit_id: pr.headSha },
      { line: null, original_line: 30, position: expect.any(Number) },
    ]);
  });

  test("follows a rebase, and is outdated by a rename", async () => {
    const { repo, pr, review } = await sceneWithPull();
    await review([{ line: 30 }]);
    await repo.commit({ "A.cs": `top\n${numbered(40)}` });
    await pr.rebase();
    expect(pr.reviewComments[0].line).toBe(31);

    await pr.push({ "A.cs": null, "B.cs": `top\n${numbered(40, { 10: "ten", 30: "thirty" })}` });
    expect(pr.reviewComments[0]).toMatchObject({ path: "A.cs", line: null });
  });

  test("has no line in its review's own listing", async () => {
    const { rest, review } = await sceneWithPull();
    const { data } = await review([{ line: 10 }]);
    const listed = await rest.pulls.listCommentsForReview({ ...firstPull, review_id: data.id });
    expect(listed.data[0]).not.toHaveProperty("line");
  });

  test("can be edited, answered and reacted to once", async () => {
    const { rest, pr, review } = await sceneWithPull();
    await review([{ line: 10 }]);
    const comment = { ...shop, comment_id: pr.reviewComments[0].id };
    await rest.pulls.updateReviewComment({ ...comment, body: "Edited" });
    const reply = await rest.pulls.createReplyForReviewComment({
      ...firstPull,
      ...comment,
      body: "Reply",
    });
    const react = () =>
      rest.reactions.createForPullRequestReviewComment({ ...comment, content: "eyes" });

    expect([(await react()).status, (await react()).status]).toEqual([201, 200]);
    expect((await rest.pulls.getReviewComment(comment)).data).toMatchObject({
      body: "Edited",
      reactions: { eyes: 1 },
    });
    expect(reply.data.in_reply_to_id).toBe(comment.comment_id);
  });
});

test("a locked conversation takes no comment and no reaction", async () => {
  const { rest, pr } = await sceneWithPull();
  const issue = { ...shop, issue_number: 1 };
  const { data } = await rest.issues.createComment({ ...issue, body: "First" });
  pr.locked = true;

  expect((await refusal(rest.issues.createComment({ ...issue, body: "Second" }))).status).toBe(403);
  expect(
    (
      await refusal(
        rest.reactions.createForIssueComment({ ...shop, comment_id: data.id, content: "eyes" }),
      )
    ).status,
  ).toBe(403);
  expect((await rest.issues.listComments(issue)).data).toMatchObject([{ body: "First" }]);
});
