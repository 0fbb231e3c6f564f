import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import Database from "libsql";
import type { Facts } from "./facts.ts";
import { type Notes, NoteTable } from "./notes.ts";

/** Rows of the index that outlive the process. A scope is one installation. */
export interface IndexStore {
  readonly notes: Notes;
  load(scope: string, keys: readonly string[]): ReadonlyMap<string, Facts>;
  save(scope: string, rows: ReadonlyMap<string, Facts>): void;
  purge(scope: string): void;
  close(): void;
}

/** The name carries the schema's version: a new schema starts a new file. */
const FILE_NAME = "index-v1.sqlite";
const DAYS_KEPT_UNUSED = 60;
const SCHEMA = `
  PRAGMA busy_timeout = 5000;
  PRAGMA journal_mode = WAL;
  PRAGMA synchronous = NORMAL;
  PRAGMA secure_delete = ON;
  CREATE TABLE IF NOT EXISTS facts (
    scope TEXT NOT NULL, key TEXT NOT NULL, json TEXT NOT NULL, used_on INTEGER NOT NULL,
    PRIMARY KEY (scope, key)
  ) WITHOUT ROWID`;
const WANTED = "scope = ? AND key IN (SELECT value FROM json_each(?))";

function today(): number {
  return Math.floor(Date.now() / 86_400_000);
}

function connect(path: string): Database.Database {
  const database = new Database(path);
  try {
    database.exec(SCHEMA);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

/** Everything in the file can be read again from GitHub, so a damaged one is started afresh. */
function connectOrReplace(path: string): Database.Database {
  try {
    return connect(path);
  } catch (error) {
    if (!/not a database|malformed/.test(String(error))) throw error;
    for (const suffix of ["", "-wal", "-shm"]) rmSync(path + suffix, { force: true });
    return connect(path);
  }
}

export function openIndexStore(dataDir: string): IndexStore {
  mkdirSync(dataDir, { recursive: true });
  const database = connectOrReplace(join(dataDir, FILE_NAME));
  // Rows cross in one JSON text each way, which is many times faster than a call for each.
  const select = database
    .prepare(`SELECT json_group_object(key, json(json)) FROM facts WHERE ${WANTED}`)
    .raw();
  const touch = database.prepare(`UPDATE facts SET used_on = ? WHERE used_on < ? AND ${WANTED}`);
  const insert = database.prepare(
    "INSERT OR REPLACE INTO facts SELECT ?, key, value, ? FROM json_each(?)",
  );
  const expire = database.prepare("DELETE FROM facts WHERE used_on < ?");
  const purge = database.prepare("DELETE FROM facts WHERE scope = ?");
  const notes = new NoteTable(database);
  let expiredOn = 0;

  return {
    notes,
    load(scope, keys) {
      const wanted = [scope, JSON.stringify(keys)];
      touch.run([today(), today(), ...wanted]);
      const [rows] = select.get(wanted) as [string];
      return new Map(Object.entries(JSON.parse(rows) as Record<string, Facts>));
    },
    save(scope, rows) {
      if (expiredOn < today()) expire.run([today() - DAYS_KEPT_UNUSED]);
      expiredOn = today();
      insert.run([scope, today(), JSON.stringify(Object.fromEntries(rows))]);
    },
    purge(scope) {
      purge.run([scope]);
      notes.purge(scope);
      // Until then, the write-ahead log would still hold the rows.
      database.exec("PRAGMA wal_checkpoint(TRUNCATE)");
    },
    close: () => void database.close(),
  };
}
