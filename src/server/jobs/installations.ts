import { setTimeout as sleep } from "node:timers/promises";
import type { Logger, Probot, ProbotOctokit } from "probot";
import { z } from "zod";
import {
  classifyFailure,
  HeldBack,
  type Pause,
  statusOf,
  unlessRefused,
} from "../../github/failures.ts";
import type { Installation } from "../../github/installation.ts";
import type { Metrics } from "../metrics.ts";

/**
 * A running job sits out a pause this short, and gives up its slot for a longer one. Without the
 * wait, a call that is always told to come back would block the one that reports its failure.
 */
const SHORT_PAUSE_MS = 5000;

const grant = z.object({ permissions: z.object({ contents: z.string().optional() }).optional() });

/** Lends a job the client of its installation. */
export class Installations {
  readonly #probot: Probot;
  readonly #appId: number;
  readonly #metrics: Metrics;
  readonly #staleTokens = new Set<number>();
  /** The queue holds back the jobs that wait; this, the calls of those that are running. */
  readonly #pauses = new Map<number, Pause>();
  #app: Promise<Installation["app"]> | undefined;

  constructor(probot: Probot, appId: number, metrics: Metrics) {
    this.#appId = appId;
    this.#probot = probot;
    this.#metrics = metrics;
  }

  /** The client sends nothing more once the signal has fired. */
  async connect(
    installationId: number,
    log: Logger,
    { signal, attempt }: Pick<Installation, "signal" | "attempt">,
  ): Promise<Installation> {
    const octokit = await this.#probot.auth(installationId);
    const refresh = this.#staleTokens.has(installationId);
    const [token, app] = await Promise.all([
      octokit.auth({ type: "installation", installationId, refresh }),
      this.#identity(),
    ]);
    this.#staleTokens.delete(installationId);
    this.#watch(octokit, installationId, signal);
    return {
      octokit,
      app,
      mayWriteContents: grant.parse(token).permissions?.contents === "write",
      attempt,
      log,
      signal,
      countComment: (event, rule) => this.#metrics.comments.inc({ rule, event }),
    };
  }

  /** Saves the first job a round trip. If this fails, that job asks again. */
  warmUp(): void {
    this.#identity().catch(() => undefined);
  }

  /** Probot keeps a token for an hour, even one that was revoked or lacks a new permission. */
  renewToken(installationId: number): void {
    this.#staleTokens.add(installationId);
  }

  /** To go with the dropping of the installation's jobs, which ends their pause. */
  forgetPause(installationId: number): void {
    this.#pauses.delete(installationId);
  }

  #watch(octokit: ProbotOctokit, installationId: number, signal: AbortSignal): void {
    octokit.hook.before("request", async (options) => {
      await this.#honourPause(installationId, signal);
      options.request = { signal, ...options.request };
    });
    octokit.hook.after("request", ({ headers }) => this.#recordQuota(installationId, headers));
    octokit.hook.error("request", (error) => {
      if (statusOf(error) === 401) this.renewToken(installationId);
      const failure = classifyFailure(error);
      if (failure.kind === "retry-not-before") this.#pause(installationId, failure);
      if ("response" in error) this.#recordQuota(installationId, error.response?.headers ?? {});
      throw error;
    });
  }

  async #honourPause(installationId: number, signal: AbortSignal): Promise<void> {
    for (;;) {
      signal.throwIfAborted();
      const pause = this.#pauses.get(installationId);
      if (pause === undefined || pause.notBefore <= Date.now()) return;
      const remaining = pause.notBefore - Date.now();
      if (remaining > SHORT_PAUSE_MS) throw new HeldBack(pause);
      await sleep(remaining);
    }
  }

  #pause(installationId: number, pause: Pause): void {
    const isLonger = pause.notBefore > (this.#pauses.get(installationId)?.notBefore ?? 0);
    if (isLonger) this.#pauses.set(installationId, pause);
  }

  #recordQuota(installation: number, headers: Record<string, string | number | undefined>): void {
    const remaining = Number(headers["x-ratelimit-remaining"]);
    const resource = headers["x-ratelimit-resource"] ?? "core";
    if (Number.isFinite(remaining)) this.#metrics.quota.set({ installation, resource }, remaining);
  }

  #identity(): Promise<Installation["app"]> {
    this.#app ??= this.#probot
      .auth()
      .then((octokit) => unlessRefused(octokit.request("GET /app")))
      .then((reply) => ({ id: reply?.data?.id ?? this.#appId, slug: reply?.data?.slug }))
      .catch((error: unknown) => {
        this.#app = undefined;
        throw error;
      });
    return this.#app;
  }
}
