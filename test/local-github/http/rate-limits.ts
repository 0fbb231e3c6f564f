import type { Limits } from "../model/site.ts";
import type { TokenCaller } from "./credentials.ts";
import { errorReply, type Reply } from "./reply.ts";

export interface Quota {
  readonly resource: string;
  readonly limit: number;
  readonly used: number;
  readonly remaining: number;
  /** Seconds since the epoch. */
  readonly reset: number;
}

const HOUR_SECONDS = 3600;

/** The primary rate limit: requests an hour, for each installation or user. */
export class Quotas {
  readonly #limits: Limits;
  readonly #windows = new Map<string, { used: number; reset: number }>();

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  /** Returns the quota after `cost` more requests; `used` passes `limit` once it is exhausted. */
  spend(caller: TokenCaller, resource: string, cost: number): Quota {
    const key = `${resource} ${caller.kind === "user" ? caller.account.login : caller.installation.id}`;
    const now = Math.ceil(Date.now() / 1000);
    const earlier = this.#windows.get(key);
    const window =
      earlier && earlier.reset > now ? earlier : { used: 0, reset: now + HOUR_SECONDS };
    window.used += cost;
    this.#windows.set(key, window);
    const limit = this.#limits.requestsPerHour;
    return { ...window, resource, limit, remaining: Math.max(limit - window.used, 0) };
  }
}

export function resourceOf(operation: string): string {
  return operation === "graphql" ? "graphql" : "core";
}

export function quotaHeaders(quota: Partial<Quota>): Record<string, string> {
  return Object.fromEntries(
    Object.entries(quota).map(([name, value]) => [`x-ratelimit-${name}`, String(value)]),
  );
}

export function primaryLimitReply(
  operation: string,
  reset: number,
  status = operation === "graphql" ? 200 : 403,
): Reply {
  const headers = quotaHeaders({ remaining: 0, reset, resource: resourceOf(operation) });
  return { ...limitReply(status, "API rate limit exceeded for installation."), headers };
}

/** GitHub does not always say how long to wait. */
export function secondaryLimitReply(seconds: number | null, status = 403): Reply {
  const message =
    "You have exceeded a secondary rate limit. Please wait a few minutes before you try again.";
  return {
    ...limitReply(status, message),
    headers: seconds === null ? {} : { "retry-after": String(seconds) },
  };
}

function limitReply(status: number, message: string): Reply {
  return status === 200
    ? { status, body: { errors: [{ type: "RATE_LIMITED", message }] } }
    : errorReply(status, message);
}
