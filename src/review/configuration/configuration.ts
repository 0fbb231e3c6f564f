import type { Level } from "../../engine/rule.ts";

export const PRESETS = ["recommended", "strict"] as const;
export type Preset = (typeof PRESETS)[number];

export const THRESHOLDS = ["error", "warning", "note", "never"] as const;
/** The lowest level of finding that fails a review. */
export type Threshold = (typeof THRESHOLDS)[number];

/** What a file says about one rule. What it leaves out comes from the layer below. */
export interface RuleChoice {
  readonly level?: Level | "off";
  readonly options?: Readonly<Record<string, number>>;
}

export type RuleChoices = Readonly<Record<string, RuleChoice>>;

export interface Override {
  readonly paths: readonly string[];
  readonly rules: RuleChoices;
}

/** Plain data, so that it can cross to an analysis process. */
export interface Configuration {
  readonly enabled: boolean;
  readonly preset: Preset;
  readonly comments: boolean;
  readonly drafts: boolean;
  readonly maxComments: number;
  readonly failOn: Threshold;
  readonly rules: RuleChoices;
  readonly ignore: readonly string[];
  readonly overrides: readonly Override[];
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
    rules: mergeRuleChoices(below.rules, layer.rules ?? {}),
    ignore: [...below.ignore, ...(layer.ignore ?? [])],
    overrides: [...below.overrides, ...(layer.overrides ?? [])],
  };
}

export function mergeRuleChoices(below: RuleChoices, above: RuleChoices): RuleChoices {
  const merged = { ...below };
  for (const [id, choice] of Object.entries(above)) {
    merged[id] = { ...below[id], ...choice, options: { ...below[id]?.options, ...choice.options } };
  }
  return merged;
}

export function reachesThreshold(level: Level, threshold: Threshold): boolean {
  return threshold !== "never" && THRESHOLDS.indexOf(level) <= THRESHOLDS.indexOf(threshold);
}
