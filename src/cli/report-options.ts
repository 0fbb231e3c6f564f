import { InvalidArgumentError, Option, type Command } from "commander";
import { PRESETS, THRESHOLDS } from "../review/configuration/configuration.ts";
import type { Preset, Threshold } from "../review/configuration/configuration.ts";
import { didYouMean, findName } from "../review/configuration/spelling.ts";

const FORMATS = ["text", "json", "sarif", "github"] as const;
export type Format = (typeof FORMATS)[number];

/** The flags that `review` and `scan` share. One that is absent leaves the choice to the file. */
export interface ReportOptions {
  readonly preset?: Preset;
  readonly config?: string;
  readonly format: Format;
  readonly failOn?: Threshold;
}

export function withReportOptions(command: Command): Command {
  return command
    .addOption(choice("--preset <name>", "strict adds the notes (default: recommended)", PRESETS))
    .option("--config <file>", "read this instead of .github/sharp-edges.yml")
    .addOption(choice("--format <name>", "what to print", FORMATS).default("text"))
    .addOption(
      choice("--fail-on <level>", "exit with 1 from this level up (default: error)", THRESHOLDS),
    );
}

function choice(flags: string, description: string, words: readonly string[]): Option {
  return new Option(flags, description).choices(words).argParser((typed: string) => {
    const word = findName(typed, words);
    if (word !== undefined) return word;
    const ending = didYouMean(typed, words) || ".";
    throw new InvalidArgumentError(`Choose one of ${words.join(", ")}${ending}`);
  });
}
