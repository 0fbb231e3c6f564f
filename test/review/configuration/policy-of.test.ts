import { expect, test } from "vitest";
import { DEFAULT_CONFIGURATION } from "../../../src/review/configuration/configuration.ts";
import { normalizeGlob } from "../../../src/review/configuration/globs.ts";
import { policyOf } from "../../../src/review/configuration/policy-of.ts";

test.each([
  [["samples/**"], "samples/a/A.cs", true],
  [["samples/**"], "src/samples/A.cs", false],
  [["samples/**"], "samples2/A.cs", false],
  [["samples"], "src/samples/A.cs", true],
  [["samples/"], "samples/A.cs", true],
  [["/samples"], "src/samples/A.cs", false],
  [["Samples/**"], "samples/.old/A.cs", true],
  [["*.Old.cs"], "src/A.Old.cs", true],
  [["src/*.cs"], "src/deep/A.cs", false],
  [["**/*.{a,b}.cs"], "X.b.cs", true],
  [["Assets (old)/C++/**"], "Assets (old)/C++/A.cs", true],
  [["café/**"], "cafe\u0301/A.cs", true],
  [["lib/**", "!lib/ours/**"], "lib/ours/A.cs", false],
  [["lib/**", "!lib/ours/**"], "lib/theirs/A.cs", true],
  [["!lib/**"], "src/A.cs", false],
  [["!"], "src/A.cs", false],
  [["[z-a]", "{"], "src/A.cs", false],
])("ignore: %j and %s: %s", (globs, path, expected) => {
  const policy = policyOf({ ...DEFAULT_CONFIGURATION, ignore: globs.map(normalizeGlob) });
  expect(policy.isIgnored(path)).toBe(expected);
});

test("the overrides that match a path are laid over the rules in order", () => {
  const policy = policyOf({
    ...DEFAULT_CONFIGURATION,
    preset: "strict",
    rules: { a: { level: "error", options: { size: 1 } } },
    overrides: [
      { paths: ["tests/**"], rules: { a: { level: "off" } } },
      { paths: ["tests/core/**"], rules: { a: { level: "note" } } },
    ],
  });
  const levelAt = (path) => policy.rulesFor(path).rules.a.level;

  expect([levelAt("src/A.cs"), levelAt("tests/A.cs")]).toEqual(["error", "off"]);
  expect(policy.rulesFor("tests/core/A.cs")).toEqual({
    preset: "strict",
    rules: { a: { level: "note", options: { size: 1 } } },
  });
});
