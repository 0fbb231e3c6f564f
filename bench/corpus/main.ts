import { Command, InvalidArgumentError, Option } from "commander";
import { packagePath } from "../../src/package.ts";
import type { Policy, RuleChoice, RuleOverride } from "../../src/review/policy.ts";
import { Reviewer } from "../../src/review/reviewer.ts";
import { ruleById, RULES } from "../../src/rules/index.ts";
import { type Measurement, replayClone, scanClone } from "./measure.ts";
import { describe, printFindings, printPrecision, printRepositories } from "./report.ts";
import { difference, type Entry, loadRun, type Run, saveRun } from "./run.ts";
import { loadVerdicts } from "./verdicts.ts";

interface Options {
  readonly preset: RuleChoice["preset"];
  readonly rule?: readonly string[];
  readonly replay?: number;
  readonly save?: string;
  readonly against?: string;
}

function parseRules(list: string, earlier: readonly string[] = []): string[] {
  const unknown = list.split(",").find((id) => !ruleById(id));
  if (unknown !== undefined) throw new InvalidArgumentError(`There is no rule '${unknown}'.`);
  return [...earlier, ...list.split(",")];
}

function parseCount(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Expected a positive number.");
  return Number(text);
}

/** The rules that a chosen one yields to run as well, or it would speak in their place. */
function policyOf({ preset, rule: chosen }: Options): Policy {
  const superiors = (chosen ?? []).flatMap((id) => ruleById(id)?.yieldsTo ?? []);
  const levels = RULES.flatMap(({ id, level }): [string, RuleOverride][] => {
    if (chosen?.includes(id)) return level === "note" ? [[id, { level }]] : [];
    const isNeeded = !chosen || superiors.includes(id) || superiors.includes("all");
    return isNeeded ? [] : [[id, { level: "off" }]];
  });
  const choice = { preset, rules: Object.fromEntries(levels) };
  return { isIgnored: () => false, rulesFor: () => choice };
}

async function measure(clones: readonly string[], options: Options): Promise<void> {
  const earlier = options.against === undefined ? undefined : loadRun(options.against);
  const verdictOn = loadVerdicts(packagePath("bench/corpus/verdicts"));
  const policy = policyOf(options);
  const measurements: Measurement[] = [];
  for (const clone of clones) {
    const reviewer = new Reviewer();
    const measuring = options.replay
      ? replayClone(clone, options.replay, reviewer, policy)
      : scanClone(clone, reviewer, policy);
    measurements.push(await measuring.finally(() => reviewer.close()));
  }

  const isChosen = ({ rule }: Entry) => options.rule?.includes(rule) ?? true;
  const run: Run = {
    version: 1,
    repositories: measurements.map(({ repository }) => repository),
    findings: measurements.flatMap(({ findings }) => findings).filter(isChosen),
  };
  if (options.save !== undefined) saveRun(options.save, run);

  const judged = measurements.flatMap(({ commit, findings }) =>
    findings.filter(isChosen).map((finding) => {
      return { finding, verdict: commit === undefined ? undefined : verdictOn(commit, finding) };
    }),
  );
  const changed =
    earlier && difference({ ...earlier, findings: earlier.findings.filter(isChosen) }, run);
  if (!changed) printFindings(judged);
  for (const finding of changed?.gained ?? []) console.log(`+ ${describe(finding)}`);
  for (const finding of changed?.lost ?? []) console.log(`- ${describe(finding)}`);
  printPrecision(judged);
  printRepositories(measurements, run);
  if (changed) console.log(`${changed.gained.length} gained, ${changed.lost.length} lost`);
  process.exitCode = measurements.some(({ failures }) => failures.length > 0) ? 1 : 0;
}

const program = new Command("npm run bench:corpus --")
  .description(
    "Scans clones, or replays their merged changes, and lists the findings with their verdicts.",
  )
  .argument("<clone...>", "a clone, or for a scan any folder in one")
  .addOption(
    new Option("--preset <name>").choices(["recommended", "strict"]).default("recommended"),
  )
  .option("--rule <ids>", "only these rules, whatever the preset; separated by commas", parseRules)
  .option("--replay <count>", "review the last merged C# changes instead of scanning", parseCount)
  .option("--save <file>", "keep this run's findings")
  .option("--against <file>", "list only the findings gained and lost since a saved run")
  .action(measure);

await program.parseAsync().catch((error: unknown) => {
  program.error(error instanceof Error ? error.message : String(error), { exitCode: 2 });
});
