import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { difference, loadRun, saveRun } from "../../bench/corpus/run.ts";
import { scratchFolder } from "../support/scratch-folder.ts";

const entry = (repository, fingerprint, line = 1) => {
  return { repository, fingerprint, line, rule: "r", level: "note", path: "A.cs", message: "" };
};

it("compares with a saved run by fingerprint, in the repositories of both", () => {
  const path = join(scratchFolder(), "run.json");
  const findings = [entry("a", "moved"), entry("a", "lost"), entry("b", "unmeasured")];
  saveRun(path, { version: 1, repositories: ["a", "b"], findings });
  const later = { repositories: ["a"], findings: [entry("a", "moved", 9), entry("a", "gained")] };
  expect(difference(loadRun(path), later)).toEqual({
    gained: [entry("a", "gained")],
    lost: [entry("a", "lost")],
  });
});

it("refuses a file that is no run", () => {
  const path = join(scratchFolder(), "run.json");
  writeFileSync(path, "{}");
  expect(() => loadRun(path)).toThrow("is not a run");
});
