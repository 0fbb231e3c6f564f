import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { CLEAN, HAZARD, Workspace } from "./workspace.ts";

const CONFIGURATION = ".github/sharp-edges.yml";
const named = (name, source) => source.replace("Cart", name);

/** `Old.cs` had its hazard before the branch, which adds one in `src/A.cs`. */
function branchWithHazard(more = {}) {
  const workspace = Workspace.repository({
    "Old.cs": named("Old", HAZARD),
    "src/A.cs": CLEAN,
    ...more,
  });
  workspace.commit({ "src/A.cs": HAZARD, "Old.cs": `// Moved down.\n${named("Old", HAZARD)}` });
  return workspace;
}

test("with no flags: the branch and the working tree, against the default branch", async () => {
  const workspace = branchWithHazard();
  workspace.write({ "new é.cs": named("New", HAZARD) });
  const both = ["new é.cs:4 warning", "src/A.cs:4 warning"];

  expect(await workspace.findings(["review"])).toEqual(both);
  expect(await workspace.findings(["review"], { folder: "src" })).toEqual(both);
  expect(await workspace.findings(["review", "--base", "HEAD"])).toEqual([both[0]]);
  expect(await workspace.findings(["review", "--head", "HEAD"])).toEqual([both[1]]);
});

test("a bare clone gives findings, code frames and configuration from git's objects", async () => {
  const workspace = branchWithHazard({ [CONFIGURATION]: "rules: { gettype-hidden: error }" });
  workspace.git("clone", "--bare", ".", "bare.git");
  const { status, stdout } = await workspace.run(["review", "--base", "main", "--head", "topic"], {
    folder: "bare.git",
  });
  expect(stdout).toContain("src/A.cs:4:13: error gettype-hidden");
  expect(stdout).toContain("4 |     new int GetType() => 1;");
  expect(status).toBe(1);
});

test("with --head, a change cannot switch its own review off", async () => {
  const workspace = branchWithHazard();
  workspace.commit({ [CONFIGURATION]: "rules: { gettype-hidden: off }" });
  expect(await workspace.findings(["review", "--head", "HEAD"])).toEqual(["src/A.cs:4 warning"]);
  expect(await workspace.findings(["review"])).toEqual([]);
});

test("a shallow clone is explained", async () => {
  const workspace = branchWithHazard();
  const url = pathToFileURL(workspace.root).href;
  workspace.git("clone", "--depth=1", "--no-single-branch", url, "shallow");
  const { status, stderr } = await workspace.run(["review", "--base", "origin/main"], {
    folder: "shallow",
  });
  expect(stderr).toMatch(/^error: .*shallow.*\n$/);
  expect(status).toBe(2);
});

test.each(["no-such-branch", "--output=written"])("the revision %s is refused", async (rev) => {
  const workspace = branchWithHazard();
  const { status, stdout, stderr } = await workspace.run(["review", `--base=${rev}`]);
  expect(stderr).toMatch(new RegExp(`^error: .*${rev}.*\n$`));
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(existsSync(join(workspace.root, "written"))).toBe(false);
});
