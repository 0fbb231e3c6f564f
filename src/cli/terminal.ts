import picocolors from "picocolors";
import type { Colors } from "picocolors/types.js";
import { printable } from "../explain/reports/printable.ts";
import { EXIT_NOT_DONE } from "./exit-status.ts";

const CLEAR_LINE = "\r\u001b[K";
const REDRAW_MS = 100;

function isInteractive(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && process.env["TERM"] !== "dumb";
}

/** Picocolors' own choice would also colour whatever CI pipes into a file. */
export function outputColors(): Colors {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  if (NO_COLOR) return picocolors.createColors(false);
  if (FORCE_COLOR) return picocolors.createColors(!["0", "false"].includes(FORCE_COLOR));
  return picocolors.createColors(Boolean(isInteractive(process.stdout)));
}

export function printLine(line: string): void {
  process.stdout.write(`${line}\n`);
}

export function printWarning(message: string): void {
  process.stderr.write(`warning: ${printable(message)}\n`);
}

export function printError(message: string): void {
  process.stderr.write(`error: ${printable(message.trim().replaceAll(/\s*\n\s*/g, " "))}\n`);
}

/** `sharp-edges scan | head` is no failure, but a full disk is. */
export function tolerateClosedPipes(): void {
  process.stderr.on("error", () => {});
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") return;
    printError(`the output could not be written: ${error.message}`);
    process.exit(EXIT_NOT_DONE);
  });
}

/** Runs a task with a counter on standard error, if that is a terminal, and wipes it after. */
export async function withProgress<Result>(
  task: (onProgress: (done: number, total: number) => void) => Promise<Result>,
): Promise<Result> {
  if (!isInteractive(process.stderr)) return task(() => {});
  let drawnAt = 0;
  try {
    return await task((done, total) => {
      if (Date.now() - drawnAt < REDRAW_MS) return;
      drawnAt = Date.now();
      process.stderr.write(`${CLEAR_LINE}Scanned ${done} of ${total} files`);
    });
  } finally {
    process.stderr.write(CLEAR_LINE);
  }
}
