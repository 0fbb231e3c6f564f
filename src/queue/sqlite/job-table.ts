import type Database from "libsql";
import { z } from "zod";
import {
  type Backlog,
  type QueuedJob,
  type Message,
  REMEMBER_IDS_MS,
  type Retry,
} from "../queue.ts";

export interface JobId {
  readonly installationId: number;
  readonly key: string;
}

export interface Claim extends Omit<QueuedJob, "signal"> {
  /** The newest message that this turn covers. */
  readonly sequence: number;
}

const installationRow = z.object({ installation: z.number() });
const keyRow = z.object({ key: z.string() });
const messageRow = z.object({ sequence: z.number(), body: z.string() });
const attemptRow = z.object({ attempts: z.number(), last_failure: z.string().nullable() });
const backlogRow = z.object({ depth: z.number(), oldest: z.number().nullable() });
const THIS_JOB = "installation = :installationId AND key = :key";

/**
 * The queue's SQL. Nothing here says that a job is running: one process owns the file, so after
 * a crash every job is simply due again.
 */
export class JobTable {
  readonly #database: Database.Database;
  readonly #statements = new Map<string, Database.Statement>();

  constructor(database: Database.Database) {
    this.#database = database;
  }

  /** False for a message that was stored before. */
  add({ installationId, key, id, body }: Message, now: number): boolean {
    return this.#transaction(() => {
      const { changes } = this.#sql(
        `INSERT OR IGNORE INTO messages (installation, key, id, stored_at, body)
         VALUES (:installationId, :key, :id, :now, :body)`,
      ).run({ installationId, key, id, now, body });
      if (changes === 0) return false;
      this.#sql(
        `INSERT INTO jobs (installation, key, queued_at, due_at)
         VALUES (:installationId, :key, :now, :now)
         ON CONFLICT DO UPDATE SET attempts = 0, due_at = min(due_at, :now)`,
      ).run({ installationId, key, now });
      this.#sql("DELETE FROM messages WHERE stored_at < :expired AND body IS NULL").run({
        expired: now - REMEMBER_IDS_MS,
      });
      return true;
    });
  }

  /** Installations that have a job due and are not paused. */
  dueInstallations(now: number): number[] {
    return this.#sql(
      `SELECT DISTINCT installation FROM jobs WHERE due_at <= :now
       EXCEPT SELECT installation FROM pauses WHERE until > :now`,
    )
      .all({ now })
      .map((row) => installationRow.parse(row).installation);
  }

  dueKeys(installationId: number, now: number, limit: number): string[] {
    return this.#sql(
      `SELECT key FROM jobs WHERE installation = :installationId AND due_at <= :now
       ORDER BY due_at, rowid LIMIT :limit`,
    )
      .all({ installationId, now, limit })
      .map((row) => keyRow.parse(row).key);
  }

  claim({ installationId, key }: JobId): Claim {
    const job = { installationId, key };
    this.#sql(`UPDATE jobs SET attempts = attempts + 1 WHERE ${THIS_JOB}`).run(job);
    const row = attemptRow.parse(
      this.#sql(`SELECT attempts, last_failure FROM jobs WHERE ${THIS_JOB}`).get(job),
    );
    const messages = this.#sql(
      `SELECT sequence, body FROM messages WHERE ${THIS_JOB} AND body IS NOT NULL ORDER BY sequence`,
    )
      .all(job)
      .map((message) => messageRow.parse(message));
    return {
      ...job,
      attempt: row.attempts,
      lastFailure: row.last_failure ?? undefined,
      bodies: messages.map((message) => message.body),
      sequence: messages.at(-1)?.sequence ?? 0,
    };
  }

  /** Messages that arrived during the turn keep the job, at the back of the line. */
  finish({ installationId, key, sequence }: Claim, now: number): void {
    const job = { installationId, key };
    this.#transaction(() => {
      this.#sql(`UPDATE messages SET body = NULL WHERE ${THIS_JOB} AND sequence <= :sequence`).run({
        ...job,
        sequence,
      });
      this.#sql(`DELETE FROM jobs WHERE ${THIS_JOB}`).run(job);
      this.#sql(
        `INSERT INTO jobs (installation, key, queued_at, due_at)
         SELECT installation, key, min(stored_at), :now FROM messages
         WHERE ${THIS_JOB} AND body IS NOT NULL GROUP BY installation, key`,
      ).run({ ...job, now });
    });
  }

  reschedule({ installationId, key }: JobId, { at, failure, pausesInstallation }: Retry): void {
    this.#transaction(() => {
      // No attempts means that a message arrived during the turn, and that is due now.
      this.#sql(
        `UPDATE jobs SET due_at = :at, last_failure = :failure WHERE ${THIS_JOB} AND attempts > 0`,
      ).run({ installationId, key, at, failure });
      if (!pausesInstallation) return;
      this.#sql(
        `INSERT INTO pauses (installation, until) VALUES (:installationId, :at)
         ON CONFLICT DO UPDATE SET until = max(until, :at)`,
      ).run({ installationId, at });
    });
  }

  drop(installationId: number): void {
    this.#transaction(() => {
      for (const table of ["jobs", "messages", "pauses"]) {
        this.#sql(`DELETE FROM ${table} WHERE installation = :installationId`).run({
          installationId,
        });
      }
    });
  }

  addRetirement(installationId: number): void {
    this.#sql("INSERT OR IGNORE INTO retirements VALUES (:installationId)").run({ installationId });
  }

  retirements(): number[] {
    return this.#sql("SELECT installation FROM retirements")
      .all()
      .map((row) => installationRow.parse(row).installation);
  }

  removeRetirement(installationId: number): void {
    this.#sql("DELETE FROM retirements WHERE installation = :installationId").run({
      installationId,
    });
  }

  backlog(): Backlog {
    const { depth, oldest } = backlogRow.parse(
      this.#sql("SELECT count(*) AS depth, min(queued_at) AS oldest FROM jobs").get(),
    );
    return { depth, oldestAt: oldest ?? undefined };
  }

  /** Throws while the file takes no writes, as on a full disk. */
  proveWritable(now: number): void {
    const noInstallation = 0;
    this.#sql("REPLACE INTO pauses VALUES (:noInstallation, :now)").run({ noInstallation, now });
  }

  #transaction<Result>(work: () => Result): Result {
    return this.#database.transaction(work)();
  }

  #sql(text: string): Database.Statement {
    const statement = this.#statements.get(text) ?? this.#database.prepare(text);
    this.#statements.set(text, statement);
    return statement;
  }
}
