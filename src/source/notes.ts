import type Database from "libsql";

/** Plain data, other than source text, that saves a request after a restart. Any of it may be lost. */
export interface Notes {
  read(scope: string, key: string): unknown;
  write(scope: string, key: string, value: unknown): void;
}

const MAX_BYTES = 256 * 1024 * 1024;
/** Stands for a row's keys and bookkeeping, so that small notes are bounded too. */
const BYTES_PER_ROW = 1000;

const SCHEMA = `
  CREATE TABLE IF NOT EXISTS notes (
    scope TEXT NOT NULL, key TEXT NOT NULL, bytes INTEGER NOT NULL, json TEXT NOT NULL,
    UNIQUE (scope, key)
  )`;

/** The notes of the index's database. When they outgrow their room, the oldest go. */
export class NoteTable implements Notes {
  readonly #select: Database.Statement;
  readonly #insert: Database.Statement;
  readonly #trim: Database.Statement;
  readonly #purge: Database.Statement;
  readonly #maxBytes: number;
  #bytesUntilTrim = 0;

  constructor(database: Database.Database, maxBytes = MAX_BYTES) {
    database.exec(SCHEMA);
    this.#select = database.prepare("SELECT json FROM notes WHERE scope = ? AND key = ?").raw();
    this.#insert = database.prepare("REPLACE INTO notes VALUES (?, ?, ?, ?)");
    this.#trim = database.prepare(
      `DELETE FROM notes WHERE rowid IN (
         SELECT id FROM (SELECT rowid AS id, sum(bytes) OVER (ORDER BY rowid DESC) AS total FROM notes)
         WHERE total > ?)`,
    );
    this.#purge = database.prepare("DELETE FROM notes WHERE scope = ?");
    this.#maxBytes = maxBytes;
  }

  read(scope: string, key: string): unknown {
    const row = this.#select.get([scope, key]) as [string] | undefined;
    return row && JSON.parse(row[0]);
  }

  write(scope: string, key: string, value: unknown): void {
    const json = JSON.stringify(value);
    const bytes = json.length + BYTES_PER_ROW;
    this.#insert.run([scope, key, bytes, json]);
    this.#bytesUntilTrim -= bytes;
    if (this.#bytesUntilTrim > 0) return;
    this.#trim.run([this.#maxBytes]);
    this.#bytesUntilTrim = this.#maxBytes / 16;
  }

  purge(scope: string): void {
    this.#purge.run([scope]);
  }
}
