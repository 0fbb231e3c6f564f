import type { Level } from "../../engine/rule.ts";
import type { RuleOverride } from "../policy.ts";

export const PRESETS = ["recommended", "strict"] as const;
export type Preset = (typeof PRESETS)[number];

export const THRESHOLDS = ["error", "warning", "note", "never"] as const;
/** The lowest level of finding that fails a review. */
export type Threshold = (typeof THRESHOLDS)[number];

/** By rule id. What an entry leaves out comes from the layer below. */
export type RuleOverrides = Readonly<Record<string, RuleOverride>>;

export interface PathOverride {
  readonly paths: readonly string[];
  readonly rules: RuleOverrides;
}

export interface Configuration {
  readonly enabled: boolean;
  readonly preset: Preset;
  readonly comments: boolean;
  readonly drafts: boolean;
  readonly maxComments: number;
  readonly failOn: Threshold;
  readonly rules: RuleOverrides;
  readonly ignore: readonly string[];
  readonly overrides: readonly PathOverride[];
}

/** The settings of one file, or of the command line's flags. */
export type ConfigurationLayer = Partial<Configuration>;

export const DEFAULT_CONFIGURATION: Configuration = {
  enabled: true,
  preset: "recommended",
  comments: true,
  drafts: false,
  maxComments: 25,
  failOn: "never",
  rules: {},
  ignore: [],
  overrides: [],
};

/** Scalars replace, rules merge by id and lists add up. */
export function layOver(below: Configuration, layer: ConfigurationLayer): Configuration {
  return {
    ...below,
    ...layer,
    rules: mergeRuleOverrides(below.rules, layer.rules ?? {}),
    ignore: [...below.ignore, ...(layer.ignore ?? [])],
    overrides: [...below.overrides, ...(layer.overrides ?? [])],
  };
}

export function mergeRuleOverrides(below: RuleOverrides, above: RuleOverrides): RuleOverrides {
  const merged = { ...below };
  for (const [id, choice] of Object.entries(above)) {
    merged[id] = { ...below[id], ...choice, options: { ...below[id]?.options, ...choice.options } };
  }
  return merged;
}

export function reachesThreshold(level: Level, threshold: Threshold): boolean {
  return threshold !== "never" && THRESHOLDS.indexOf(level) <= THRESHOLDS.indexOf(threshold);
}
