import { setImmediate } from "node:timers/promises";
import { postponeOptimizer, reserveOptimizer } from "./optimizer.ts";
import { askForFiles, nextTask, tellParent } from "./parent-link.ts";
import type { ExaminedFile, Task } from "./protocol.ts";
import { Workspace } from "./workspace.ts";

// The entry of an analysis process.

// A signal to the whole process group must let running reviews finish. The parent ends us.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => undefined);

/** A job of this much source, or a process that has worked this long, repays the optimizer. */
const LARGE_JOB_BYTES = 400_000;
const LONG_WORK_MICROSECONDS = 1_500_000;

reserveOptimizer();
const releaseOptimizer = postponeOptimizer();

let workspace: Workspace | undefined;

function run(task: Task): ExaminedFile | string | undefined {
  try {
    if (workspace?.job !== task.job) workspace = new Workspace(task.job, askForFiles());
    const isLarge = workspace.subjectBytes > LARGE_JOB_BYTES;
    if (isLarge || process.cpuUsage().user > LONG_WORK_MICROSECONDS) releaseOptimizer();
    return workspace.examine(task);
  } catch (error) {
    // Only the error's class: its message could quote the code under review.
    return `the analysis failed with ${error instanceof Error ? error.name : "an error"}`;
  }
}

tellParent({ kind: "ready" });
for (;;) {
  const result = run(nextTask());
  tellParent({ kind: "done", result, residentBytes: process.memoryUsage.rss() });
  // The parser's native trees are freed only when the event loop turns.
  await setImmediate();
}
