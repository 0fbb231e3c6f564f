import { availableParallelism, cpus } from "node:os";
import { resolve } from "node:path";
import { Command, Option } from "commander";
import { mergedChanges } from "../merged-changes.ts";
import { openRepository } from "../open-repository.ts";
import { bareParseSeconds, busiestProject, roslynCost } from "./baselines.ts";
import { growthOf } from "./growth.ts";
import { type Cost, costOfCommand, median, medianCost, repeat } from "./measure.ts";
import { warmReviewSeconds } from "./warm-server.ts";

const RUNS = 3;
const CHANGES = 31;

/** One line of the report. */
interface Target {
  readonly work: string;
  readonly measured: string;
  readonly target: string;
  readonly isMet: boolean;
}

async function measureScan(clone: string): Promise<Target[]> {
  const folder = await openRepository(clone);
  const runs = await repeat(RUNS, async () => ({
    parse: await bareParseSeconds(folder),
    scan: await costOfCommand(["scan"], clone),
  }));
  const parse = median(runs.map((run) => run.parse));
  const { cpuSeconds, wallSeconds } = medianCost(runs.map(({ scan }) => scan));
  const megabytes = Math.max(...runs.map(({ scan }) => scan.peakMegabytes));
  const cores = cpuSeconds / wallSeconds;
  return [
    {
      work: `scan of ${folder.paths.length} files, CPU`,
      measured: `${seconds(cpuSeconds)}, ${(cpuSeconds / parse).toFixed(1)} times the bare parse's ${seconds(parse)}`,
      target: "at most 4 times",
      isMet: cpuSeconds <= 4 * parse,
    },
    {
      work: "its cores",
      measured: `${cores.toFixed(1)}, in ${seconds(wallSeconds)}`,
      target: "over 1.5",
      isMet: cores > 1.5,
    },
    {
      work: "its memory",
      measured: `${Math.round(megabytes)} MB`,
      target: "under 1 GB",
      isMet: megabytes < 1024,
    },
  ];
}

async function measureReview(clone: string): Promise<Target[]> {
  const changes = mergedChanges(clone, CHANGES);
  const folder = await openRepository(clone);
  const project = busiestProject(folder, changes);
  const roslyn = medianCost(await repeat(RUNS, () => roslynCost(folder, project)));

  const costs: Cost[] = [];
  for (const { base, head } of changes) {
    costs.push(await costOfCommand(["review", "--base", base, "--head", head], clone));
  }
  const cold = medianCost(costs).cpuSeconds;
  const warm = median(await warmReviewSeconds(clone, changes));
  console.log(`Roslyn analysed ${project.path || "the files of no project"}.`);
  return [
    shareOfRoslyn(
      `cold review, median of ${changes.length} changes, CPU`,
      cold,
      roslyn.cpuSeconds,
      10,
    ),
    shareOfRoslyn("warm server, webhook to finished check", warm, roslyn.wallSeconds, 40),
  ];
}

function shareOfRoslyn(work: string, ours: number, roslyn: number, share: number): Target {
  const measured = `${seconds(ours)}, 1/${Math.floor(roslyn / ours)} of Roslyn's ${seconds(roslyn)}`;
  return { work, measured, target: `at most 1/${share}`, isMet: ours * share <= roslyn };
}

async function measureGrowth(): Promise<Target[]> {
  const targets: Target[] = [];
  for (const dimension of ["files", "methods", "statements"] as const) {
    const ratio = await growthOf(dimension, RUNS);
    const measured = `${ratio.toFixed(1)} times`;
    targets.push({
      work: `ten times the ${dimension}, CPU`,
      measured,
      target: "at most 12 times",
      isMet: ratio <= 12,
    });
  }
  return targets;
}

function seconds(value: number): string {
  return `${value.toPrecision(3)} s`;
}

const PARTS = { scan: measureScan, review: measureReview, growth: measureGrowth };

const program = new Command("npm run bench --")
  .description(
    "Measures speed against the bare parse and against Roslyn. `review` needs a .NET SDK.",
  )
  .argument("<clone>", "a git clone with a work tree")
  .addOption(new Option("--only <parts...>", "some of the parts").choices(Object.keys(PARTS)))
  .parse();
const { only } = program.opts<{ only?: string[] }>();
const clone = resolve(process.env.INIT_CWD ?? "", program.args[0] ?? "");

try {
  const targets: Target[] = [];
  for (const [name, measure] of Object.entries(PARTS)) {
    if (only?.includes(name) ?? true) targets.push(...(await measure(clone)));
  }
  console.log(
    `Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0]?.model}`,
  );
  console.table(targets);
  process.exitCode = targets.every(({ isMet }) => isMet) ? 0 : 1;
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
}
