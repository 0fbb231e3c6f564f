import { expect, test } from "vitest";
import { examineFile } from "../../../src/engine/examine.ts";
import { activeRules } from "../../../src/review/analysis/active-rules.ts";
import { Model } from "../../../src/semantics/model.ts";
import { ruleOf } from "../../engine/examine-source.ts";
import { repositoryOf } from "../../support/repository.ts";

const rule = ruleOf("each", {
  on: {
    method: (at, { report }) => report({ at, message: "", isOftenMeant: at.name === "Meant" }),
  },
});

test.each([
  ["recommended", {}, ["warning"]],
  ["strict", {}, ["warning", "note"]],
  ["recommended", { each: { level: "error" } }, ["error", "error"]],
  ["strict", { each: { level: "off" } }, []],
])("a shape that is often meant, with %s and %j", (preset, overrides, levels) => {
  const repository = repositoryOf({ "A.cs": "class C { void Plain() {} void Meant() {} }" });
  const { findings } = examineFile({
    file: repository.parse("A.cs"),
    model: new Model(repository),
    rules: activeRules([rule], { preset, rules: overrides }),
  });
  expect(findings.map(({ level }) => level)).toEqual(levels);
});
