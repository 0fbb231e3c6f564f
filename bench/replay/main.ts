import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { LocalGitHub } from "../../test/local-github/index.ts";
import { ServerProcess } from "../../test/support/server-process.ts";
import { mergedChanges, type MergedChange } from "../merged-changes.ts";
import { plantHazard, replayChange, type Bench, type Replay } from "./replay-change.ts";

const USAGE = "Usage: npm run bench:replay -- CLONE [COUNT] [--plant] [--strict]";

/** Prints a line for each change, and gives the number of faults. */
async function replayAll(bench: Bench, changes: readonly MergedChange[], plants: boolean) {
  const replays: Replay[] = [];
  let faultCount = 0;
  const report = (line: string, faults: readonly string[]) => {
    console.log([line, ...faults.map((fault) => `  FAULT: ${fault}`)].join("\n"));
    faultCount += faults.length;
  };

  console.log("commit      C# files  API calls  check run");
  for (const change of changes) {
    const replay = await replayChange(bench, change);
    replays.push(replay);
    const counts = [change.paths.length, replay.calls].map((count) => String(count).padStart(9));
    report(
      [change.commit.slice(0, 9), ...counts, replay.check.output.title].join("  "),
      replay.faults,
    );

    if (plants && change === changes.at(-1)) {
      const { place, faults } = await plantHazard(bench, change, replay.pull);
      report(
        `Planted a hazard at ${place}${faults.length === 0 ? ": commented and explained" : ""}`,
        faults,
      );
    }
  }

  const [cold, ...warm] = replays.map(({ calls }) => calls);
  const warmAndSmall = warm.filter((_, index) => (changes[index + 1]?.paths.length ?? 0) <= 2);
  console.log(`\n${changes.length} changes, ${faultCount} faults`);
  console.log(
    `API calls: ${cold} cold; warm ${spread(warm)}; warm, up to two C# files ${spread(warmAndSmall)}`,
  );
  return faultCount;
}

function spread(counts: readonly number[]): string {
  const sorted = counts.toSorted((a, b) => a - b);
  if (sorted.length === 0) return "not measured";
  return `median ${sorted[Math.floor(sorted.length / 2)]}, most ${sorted.at(-1)}`;
}

async function main(): Promise<number> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { plant: { type: "boolean" }, strict: { type: "boolean" } },
  });
  const [folder, count = "30"] = positionals;
  if (folder === undefined || !/^[1-9]\d*$/.test(count)) throw new Error(USAGE);
  const clone = resolve(process.env.INIT_CWD ?? "", folder);
  const changes = mergedChanges(clone, Number(count));
  if (changes.length === 0) throw new Error(`${clone} has no merged change to C#.`);

  const preset = values.strict ? "strict" : "recommended";
  const files = { ".github/sharp-edges.yml": `preset: ${preset}\n` };
  const hub = await LocalGitHub.start({ limits: { requestsPerHour: 1_000_000 } });
  let server: ServerProcess | undefined;
  try {
    server = await ServerProcess.start(hub);
    const repository = await hub.createRepository("acme/replayed", { borrow: clone, files });
    const bench = { clone, preset, hub, repository };
    return (await replayAll(bench, changes, values.plant ?? false)) === 0 ? 0 : 1;
  } finally {
    await server?.stop();
    await hub.stop();
  }
}

process.exitCode = await main().catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  return 2;
});
