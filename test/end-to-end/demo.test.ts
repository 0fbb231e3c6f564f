import { execFile, execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { packagePath } from "../../src/package.ts";
import { scratchFolder } from "../support/scratch-folder.ts";
import { HAZARDOUS, MENDED } from "./pull-request/csharp.ts";

const runScript = (path, ...args) =>
  promisify(execFile)(process.execPath, ["--import", "tsx", packagePath(path), ...args]);

/** A clone whose second and last commit introduces a hazard. */
function cloneWithHazard() {
  const folder = scratchFolder();
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
  const git = (...args) => execFileSync("git", ["-C", folder, ...identity, ...args]);
  git("init", "--quiet");
  for (const files of [MENDED, HAZARDOUS]) {
    writeFileSync(join(folder, "Order.cs"), files["Order.cs"]);
    git("add", ".");
    git("commit", "--quiet", "--no-gpg-sign", "--message", "Change the order");
  }
  return folder;
}

test("the demo shows a review, a fix and a /recheck", async () => {
  const { stdout } = await runScript("tools/demo/main.ts");
  expect(stdout).toMatch(/```suggestion[^]*Fixed in[^]*eyes, rocket[^]*failure[^]*in all: 1/);
});

test("the demo ends quietly when its reader leaves, as `head` does", async () => {
  const running = runScript("tools/demo/main.ts");
  running.child.stdout.destroy();
  expect((await running).stderr).toBe("");
});

test("the demo reviews a change of any clone", async () => {
  const { stdout } = await runScript("tools/demo/main.ts", cloneWithHazard(), "HEAD~1", "HEAD");
  expect(stdout).toContain("Comment on Order.cs:5");
});

test("the replay agrees with the command line, and sees a planted hazard", async () => {
  const { stdout } = await runScript("bench/replay/main.ts", cloneWithHazard(), "--plant");
  expect(stdout).toMatch(/1 warning\nPlanted a hazard at Order\.cs:7: commented[^]*0 faults/);
});
