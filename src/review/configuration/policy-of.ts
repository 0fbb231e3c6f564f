import type { Policy } from "../policy.ts";
import { mergeRuleOverrides, type Configuration } from "./configuration.ts";
import { matchesGlobs } from "./globs.ts";

export function policyOf(configuration: Configuration): Policy {
  return {
    isIgnored: (path) => matchesGlobs(configuration.ignore, path),
    rulesFor: (path) => ({
      preset: configuration.preset,
      rules: configuration.overrides
        .filter((override) => matchesGlobs(override.paths, path))
        .map((override) => override.rules)
        .reduce(mergeRuleOverrides, configuration.rules),
    }),
  };
}
