import { examineFile } from "../../src/engine/examine.ts";
import { defineRule, type Rule } from "../../src/engine/rule.ts";
import { Model } from "../../src/semantics/model.ts";
import { repositoryOf } from "../support/repository.ts";

export function ruleOf(id: string, parts: Partial<Rule>): Rule {
  return defineRule({ id, family: "slips", level: "warning", summary: "For tests.", ...parts });
}

/** Reports each call of a method with this name. */
export function ruleAgainstCalling(name: string, id: string, parts: Partial<Rule> = {}): Rule {
  const call = (node, { report }) => {
    if (node.callee.name === name) report({ at: node, message: id });
  };
  return ruleOf(id, { on: { call }, ...parts });
}

export function examineSource(text: string, rules: Rule[], others: Record<string, string> = {}) {
  const repository = repositoryOf({ "A.cs": text, ...others });
  return examineFile({
    file: repository.parse("A.cs"),
    model: new Model(repository),
    rules: rules.map((rule) => ({ rule, level: rule.level })),
  });
}

/** The statements start on line 2. */
export function inMethod(...lines: string[]): string {
  return ["class C { void M() {", ...lines, "} }"].join("\n");
}
