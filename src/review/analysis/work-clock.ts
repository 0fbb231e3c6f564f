import { readFileSync } from "node:fs";
import { unlessUnreadable } from "../../source/disk.ts";

export const TICK_MS = 500;
/** What a tick counts for at the least, so that a process that hangs without working ends too. */
const IDLE_TICK_MS = TICK_MS / 10;
const MS_PER_CLOCK_TICK = 10;

/**
 * How long another process has worked. Where the system tells it, that is processor time: on a
 * busy machine a good file must not be skipped for having waited.
 */
export class WorkClock {
  elapsedMs = 0;
  #lastReading: number | undefined;

  constructor(readonly pid: number | undefined) {}

  tick(): void {
    const [before, now] = [this.#lastReading, processorMsOf(this.pid)];
    const worked = before === undefined || now === undefined ? TICK_MS : now - before;
    this.elapsedMs += Math.min(Math.max(worked, IDLE_TICK_MS), TICK_MS);
    this.#lastReading = now;
  }
}

function processorMsOf(pid: number | undefined): number | undefined {
  const status = unlessUnreadable(() => readFileSync(`/proc/${pid}/stat`, "latin1"));
  const fieldsAfterName = status?.slice(status.lastIndexOf(")") + 2).split(" ");
  const [user, system] = fieldsAfterName?.slice(11, 13) ?? [];
  return user && system ? (Number(user) + Number(system)) * MS_PER_CLOCK_TICK : undefined;
}
