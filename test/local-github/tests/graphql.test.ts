import { expect, test } from "vitest";
import { scene, sceneWithPull } from "./scene.ts";

const inShop = (fields) => `{ repository(owner: "acme", name: "shop") { ${fields} } }`;
const threads = (page) =>
  inShop(`pullRequest(number: 1) { reviewThreads(${page}) {
    pageInfo { hasNextPage endCursor }
    nodes { id isResolved isOutdated viewerCanResolve comments(first: 5) { nodes { author { login } viewerDidAuthor } } }
  } }`);
const mutation = (name, id) =>
  `mutation { ${name}(input: { threadId: "${id}" }) { thread { isResolved } } }`;

test("a blob's text is cut at 512,000 bytes, and null for UTF-16", async () => {
  const { octokit } = await scene(
    {},
    { "A.cs": "a", "Big.cs": "x".repeat(512_001), "Wide.cs": Buffer.from("w", "utf16le") },
  );
  const blob = (name) =>
    `${name}: object(expression: "HEAD:${name}.cs") { ... on Blob { text isBinary isTruncated byteSize } }`;
  const { repository } = await octokit.graphql(
    inShop(["A", "Big", "Wide", "Missing"].map(blob).join(" ")),
  );

  expect(repository).toEqual({
    A: { text: "a", isBinary: false, isTruncated: false, byteSize: 1 },
    Big: { text: "x".repeat(512_000), isBinary: false, isTruncated: true, byteSize: 512_001 },
    Wide: { text: null, isBinary: true, isTruncated: false, byteSize: 2 },
    Missing: null,
  });
});

test("the default branch leads to trees and blobs", async () => {
  const { repo, octokit } = await scene({}, { "src/A.cs": "a" });
  const entries = "entries { path object { ... on Tree { entries { path mode } } } }";
  const { repository } = await octokit.graphql(
    inShop(`defaultBranchRef { target { oid ... on Commit { tree { ${entries} } } } }`),
  );

  expect(repository.defaultBranchRef.target).toEqual({
    oid: repo.tipOf("main"),
    tree: {
      entries: [{ path: "src", object: { entries: [{ path: "src/A.cs", mode: 0o100644 }] } }],
    },
  });
});

test("threads come in pages, and bots have no suffix", async () => {
  const { pr, octokit, review } = await sceneWithPull();
  await review([{ line: 10 }, { line: 30 }]);
  await pr.reply(pr.reviewComments[0], "Why?");
  pr.resolveThread(pr.reviewComments[1]);
  const page = async (args) =>
    (await octokit.graphql(threads(args))).repository.pullRequest.reviewThreads;

  const first = await page("first: 1");
  expect(first.pageInfo.hasNextPage).toBe(true);
  expect(first.nodes[0].comments.nodes).toEqual([
    { author: { login: "sharp-edges" }, viewerDidAuthor: true },
    { author: { login: "alice" }, viewerDidAuthor: false },
  ]);
  expect(await page(`first: 1, after: "${first.pageInfo.endCursor}"`)).toMatchObject({
    pageInfo: { hasNextPage: false },
    nodes: [{ isResolved: true, isOutdated: false }],
  });
});

test("resolving a thread needs Contents: write", async () => {
  const { hub, repo, octokit, asApp, review } = await sceneWithPull();
  await review([{ line: 10 }]);
  const [{ id, viewerCanResolve }] = (await octokit.graphql(threads("first: 1"))).repository
    .pullRequest.reviewThreads.nodes;
  expect(viewerCanResolve).toBe(false);
  await expect(octokit.graphql(mutation("resolveReviewThread", id))).rejects.toMatchObject({
    errors: [{ type: "FORBIDDEN" }],
  });

  repo.installation.permissions.contents = "write";
  const granted = new asApp.constructor({
    baseUrl: hub.apiUrl,
    auth: { token: hub.installationToken(repo.installation) },
  });
  expect(await granted.graphql(mutation("resolveReviewThread", id))).toEqual({
    resolveReviewThread: { thread: { isResolved: true } },
  });
  expect(await granted.graphql(mutation("unresolveReviewThread", id))).toEqual({
    unresolveReviewThread: { thread: { isResolved: false } },
  });
});

test("another installation's repository is not found", async () => {
  const { hub, octokit } = await scene();
  await hub.createRepository("rival/shop");
  await expect(
    octokit.graphql(`{ repository(owner: "rival", name: "shop") { name } }`),
  ).rejects.toMatchObject({
    errors: [{ type: "NOT_FOUND" }],
    data: { repository: null },
  });
});

test.each([
  ["a field that GitHub lacks", inShop("colour"), 'Cannot query field "colour"'],
  ["a field that is not modelled", inShop("description"), "lacks Repository.description"],
  ["a page of 101", threads("first: 101"), "exceeds the limit of 100"],
  ["no page size", threads("after: null"), "`first` or `last`"],
  ["bad syntax", "{", "Syntax Error"],
])("%s is an error and a violation", async (_, query, message) => {
  const { hub, octokit } = await sceneWithPull();
  await expect(octokit.graphql(query)).rejects.toThrow(message);
  expect(hub.violations.splice(0)).toEqual([expect.stringContaining(message)]);
});
