import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { loadBugs } from "../../bench/history/bugs.ts";
import { hunt } from "../../bench/history/hunt.ts";
import { git } from "../../bench/merged-changes.ts";
import { packagePath } from "../../src/package.ts";
import { Reviewer } from "../../src/review/reviewer.ts";
import { ruleById } from "../../src/rules/index.ts";
import { CLEAN, HAZARD, Workspace } from "../cli/workspace.ts";
import { scratchFolder } from "../support/scratch-folder.ts";

it("catches a bug only before its fix, on its line and by its rule", async () => {
  const workspace = Workspace.repository({ "Cart.cs": HAZARD });
  workspace.commit({ "Cart.cs": CLEAN });
  const fix = git(workspace.root, "rev-parse", "HEAD").trim();
  const bug = { repository: "shop/cart", fix, path: "Cart.cs", line: 4, rule: "gettype-hidden" };
  const bugs = [
    bug,
    { ...bug, line: 5 },
    { ...bug, rule: "empty-guid" },
    { ...bug, path: "Gone.cs" },
    { ...bug, fix: "1".repeat(40) },
  ];
  const reviewer = new Reviewer();
  onTestFinished(() => reviewer.close());

  const verdicts = [];
  for await (const { level, clues } of hunt(workspace.root, bugs, reviewer)) {
    verdicts.push(level ?? clues.join());
  }
  expect(verdicts).toEqual([
    "warning",
    "the rule reports line 4",
    "gettype-hidden reports the line",
    "the file was not examined",
  ]);
}, 60_000);

it("lists each fix once, under a rule that exists", () => {
  const bugs = loadBugs(packagePath("bench/history/bugs.json"));
  expect(new Set(bugs.map(({ fix }) => fix)).size).toBe(bugs.length);
  expect(bugs.filter(({ rule }) => !ruleById(rule))).toEqual([]);
});

it("refuses a file that is no list of bugs", () => {
  const path = join(scratchFolder(), "bugs.json");
  writeFileSync(path, "[]");
  expect(() => loadBugs(path)).toThrow("is not a list of bugs");
});
