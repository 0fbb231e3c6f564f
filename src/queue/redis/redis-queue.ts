import { setTimeout as sleep } from "node:timers/promises";
import pLimit from "p-limit";
import type { Logger } from "pino";
import {
  type Backlog,
  type Consumer,
  JOBS_PER_PROCESS,
  type Message,
  type Queue,
} from "../queue.ts";
import { RunningJobs } from "../running-jobs.ts";
import { type Connections, connect } from "./connections.ts";
import { Lane, LOCK_IN_DOUBT_MS } from "./lane.ts";
import { Mailboxes } from "./mailboxes.ts";

const POLL_MS = 500;
/** A lane's worker holds a connection, so a quiet installation gives it back. */
const IDLE_LANE_MS = 10 * 60 * 1000;

/** The queue that several processes share: BullMQ on Redis. */
export class RedisQueue implements Queue {
  readonly #connections: Connections;
  readonly #log: Logger;
  readonly #mail: Mailboxes;
  readonly #workerMail: Mailboxes;
  readonly #lanes = new Map<number, Lane>();
  readonly #running = new RunningJobs();
  readonly #slots = pLimit(JOBS_PER_PROCESS);
  readonly #purged = new Set<number>();
  #consumer: Consumer | undefined;
  #poll: NodeJS.Timeout | undefined;
  #lastContactAt = Date.now();

  static async open(url: string, log: Logger): Promise<RedisQueue> {
    return new RedisQueue(await connect(url, log), log);
  }

  private constructor(connections: Connections, log: Logger) {
    this.#connections = connections;
    this.#log = log;
    this.#mail = new Mailboxes(connections.prompt);
    this.#workerMail = new Mailboxes(connections.patient);
    // Every lane listens on both connections.
    connections.prompt.setMaxListeners(0);
    connections.patient.setMaxListeners(0);
  }

  async add(message: Message): Promise<"stored" | "duplicate"> {
    const result = await this.#mail.add(message);
    if (result === "duplicate") return result;
    const lane = this.#lane(message.installationId);
    await lane.schedule(message.key);
    if (result === "failing") await lane.hasten(message.key);
    // Last, so that a resend mends an add that broke off half way.
    await this.#mail.markSeen(message);
    return "stored";
  }

  consume(consumer: Consumer): void {
    this.#consumer = consumer;
    const poll = () => {
      if (this.#hasLostContact) this.#running.abort();
      this.#followOtherProcesses(consumer).catch((error: unknown) =>
        this.#log.debug({ err: error }, "The queue cannot be polled"),
      );
    };
    this.#lastContactAt = Date.now();
    this.#poll = setInterval(poll, POLL_MS);
    poll();
  }

  async drop(installationId: number): Promise<void> {
    await this.#lane(installationId).drain();
    await this.#mail.drop(installationId);
    this.#running.abort(installationId);
  }

  async retire(installationId: number): Promise<void> {
    await this.drop(installationId);
    await this.#mail.addRetirement(installationId);
  }

  async backlog(): Promise<Backlog> {
    await this.#mail.proveWritable();
    return this.#mail.backlog();
  }

  async close(): Promise<void> {
    this.#consumer = undefined;
    const isConnected = this.#connections.prompt.status === "ready";
    if (!isConnected) this.#running.abort();
    const closing = Promise.all([...this.#lanes.values()].map((lane) => lane.close(isConnected)));
    // BullMQ would wait for ever on a Redis that goes away meanwhile.
    let isClosed = false;
    do isClosed = await Promise.race([closing.then(() => true), sleep(POLL_MS, false)]);
    while (!isClosed && !this.#hasLostContact);
    this.#running.abort();
    clearInterval(this.#poll);
    this.#connections.prompt.disconnect();
    this.#connections.patient.disconnect();
  }

  get #hasLostContact(): boolean {
    return Date.now() - this.#lastContactAt > LOCK_IN_DOUBT_MS;
  }

  /** Takes up the work that other processes queued, and the installations that they retired. */
  async #followOtherProcesses(consumer: Consumer): Promise<void> {
    const askedAt = Date.now();
    const [busy, retired] = await Promise.all([
      this.#mail.busyInstallations(),
      this.#mail.retirements(),
    ]);
    this.#lastContactAt = askedAt;
    if (!this.#consumer) return;

    for (const installationId of busy) this.#lane(installationId);
    for (const [installationId, lane] of this.#lanes) {
      if (askedAt - lane.lastUsedAt < IDLE_LANE_MS) continue;
      this.#lanes.delete(installationId);
      await lane.close(true);
    }
    for (const installationId of retired) {
      this.#running.abort(installationId);
      // A job that is still winding down could store more after the purge.
      const isBusy = this.#running.keysOf(installationId).length > 0;
      if (isBusy || this.#purged.has(installationId)) continue;
      this.#purged.add(installationId);
      await consumer.retired(installationId);
    }
  }

  #lane(installationId: number): Lane {
    const lane =
      this.#lanes.get(installationId) ?? new Lane(installationId, this.#connections, this.#log);
    this.#lanes.set(installationId, lane);
    lane.lastUsedAt = Date.now();
    if (this.#consumer) {
      lane.work(
        (key) => this.#slots(() => this.#turn(installationId, key)),
        () => this.#running.abort(installationId),
      );
    }
    return lane;
  }

  async #turn(installationId: number, key: string): Promise<number | undefined> {
    const soon = () => Date.now() + POLL_MS;
    const pausedUntil = await this.#workerMail.pausedUntil(installationId);
    if (pausedUntil > Date.now()) return pausedUntil;
    const consumer = this.#consumer;
    if (!consumer) return soon();

    const claim = await this.#workerMail.claim(installationId, key);
    if (!claim) return undefined;
    // After an outage BullMQ may hand us a job again whose aborted turn has not ended yet.
    if (this.#running.keysOf(installationId).includes(key)) return soon();

    const outcome = await this.#running.run(consumer, claim);
    if (!outcome) return soon();
    if (outcome.kind === "retry") return this.#workerMail.recordFailure(claim, outcome);
    await this.#workerMail.finish(claim);
    return undefined;
  }
}
