import { accessSync, constants, existsSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { pino } from "pino";
import { openQueue } from "../../queue/open-queue.ts";
import type { Settings } from "../settings/settings.ts";
import { ok, problem, type Diagnosis } from "./diagnosis.ts";

export async function* checkStorage(settings: Settings): AsyncGenerator<Diagnosis> {
  const directory = settings.dataDirectory;
  // The embedded queue is not opened: a running server holds its lock.
  yield canWriteTo(directory)
    ? ok(`DATA_DIR ${directory} is writable.`)
    : problem(`DATA_DIR ${directory} is not a writable folder.`, "Change its owner, or DATA_DIR.");
  if (settings.redisUrl === undefined) return;
  try {
    await (await openQueue(settings, pino({ level: "silent" }))).close();
    yield ok("Redis answers.");
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    yield problem(error.message, "Check REDIS_URL, or unset it to use the embedded queue.");
  }
}

/** A folder that does not exist yet is created at start, in the nearest one that does. */
function canWriteTo(directory: string): boolean {
  if (!existsSync(directory)) return canWriteTo(dirname(directory));
  try {
    accessSync(directory, constants.W_OK);
    return statSync(directory).isDirectory();
  } catch {
    return false;
  }
}
