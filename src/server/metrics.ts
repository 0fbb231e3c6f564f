import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import type { Backlog } from "../queue/queue.ts";

/** Everything that `/metrics` shows. docs/operating.md lists the same names. */
export class Metrics {
  readonly #registry = new Registry();

  readonly webhooks = new Counter({
    ...this.#named("webhooks_total", "Webhook deliveries, by how they were answered."),
    labelNames: ["outcome"],
  });
  readonly redeliveries = new Counter(
    this.#named("redeliveries_total", "Failed deliveries that were asked for again."),
  );
  readonly jobs = new Counter({
    ...this.#named("jobs_total", "Tries of a job, by how they ended."),
    labelNames: ["kind", "outcome"],
  });
  readonly reviewSeconds = new Histogram({
    ...this.#named("review_duration_seconds", "From a review's start to its completed check."),
    buckets: [0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 180],
  });
  readonly apiCalls = new Counter({
    ...this.#named("github_api_calls_total", "Requests to GitHub; status 0 is no reply."),
    labelNames: ["method", "status"],
  });
  readonly quota = new Gauge({
    ...this.#named("github_quota_remaining", "What GitHub last said is left of a rate limit."),
    labelNames: ["installation", "resource"],
  });
  readonly comments = new Counter({
    ...this.#named("comments_total", "Comments posted, fixed and dismissed, by rule."),
    labelNames: ["rule", "event"],
  });

  readonly #queueUp = new Gauge(this.#named("queue_up", "1 while the queue can store a job."));
  readonly #queueDepth = new Gauge(this.#named("queue_depth", "Jobs waiting or running."));
  readonly #queueAge = new Gauge(
    this.#named("queue_oldest_age_seconds", "How long the oldest job has been queued."),
  );

  constructor() {
    collectDefaultMetrics({ register: this.#registry });
  }

  get contentType(): string {
    return this.#registry.contentType;
  }

  /** With no backlog, because the queue is down, its figures are unknown and not zero. */
  render(backlog: Backlog | undefined): Promise<string> {
    const now = Date.now();
    this.#queueUp.set(backlog ? 1 : 0);
    this.#queueDepth.set(backlog?.depth ?? Number.NaN);
    this.#queueAge.set(backlog ? (now - (backlog.oldestAt ?? now)) / 1000 : Number.NaN);
    return this.#registry.metrics();
  }

  #named(name: string, help: string) {
    return { name: `sharp_edges_${name}`, help, registers: [this.#registry] };
  }
}
