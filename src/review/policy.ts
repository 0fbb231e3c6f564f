import type { Level } from "../engine/rule.ts";

/** Plain data that an analysis process resolves, so that its parent need not load the rules. */
export interface RuleChoice {
  readonly preset: "recommended" | "strict";
  /** By id. A level puts a rule in force whatever the preset; options alone do not. */
  readonly rules: Readonly<Record<string, RuleOverride>>;
}

export interface RuleOverride {
  readonly level?: Level | "off" | undefined;
  readonly options?: Readonly<Record<string, number>> | undefined;
}

/** What the configuration says about each path. */
export interface Policy {
  isIgnored(path: string): boolean;
  rulesFor(path: string): RuleChoice;
}
