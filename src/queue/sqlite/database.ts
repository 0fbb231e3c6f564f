import { open } from "node:fs/promises";
import { join } from "node:path";
import Database from "libsql";
import { z } from "zod";
import { QueueRefusal } from "../queue.ts";
import { shareRuns } from "./share-runs.ts";

/** Step N takes the schema from version N to N + 1. Released steps never change. */
const MIGRATIONS = [
  `CREATE TABLE jobs (
     installation INTEGER NOT NULL,
     key          TEXT    NOT NULL,
     queued_at    INTEGER NOT NULL,
     due_at       INTEGER NOT NULL,
     attempts     INTEGER NOT NULL DEFAULT 0,
     last_failure TEXT,
     PRIMARY KEY (installation, key)
   );
   CREATE INDEX jobs_by_due_time ON jobs (installation, due_at);

   -- A handled message stays for a while, without its body, so that a resend is recognized.
   CREATE TABLE messages (
     sequence     INTEGER PRIMARY KEY AUTOINCREMENT,
     installation INTEGER NOT NULL,
     key          TEXT    NOT NULL,
     id           TEXT    NOT NULL,
     stored_at    INTEGER NOT NULL,
     body         TEXT,
     UNIQUE (installation, key, id)
   );
   CREATE INDEX messages_by_age ON messages (stored_at);

   CREATE TABLE pauses (installation INTEGER PRIMARY KEY, until INTEGER NOT NULL);
   CREATE TABLE retirements (installation INTEGER PRIMARY KEY);`,
];

export interface OwnedDatabase {
  readonly database: Database.Database;
  /** Resolves once every commit so far would survive a power cut. */
  flush(): Promise<void>;
  close(): void;
}

/** Opens the queue's file for this process alone, at the current schema version. */
export function openDatabase(directory: string): OwnedDatabase {
  let lock: Database.Database | undefined;
  try {
    lock = takeLock(directory);
    const path = join(directory, "queue.db");
    const database = new Database(path);
    migrate(database, directory);
    return {
      database,
      flush: shareRuns(() => flushLog(path)),
      close() {
        database.close();
        lock?.close();
      },
    };
  } catch (error) {
    lock?.close();
    if (error instanceof QueueRefusal || !(error instanceof Error)) throw error;
    throw new QueueRefusal(`DATA_DIR ${directory} cannot hold the queue: ${error.message}.`);
  }
}

/** What `synchronous = FULL` would do after each commit, but without stopping the event loop. */
async function flushLog(databasePath: string): Promise<void> {
  const log = await open(`${databasePath}-wal`, "r+");
  try {
    await log.datasync();
  } finally {
    await log.close();
  }
}

/** An open transaction is a lock of the operating system's, so even `kill -9` releases it. */
function takeLock(directory: string): Database.Database {
  const lock = new Database(join(directory, "queue.lock"));
  try {
    // The wait covers a restart that overlaps the last moments of the old process.
    lock.exec("PRAGMA busy_timeout = 1000; BEGIN EXCLUSIVE");
    return lock;
  } catch (error) {
    lock.close();
    if (!(error instanceof Error && error.message.includes("locked"))) throw error;
    throw new QueueRefusal(
      `DATA_DIR ${directory} is in use by another process. Give each its own, and set REDIS_URL to share the work.`,
    );
  }
}

function migrate(database: Database.Database, directory: string): void {
  const { user_version: version } = z
    .object({ user_version: z.number() })
    .parse(database.prepare("PRAGMA user_version").get());
  if (version > MIGRATIONS.length) {
    throw new QueueRefusal(
      `DATA_DIR ${directory} holds a queue from a newer release (schema version ${version}; this one reads up to ${MIGRATIONS.length}). Upgrade Sharp Edges.`,
    );
  }
  database.exec("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL");
  MIGRATIONS.forEach((step, from) => {
    if (from >= version) database.exec(`BEGIN; ${step}; PRAGMA user_version = ${from + 1}; COMMIT`);
  });
}
