import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { packagePath } from "../../src/package.ts";
import { watchMemory } from "../load/memory.ts";

export interface Cost {
  readonly cpuSeconds: number;
  readonly wallSeconds: number;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? Number.NaN;
}

export function medianCost(costs: readonly Cost[]): Cost {
  return {
    cpuSeconds: median(costs.map(({ cpuSeconds }) => cpuSeconds)),
    wallSeconds: median(costs.map(({ wallSeconds }) => wallSeconds)),
  };
}

export async function repeat<Result>(times: number, run: () => Promise<Result>): Promise<Result[]> {
  const results: Result[] = [];
  for (let index = 0; index < times; index += 1) results.push(await run());
  return results;
}

/** The shell's `times` is the one portable way to learn the CPU time of a whole family of processes. */
const TIMED = '"$@" >/dev/null || exit; times';
const FLAGS = ["--preset", "strict", "--format", "json", "--fail-on", "never"];

/** Runs the built command in a new process, with every rule on. */
export async function costOfCommand(
  words: readonly string[],
  cwd: string,
): Promise<Cost & { readonly peakMegabytes: number }> {
  const command = [process.execPath, packagePath("dist/cli/main.js"), ...words, ...FLAGS];
  const started = performance.now();
  const shell = spawn("sh", ["-c", TIMED, "sh", ...command], { cwd });
  const stopWatching = watchMemory(shell.pid ?? 0);
  const [output, complaint] = await Promise.all([
    text(shell.stdout),
    text(shell.stderr),
    once(shell, "close"),
  ]);
  const wallSeconds = (performance.now() - started) / 1000;
  const peakMegabytes = Math.max(...(await stopWatching()));
  if (shell.exitCode !== 0) throw new Error(`sharp-edges ${words.join(" ")} failed: ${complaint}`);

  const times = [...output.matchAll(/(\d+)m([\d.]+)s/g)];
  const cpuSeconds = times.reduce(
    (sum, [, minutes, seconds]) => sum + 60 * Number(minutes) + Number(seconds),
    0,
  );
  return { cpuSeconds, wallSeconds, peakMegabytes };
}
