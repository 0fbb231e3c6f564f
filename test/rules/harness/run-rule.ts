import { examineFile } from "../../../src/engine/examine.ts";
import type { Finding } from "../../../src/engine/finding.ts";
import type { Rule } from "../../../src/engine/rule.ts";
import { RULES } from "../../../src/rules/index.ts";
import { Model } from "../../../src/semantics/model.ts";
import { positionOf } from "../../../src/syntax/lines.ts";
import type { Files } from "../../../tools/catalogue/fixtures.ts";
import { repositoryOf } from "../../support/repository.ts";

export interface Subject {
  head: Files;
  base?: Files;
  options?: Record<string, number>;
}

export function projectFile(properties = ""): string {
  const group = `<PropertyGroup><ImplicitUsings>enable</ImplicitUsings>${properties}</PropertyGroup>`;
  return `<Project Sdk="Microsoft.NET.Sdk">${group}</Project>`;
}

/** One rule's findings in every file. Throws on a parse error, and with whatever the rule throws. */
export function runRule(rule: Rule, { head, base, options }: Subject): Finding[] {
  const repository = repositoryOf(withProject(head));
  const model = new Model(repository);
  const baseModel = base && new Model(repositoryOf(withProject(base)));
  const thrown: unknown[] = [];
  const rules = [
    { rule: watched(rule, thrown), level: rule.level, options },
    ...speakersBefore(rule).map((other) => ({ rule: other, level: other.level })),
  ];

  const paths = Object.keys(head).filter((path) => path.endsWith(".cs"));
  return paths.flatMap((path) => {
    const file = repository.parse(path);
    if (!file) throw new Error(`${path} could not be read`);
    // Otherwise the quiet lines would pass for the wrong reason.
    const [unparsed] = file.unparsedMembers;
    if (unparsed) {
      throw new Error(`${path}:${positionOf(file, unparsed.start).line} does not parse`);
    }

    const { findings } = examineFile({ file, model, rules, baseModel });
    if (thrown.length > 0) throw thrown[0];
    return findings.filter((finding) => finding.rule === rule.id);
  });
}

function withProject(files: Files): Files {
  const hasProject = Object.keys(files).some((path) => /\.(csproj|asmdef)$/.test(path));
  return hasProject ? files : { ...files, "Fixture.csproj": projectFile() };
}

function speakersBefore({ id, yieldsTo = [] }: Rule): Rule[] {
  return RULES.filter(
    (other) => other.id !== id && (yieldsTo === "all" || yieldsTo.includes(other.id)),
  );
}

/** The engine keeps no error's message or stack, and a rule's author needs both. */
function watched(rule: Rule, thrown: unknown[]): Rule {
  const watch = (visit) => (node, context) => {
    try {
      visit(node, context);
    } catch (error) {
      thrown.push(error);
    }
  };
  const watchAll = (visitors = {}) =>
    Object.fromEntries(Object.entries(visitors).map(([kind, visit]) => [kind, watch(visit)]));
  return { ...rule, on: watchAll(rule.on), onChange: watchAll(rule.onChange) };
}
