import type { Logger, Probot, ProbotOctokit } from "probot";
import { z } from "zod";
import { statusOf } from "../github/failures.ts";
import type { Installation } from "../github/installation.ts";
import type { Metrics } from "./metrics.ts";

const appReply = z.object({ id: z.number(), slug: z.string() });
const grant = z.object({ permissions: z.object({ contents: z.string().optional() }).optional() });

/** Lends a job the client of its installation. */
export class Installations {
  readonly #probot: Probot;
  readonly #metrics: Metrics;
  readonly #staleTokens = new Set<number>();
  #app: Promise<Installation["app"]> | undefined;

  constructor(probot: Probot, metrics: Metrics) {
    this.#probot = probot;
    this.#metrics = metrics;
  }

  /** The client sends nothing more once the signal has fired. */
  async connect(installationId: number, log: Logger, signal: AbortSignal): Promise<Installation> {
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
      mayWriteContents: async () => grant.parse(token).permissions?.contents === "write",
      log,
      signal,
      countComment: (event, rule) => this.#metrics.comments.inc({ rule, event }),
    };
  }

  /** Probot keeps a token for an hour, even one that was revoked or lacks a new permission. */
  renewToken(installationId: number): void {
    this.#staleTokens.add(installationId);
  }

  #watch(octokit: ProbotOctokit, installationId: number, signal: AbortSignal): void {
    octokit.hook.before("request", (options) => {
      signal.throwIfAborted();
      options.request = { signal, ...options.request };
    });
    octokit.hook.after("request", ({ headers }) => this.#recordQuota(installationId, headers));
    octokit.hook.error("request", (error) => {
      if (statusOf(error) === 401) this.renewToken(installationId);
      if ("response" in error) this.#recordQuota(installationId, error.response?.headers ?? {});
      throw error;
    });
  }

  #recordQuota(installation: number, headers: Record<string, string | number | undefined>): void {
    const remaining = Number(headers["x-ratelimit-remaining"]);
    const resource = headers["x-ratelimit-resource"] ?? "core";
    if (Number.isFinite(remaining)) this.#metrics.quota.set({ installation, resource }, remaining);
  }

  #identity(): Promise<Installation["app"]> {
    this.#app ??= this.#probot
      .auth()
      .then((octokit) => octokit.request("GET /app"))
      .then(({ data }) => appReply.parse(data))
      .catch((error: unknown) => {
        this.#app = undefined;
        throw error;
      });
    return this.#app;
  }
}
