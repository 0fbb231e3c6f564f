import type { Logger, ProbotOctokit } from "probot";
import { classifyFailure, isRefusal } from "../../github/failures.ts";
import type { Queue } from "../../queue/queue.ts";
import type { Metrics } from "../metrics.ts";
import { EVENTS_TO_CATCH_UP } from "./events.ts";

const INTERVAL_MS = 10 * 60 * 1000;
const SOON_MS = 5000;
/** GitHub resends for three days, Enterprise Server for seven. */
const REACH_MS = 7 * 24 * 60 * 60 * 1000;
/** Sweeps overlap, because a delivery is listed late and GitHub's clock is not ours. */
const OVERLAP_MS = 30 * 60 * 1000;
/** 10,000 deliveries: a fiftieth of the App's hourly quota. */
const MAX_PAGES = 100;

interface CatchUpParts {
  /** Authenticated as the App. */
  readonly octokit: ProbotOctokit;
  readonly queue: Queue;
  readonly metrics: Metrics;
  readonly log: Logger;
}

/** Asks for the deliveries that failed, which GitHub never resends of its own accord. */
export class CatchUp {
  readonly #parts: CatchUpParts;
  #since = Date.now() - REACH_MS;
  #timer: NodeJS.Timeout | undefined;
  #state: "resting" | "sweeping" | "stopped" = "resting";
  #dueAt = Infinity;
  #notBefore = 0;
  #failures = 0;

  constructor(parts: CatchUpParts) {
    this.#parts = parts;
  }

  start(): void {
    this.#sweepWithin(0);
  }

  /** We have just refused a delivery, and need not wait ten minutes to have it again. */
  hasten(): void {
    this.#sweepWithin(SOON_MS);
  }

  stop(): void {
    this.#state = "stopped";
    clearTimeout(this.#timer);
  }

  #sweepWithin(milliseconds: number): void {
    this.#dueAt = Math.max(Math.min(this.#dueAt, Date.now() + milliseconds), this.#notBefore);
    if (this.#state !== "resting") return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.#sweep(), Math.max(0, this.#dueAt - Date.now()));
  }

  async #sweep(): Promise<void> {
    this.#state = "sweeping";
    this.#dueAt = Infinity;
    const wait = await this.#askAgain().then(
      () => INTERVAL_MS,
      (error: unknown) => this.#waitAfter(error),
    );
    if (this.#state === "sweeping") this.#state = "resting";
    this.#sweepWithin(wait);
  }

  #waitAfter(error: unknown): number {
    this.#parts.log.warn({ err: error }, "Cannot catch up on failed deliveries");
    if (isRefusal(error)) return INTERVAL_MS;
    const failure = classifyFailure(error);
    if (failure.kind === "retry-not-before") this.#notBefore = failure.notBefore;
    return Math.min(SOON_MS * 2 ** this.#failures++, INTERVAL_MS);
  }

  async #askAgain(): Promise<void> {
    const { octokit, queue, metrics, log } = this.#parts;
    const startedAt = Date.now();
    // While the queue is down, a redelivery would only fail again.
    await queue.backlog();
    for (const [delivery, id] of await this.#failedDeliveries()) {
      if (this.#state === "stopped") return;
      try {
        await octokit.request(`POST /app/hook/deliveries/${id}/attempts`);
        metrics.redeliveries.inc();
        log.info({ delivery }, "Asked for a failed delivery again");
      } catch (error) {
        if (!isRefusal(error)) throw error;
        log.warn({ delivery, err: error }, "GitHub will not resend a delivery");
      }
    }
    this.#since = startedAt - OVERLAP_MS;
    this.#failures = 0;
  }

  /** The id of one attempt for each delivery that has never succeeded, oldest first. */
  async #failedDeliveries(): Promise<[guid: string, id: string][]> {
    const failed = new Map<string, string>();
    const succeeded = new Set<string>();
    const pages = this.#parts.octokit.paginate.iterator("GET /app/hook/deliveries", {
      per_page: 100,
    });
    let pageCount = 0;
    for await (const { data } of pages) {
      const recent = data.filter((attempt) => !isOlder(attempt.delivered_at, this.#since));
      for (const { id, guid, event, action, status_code: status } of recent) {
        if (status >= 200 && status < 300) succeeded.add(guid);
        // An id can exceed 2^53, so it stays a bigint until it is text.
        else if (matters(event, action) && !failed.has(guid)) failed.set(guid, String(id));
      }
      if (recent.length < data.length || ++pageCount === MAX_PAGES) break;
    }
    return [...failed].filter(([guid]) => !succeeded.has(guid)).reverse();
  }
}

/** A date that cannot be read is not older: a needless resend does no harm. */
function isOlder(date: string, time: number): boolean {
  return Date.parse(date) < time;
}

function matters(event: string, action: string | null | undefined): boolean {
  if (action) return EVENTS_TO_CATCH_UP.includes(`${event}.${action}`);
  return EVENTS_TO_CATCH_UP.some((name) => name.startsWith(`${event}.`));
}
