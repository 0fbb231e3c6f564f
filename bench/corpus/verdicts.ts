import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { Multimap } from "../../src/source/multimap.ts";
import type { Entry } from "./run.ts";

/** Only `true` counts for us: `deliberate` is a fact that its author would not care to hear. */
const VERDICTS = ["true", "deliberate", "wrong"] as const;
export type Verdict = (typeof VERDICTS)[number];

const rowSchema = z.tuple([
  z.string().describe("repository"),
  z.string().regex(/^[0-9a-f]{10}$/),
  z.string().describe("path"),
  z.coerce.number().int().positive(),
  z.string().describe("rule"),
  z.enum(VERDICTS),
  z.string().min(1).describe("reason"),
]);

/** A line number means something only at one commit, and the commit tells the repository. */
function keyOf(commit: string, path: string, line: number, rule: string): string {
  return [commit.slice(0, 10), path, line, rule].join("\t");
}

/** Reads every `.tsv` of a folder by name, so a later file overrides. Lines that begin with `#` are comments. */
export function loadVerdicts(folder: string) {
  const verdicts = new Map<string, Verdict>();
  for (const name of readdirSync(folder)
    .filter((file) => file.endsWith(".tsv"))
    .sort()) {
    const lines = readFileSync(join(folder, name), "utf8").split(/\r?\n/);
    for (const [index, text] of lines.entries()) {
      if (text === "" || text.startsWith("#")) continue;
      const row = rowSchema.safeParse(text.split("\t"));
      if (!row.success) throw new Error(`${name}, line ${index + 1}, is not a verdict`);
      const [, commit, path, line, rule, verdict] = row.data;
      verdicts.set(keyOf(commit, path, line, rule), verdict);
    }
  }
  return (commit: string, { path, line, rule }: Entry) =>
    verdicts.get(keyOf(commit, path, line, rule));
}

export interface Judged {
  readonly finding: Entry;
  readonly verdict: Verdict | undefined;
}

export interface Tally extends Record<Verdict, number> {
  readonly rule: string;
  readonly found: number;
  /** Of those that have a verdict, the part that is `true`. */
  readonly share: number | undefined;
}

/** The busiest rule first. */
export function tallyByRule(judged: readonly Judged[]): Tally[] {
  const byRule = new Multimap<string, Verdict | undefined>();
  for (const { finding, verdict } of judged) byRule.add(finding.rule, verdict);
  const tallies = [...byRule].map(([rule, verdicts]) => {
    const count = (wanted: Verdict | undefined) => verdicts.filter((one) => one === wanted).length;
    const withVerdict = verdicts.length - count(undefined);
    return {
      rule,
      found: verdicts.length,
      true: count("true"),
      deliberate: count("deliberate"),
      wrong: count("wrong"),
      share: withVerdict > 0 ? count("true") / withVerdict : undefined,
    };
  });
  return tallies.sort((a, b) => b.found - a.found);
}

/** A rule that was judged on a sample weighs as much as all of its findings. */
export function totalOf(tallies: readonly Tally[]): Tally {
  const sum = (valueOf: (tally: Tally) => number) =>
    tallies.reduce((total, tally) => total + valueOf(tally), 0);
  const weight = sum(({ found, share }) => (share === undefined ? 0 : found));
  return {
    rule: "in all",
    found: sum(({ found }) => found),
    true: sum((tally) => tally.true),
    deliberate: sum(({ deliberate }) => deliberate),
    wrong: sum(({ wrong }) => wrong),
    share: weight > 0 ? sum(({ found, share = 0 }) => found * share) / weight : undefined,
  };
}
