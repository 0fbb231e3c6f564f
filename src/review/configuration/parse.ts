import type { Rule } from "../../engine/rule.ts";
import { RULES } from "../../rules/index.ts";
import { decodeSource } from "../../syntax/decode.ts";
import type { RuleOverride } from "../policy.ts";
import { mergeRuleOverrides, PRESETS, THRESHOLDS } from "./configuration.ts";
import type { ConfigurationLayer, PathOverride, RuleOverrides } from "./configuration.ts";
import type { ConfigurationProblem } from "./problem.ts";
import { Setting } from "./setting.ts";
import { readYaml } from "./yaml-document.ts";

export const RULE_LEVELS = ["error", "warning", "note", "off"] as const;

const READERS = {
  enabled: (setting) => given("enabled", setting.boolean()),
  preset: (setting) => given("preset", setting.oneOf(PRESETS)),
  comments: (setting) => given("comments", setting.boolean()),
  drafts: (setting) => given("drafts", setting.boolean()),
  "max-comments": (setting) => given("maxComments", setting.wholeNumber()),
  "fail-on": (setting) =>
    given("failOn", setting.truth === false ? "never" : setting.oneOf(THRESHOLDS)),
  rules: (setting) => ({ rules: readRules(setting) }),
  ignore: (setting) => ({ ignore: setting.globs() }),
  overrides: (setting) => ({ overrides: setting.items().flatMap(readPathOverride) }),
  // Some editors find the JSON Schema by this key.
  $schema: () => ({}),
} satisfies Record<string, (setting: Setting) => ConfigurationLayer>;

export type ConfigurationKey = keyof typeof READERS;

interface ParsedLayer {
  /** Undefined when the whole file is dropped. */
  readonly layer?: ConfigurationLayer;
  readonly problems: readonly ConfigurationProblem[];
}

export function parseLayer(file: string, bytes: Uint8Array): ParsedLayer {
  const document = readYaml(plainText(bytes));
  if ("reason" in document) return dropFile(file, document.line, document.reason);

  const problems: ConfigurationProblem[] = [];
  const root = new Setting({ file, document, problems }, document.root);
  if (!root.isMap && !root.isEmpty) {
    return dropFile(file, 1, 'is not a YAML map of "key: value" lines');
  }

  const layer: ConfigurationLayer = {};
  for (const [key, setting] of root.fields(Object.keys(READERS) as ConfigurationKey[])) {
    Object.assign(layer, READERS[key](setting));
  }
  return { layer, problems: problems.toSorted((a, b) => a.line - b.line) };
}

const CODE_FENCE = /^(\s*)```[\w-]* *(\n[^]*\n)```\s*$/;

/** Text pasted from a web page or a chat brings typographic quotes, no-break spaces and a fence. */
function plainText(bytes: Uint8Array): string {
  return decodeSource(bytes)
    .replaceAll(/\r+\n|\r/g, "\n")
    .replaceAll("\u00a0", " ")
    .replaceAll(/[“”]/g, '"')
    .replace(CODE_FENCE, "$1$2");
}

function dropFile(file: string, line: number, reason: string): ParsedLayer {
  return { problems: [{ file, line, message: `the file ${reason}, so it is ignored` }] };
}

function given<Key extends keyof ConfigurationLayer>(
  key: Key,
  value: ConfigurationLayer[Key],
): ConfigurationLayer {
  return value === undefined ? {} : { [key]: value };
}

function readPathOverride(setting: Setting): PathOverride[] {
  const fields = setting.fields(["paths", "rules"]);
  const paths = fields.get("paths")?.globs() ?? [];
  const rules = fields.get("rules");
  if (paths.length > 0 && rules !== undefined) return [{ paths, rules: readRules(rules) }];
  if (setting.isMap) setting.drop('an override needs both "paths" and "rules"');
  return [];
}

/** Takes a map, or a list of maps as in `- empty-guid: off`. */
function readRules(setting: Setting): RuleOverrides {
  return setting.items().map(readRuleMap).reduce(mergeRuleOverrides, {});
}

function readRuleMap(setting: Setting): RuleOverrides {
  const ids = RULES.map((rule) => rule.id);
  const fields = setting.fields(ids, "rule");
  const choices: Record<string, RuleOverride> = {};
  for (const rule of RULES) {
    const field = fields.get(rule.id);
    if (field !== undefined) choices[rule.id] = readRuleOverride(field, rule);
  }
  return choices;
}

function readRuleOverride(setting: Setting, rule: Rule): RuleOverride {
  if (!setting.isMap) return readLevel(setting, rule);

  const fields = setting.fields(["level", ...Object.keys(rule.options ?? {})], "option");
  const options: Record<string, number> = {};
  for (const [name, field] of fields) {
    const value = name === "level" ? undefined : field.wholeNumber();
    if (value !== undefined) options[name] = value;
  }
  const level = fields.get("level");
  return { ...(level && readLevel(level, rule)), options };
}

function readLevel(setting: Setting, rule: Rule): RuleOverride {
  if (setting.truth !== undefined) return { level: setting.truth ? rule.level : "off" };
  const level = setting.oneOf(RULE_LEVELS);
  return level === undefined ? {} : { level };
}
