import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { loadVerdicts, tallyByRule, totalOf } from "../../bench/corpus/verdicts.ts";
import { packagePath } from "../../src/package.ts";
import { scratchFolder } from "../support/scratch-folder.ts";

function folderWith(text) {
  const folder = scratchFolder();
  writeFileSync(join(folder, "some.tsv"), text);
  return folder;
}

it("gives a verdict only at its commit, line and rule", () => {
  const verdictOn = loadVerdicts(
    folderWith("# model-labelled\r\nacme/shop\t0123456789\tA.cs\t7\tr\twrong\tguarded\r\n"),
  );
  const finding = { path: "A.cs", line: 7, rule: "r" };
  expect(verdictOn("0123456789abcdef", finding)).toBe("wrong");
  expect(verdictOn("fedcba9876543210", finding)).toBeUndefined();
  expect(verdictOn("0123456789abcdef", { ...finding, line: 8 })).toBeUndefined();
  expect(verdictOn("0123456789abcdef", { ...finding, rule: "s" })).toBeUndefined();
});

it("names a line that is no verdict", () => {
  const folder = folderWith("# model-labelled\nacme/shop\t0123456789\tA.cs\t7\tr\tmaybe\twhy\n");
  expect(() => loadVerdicts(folder)).toThrow("some.tsv, line 2");
});

it("can read the verdicts that are kept", () => {
  expect(() => loadVerdicts(packagePath("bench/corpus/verdicts"))).not.toThrow();
});

it("weighs a sampled rule by all of its findings, and leaves out one that has no verdict", () => {
  const judged = Object.entries({
    sampled: ["true", "deliberate", undefined, undefined],
    read: ["true"],
    unread: [undefined],
  }).flatMap(([rule, verdicts]) => verdicts.map((verdict) => ({ finding: { rule }, verdict })));
  const tallies = tallyByRule(judged);
  expect(tallies.map(({ share }) => share)).toEqual([0.5, 1, undefined]);
  expect(totalOf(tallies)).toMatchObject({ found: 6, true: 2, deliberate: 1, share: 0.6 });
});
