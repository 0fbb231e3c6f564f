import { availableParallelism } from "node:os";
import { Command, InvalidArgumentError, Option } from "commander";
import { type Figures, type QueueKind, runLoad } from "./run.ts";

const MAX_P99_MS = 1000;
const MAX_MEGABYTES = 1024;
/** A tenth covers the noise between two runs. */
const MAX_TIME_EACH_RATIO = 1.1;
const MAX_MEMORY_RATIO = 1.1;

function missesOf(run: Figures, smallest: Figures): string[] {
  const timeEach = (figures: Figures) => figures.seconds / figures.pullRequests;
  // The smallest run ends before V8 has grown its heaps.
  const isLevel =
    run === smallest || run.peakMegabytes <= run.firstHalfMegabytes * MAX_MEMORY_RATIO;
  const targets: [isMet: boolean, miss: string][] = [
    [run.lost === 0, "pull requests were lost"],
    [run.doubled === 0, "pull requests were reviewed twice"],
    [run.unacknowledged === 0, "deliveries were not acknowledged"],
    [run.p99AcknowledgementMs < MAX_P99_MS, "the p99 acknowledgement is not under 1 s"],
    [run.peakMegabytes < MAX_MEGABYTES, "memory is not under 1 GB"],
    [timeEach(run) <= timeEach(smallest) * MAX_TIME_EACH_RATIO, "time grew faster than the load"],
    [isLevel, "memory did not stay level"],
  ];
  return targets
    .filter(([isMet]) => !isMet)
    .map(([, miss]) => `${run.queue}, ${run.pullRequests} pull requests: ${miss}`);
}

function parseSizes(text: string): number[] {
  if (!/^[1-9]\d*(,[1-9]\d*)*$/.test(text)) throw new InvalidArgumentError("Try 200,2000.");
  const sizes = text.split(",").map(Number);
  return sizes.sort((a, b) => a - b);
}

const { queue, sizes } = new Command("npm run bench:load --")
  .description("Sends bursts of pull requests through the real server and the local GitHub.")
  .addOption(new Option("--queue <kind>", "one queue only").choices(["sqlite", "redis"]))
  .option("--sizes <counts>", "how many pull requests, for each run", parseSizes, [200, 2000])
  .parse()
  .opts<{ queue?: QueueKind; sizes: number[] }>();

const results: Figures[] = [];
const misses: string[] = [];
for (const kind of queue ? [queue] : (["sqlite", "redis"] as const)) {
  let smallest: Figures | undefined;
  for (const size of sizes) {
    console.log(`Sending ${size} pull requests through ${kind}...`);
    const figures = await runLoad(kind, size);
    smallest ??= figures;
    results.push(figures);
    misses.push(...missesOf(figures, smallest));
  }
}
console.log(`Node ${process.versions.node}, ${availableParallelism()} cores`);
console.table(results);
console.log(misses.length > 0 ? `Missed:\n${misses.join("\n")}` : "Every target is met.");
process.exitCode = misses.length > 0 ? 1 : 0;
