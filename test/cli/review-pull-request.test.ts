import { afterEach, beforeEach, expect, test } from "vitest";
import { LocalGitHub } from "../local-github/index.ts";
import { loopbackServer } from "../support/loopback.ts";
import { CLEAN, HAZARD, Workspace } from "./workspace.ts";

const CONFIGURATION = ".github/sharp-edges.yml";

let hub, pull, env;

beforeEach(async () => {
  hub = await LocalGitHub.start();
  await hub.createRepository("acme/.github", { files: { [CONFIGURATION]: "ignore: Sample.cs" } });
  const repository = await hub.createRepository("acme/shop", {
    files: { "A.cs": CLEAN, [CONFIGURATION]: "rules: { gettype-hidden: error }" },
  });
  pull = await repository.openPullRequest({ files: { "A.cs": HAZARD, "Sample.cs": HAZARD } });
  const { GHE_HOST, GHE_PROTOCOL } = hub.env;
  env = { GHE_HOST, GHE_PROTOCOL, GITHUB_TOKEN: hub.userToken("alice") };
});

afterEach(() => hub.stop());

test("it is reviewed under both configuration files, and nothing is posted", async () => {
  const workspace = new Workspace();
  const url = `${hub.url}/acme/shop/pull/${pull.number}/files`;
  expect(await workspace.findings(["review", "--pr", url], { env })).toEqual(["A.cs:4 error"]);

  const { status, stdout } = await workspace.run(["review", "--pr", `acme/shop#${pull.number}`], {
    env,
  });
  expect(stdout).toContain("4 |     new int GetType() => 1;");
  expect(status).toBe(1);
  expect([pull.reviews, pull.comments, pull.checkRuns]).toEqual([[], [], []]);
});

test("the token goes neither to a host in the URL nor to one in .env", async () => {
  let requests = 0;
  const other = await loopbackServer((_request, response) => response.end(String(++requests)));
  const workspace = new Workspace({ ".env": `GHE_HOST=${new URL(other.url).host}` });
  const url = `${other.url}/acme/shop/pull/${pull.number}`;

  const { status, stderr } = await workspace.run(["review", "--pr", url], { env });
  expect(stderr).toMatch(/^error: .*the token goes only to.*\n$/);
  expect({ status, requests }).toEqual({ status: 2, requests: 0 });
});

test.each([
  ["acme/shop#99", {}, "does not exist"],
  ["acme/shop#1", { GITHUB_TOKEN: "expired" }, "does not accept GITHUB_TOKEN"],
  ["acme/shop#1", { GITHUB_TOKEN: "two\nlines" }, "characters that no token has"],
])("%s with %j gets one clear line", async (address, changes, expected) => {
  const { status, stderr } = await new Workspace().run(["review", "--pr", address], {
    env: { ...env, ...changes },
  });
  expect(stderr).toMatch(new RegExp(`^error: .*${expected}.*\n$`));
  expect(status).toBe(2);
});
