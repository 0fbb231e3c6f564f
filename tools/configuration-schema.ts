import type { Rule } from "../src/engine/rule.ts";
import { DEFAULT_CONFIGURATION as DEFAULTS } from "../src/review/configuration/configuration.ts";
import { PRESETS, THRESHOLDS } from "../src/review/configuration/configuration.ts";
import { RULE_LEVELS, type ConfigurationKey } from "../src/review/configuration/parse.ts";

export const SCHEMA_PATH = "data/configuration.schema.json";

const reference = (name: string) => ({ $ref: `#/definitions/${name}` });
const wholeNumber = (value: number) => ({ type: "integer", minimum: 0, default: value });
const flag = (value: boolean, description: string) => ({
  description,
  type: "boolean",
  default: value,
});
const closedObject = (properties: unknown) => ({
  type: "object",
  additionalProperties: false,
  properties,
});

const KEYS: Record<ConfigurationKey, object> = {
  $schema: { type: "string" },
  enabled: flag(DEFAULTS.enabled, "Whether the App reviews pull requests."),
  preset: {
    description: "strict adds the rules whose level is note.",
    enum: PRESETS,
    default: DEFAULTS.preset,
  },
  comments: flag(DEFAULTS.comments, "false leaves only the check run, for a trial."),
  drafts: flag(DEFAULTS.drafts, "Whether draft pull requests are reviewed."),
  "max-comments": {
    description: "Inline comments per pull request, fixed ones included.",
    ...wholeNumber(DEFAULTS.maxComments),
  },
  "fail-on": {
    description: "The lowest level of finding that fails the check.",
    enum: THRESHOLDS,
    default: DEFAULTS.failOn,
  },
  rules: reference("rules"),
  ignore: { description: "Files that are not reviewed.", anyOf: [reference("globs")] },
  overrides: {
    description: "Other rule settings for some paths. A later entry wins.",
    type: "array",
    items: {
      ...closedObject({ paths: reference("globs"), rules: reference("rules") }),
      required: ["paths", "rules"],
    },
  },
};

/** The JSON Schema by which editors complete and check `.github/sharp-edges.yml`. */
export function configurationSchema(rules: readonly Rule[]): string {
  const schema = {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "Sharp Edges configuration",
    ...closedObject(KEYS),
    definitions: {
      globs: { anyOf: [{ type: "string" }, { type: "array", items: { type: "string" } }] },
      level: { enum: [...RULE_LEVELS, false, true] },
      rule: { anyOf: [reference("level"), closedObject({ level: reference("level") })] },
      rules: closedObject("RULES"),
    },
  };
  // One line a rule, so that two branches which each add a rule rarely conflict.
  const lines = rules.map((rule) => `        "${rule.id}": ${JSON.stringify(ruleSchema(rule))}`);
  const text = JSON.stringify(schema, undefined, 2);
  return `${text.replace('"RULES"', () => `{\n${lines.join(",\n")}\n      }`)}\n`;
}

function ruleSchema({ summary, options }: Rule): object {
  if (options === undefined) return { description: summary, anyOf: [reference("rule")] };
  const numbers = Object.entries(options).map(([name, value]) => [name, wholeNumber(value)]);
  const withOptions = closedObject({ level: reference("level"), ...Object.fromEntries(numbers) });
  return { description: summary, anyOf: [reference("level"), withOptions] };
}
