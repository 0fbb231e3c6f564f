import { expect, test } from "vitest";
import { checkReply } from "../openapi/conformance.ts";
import { firstPull, scene, sceneWithPull, shop } from "./scene.ts";

test.each([
  [
    "a parameter that GitHub lacks",
    ({ rest }) => rest.pulls.listFiles({ ...firstPull, sha: "abc" }),
    '"sha"',
  ],
  [
    "a parameter outside its values",
    ({ rest }) => rest.pulls.list({ ...shop, state: "merged" }),
    "parameters/state",
  ],
  ["a field that GitHub lacks", ({ review }) => review([], { commit: "abc" }), '"commit"'],
  [
    "a field of the wrong type",
    ({ review }) => review([{ line: "10" }]),
    "request/comments/0/line must be integer",
  ],
  ["a route that is not served", ({ rest }) => rest.repos.listTags(shop), "no such route"],
])("a request with %s is a violation", async (_, send, text) => {
  const parts = await sceneWithPull();
  await send(parts).catch(() => {});
  expect(parts.hub.violations.splice(0)).toEqual([expect.stringContaining(text)]);
});

test("a reply that departs from the description is a violation, and fails `stop`", async () => {
  const { hub, repo, rest } = await scene();
  repo.archived = 0;
  await rest.repos.get(shop);

  await expect(hub.stop()).rejects.toThrow(
    "GET /api/v3/repos/acme/shop: reply/archived must be boolean",
  );
  hub.violations.length = 0;
});

test("a missing field, a null and a status are each held against the description", () => {
  const route = { operation: "git/get-tree" };
  expect(
    checkReply(route, { status: 200, body: { sha: "a", tree: [], truncated: false } }),
  ).toEqual([]);
  expect(checkReply(route, { status: 200, body: { sha: null, tree: [] } })).toEqual([
    expect.stringContaining("required property 'truncated'"),
    expect.stringContaining("reply/sha must be string"),
  ]);
  expect(checkReply(route, { status: 201 })).toEqual(["the description has no status 201"]);
});

test("the check can be switched off", async () => {
  const { hub, rest } = await sceneWithPull({ checkOpenApi: false });
  await rest.pulls.listFiles({ ...firstPull, sha: "abc" });
  expect(hub.violations).toEqual([]);
});
