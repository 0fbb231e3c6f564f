import type { Call } from "./call.ts";
import { primaryLimitReply, secondaryLimitReply } from "./rate-limits.ts";
import { errorReply, type Reply } from "./reply.ts";

export interface FaultOptions {
  /** How many matching calls are hit. Default 1; `Infinity` lasts until `clear`. */
  readonly times?: number;
  /** How many matching calls pass first. */
  readonly skip?: number;
  readonly installation?: { readonly id: number };
  readonly when?: (call: Call) => boolean;
}

interface LimitOptions<Seconds> extends FaultOptions {
  /** 200 is for GraphQL, where it is the primary limit's default. */
  readonly status?: 200 | 403 | 429;
  /** How long the reply says to wait. Default 1. */
  readonly seconds?: Seconds;
}

export interface Pause {
  readonly reached: Promise<Call>;
  /** Lets the request go on. A write takes effect even if its sender has died meanwhile. */
  readonly resume: () => void;
}

/** Stands between a call and its route; `proceed` carries the call out. */
type Effect = (call: Call, proceed: () => Promise<Reply>) => Reply | Promise<Reply>;

interface Fault extends FaultOptions {
  readonly route: string;
  readonly effect: Effect;
  matches: number;
}

/** Each method takes a route: a `Call`'s operation, or `*` for any. The fault set first wins. */
export class Faults {
  readonly #operations: ReadonlySet<string>;
  #faults: Fault[] = [];

  constructor(operations: readonly string[]) {
    this.#operations = new Set([...operations, "*"]);
  }

  /** Answers with an error, and does nothing. */
  status(
    route: string,
    status: number,
    options?: FaultOptions & { readonly message?: string; readonly retryAfter?: number },
  ): void {
    const { message = "Server Error", retryAfter } = options ?? {};
    const headers: Reply["headers"] =
      retryAfter === undefined ? {} : { "retry-after": String(retryAfter) };
    this.#add(route, options, () => ({ ...errorReply(status, message), headers }));
  }

  /** Answers 200 with this body, and does nothing. */
  answer(route: string, body: object, options?: FaultOptions): void {
    this.#add(route, options, () => ({ status: 200, body }));
  }

  badGatewayBefore(route: string, options?: FaultOptions): void {
    this.status(route, 502, options);
  }

  /** Carries the call out, and then answers 502. */
  badGatewayAfter(route: string, options?: FaultOptions): void {
    this.#add(route, options, async (_call, proceed) => {
      await proceed();
      return errorReply(502, "Server Error");
    });
  }

  primaryRateLimit(route: string, options: LimitOptions<number> = {}): void {
    const { seconds = 1, status } = options;
    this.#add(route, options, ({ operation, at }) =>
      primaryLimitReply(operation, Math.ceil(at / 1000 + seconds), status),
    );
  }

  /** With `seconds: null` there is no `retry-after`. */
  secondaryRateLimit(route: string, options: LimitOptions<number | null> = {}): void {
    const { seconds = 1, status } = options;
    this.#add(route, options, () => secondaryLimitReply(seconds, status));
  }

  /** Never answers. With `after`, the call is carried out first. */
  hang(route: string, options?: FaultOptions & { readonly after?: boolean }): void {
    this.pause(route, options);
  }

  /** Holds a call until `resume`: before it is carried out or, with `after`, before it is answered. */
  pause(route: string, options?: FaultOptions & { readonly after?: boolean }): Pause {
    const reached = deferred<Call>();
    const resumed = deferred<void>();
    this.#add(route, options, async (call, proceed) => {
      const reply = options?.after ? await proceed() : undefined;
      reached.resolve(call);
      await resumed.promise;
      return reply ?? proceed();
    });
    return { reached: reached.promise, resume: resumed.resolve };
  }

  clear(): void {
    this.#faults = [];
  }

  async apply(call: Call, proceed: () => Promise<Reply>): Promise<Reply> {
    for (const fault of this.#faults) {
      const { route, installation, when, skip = 0, times = 1 } = fault;
      if (route !== "*" && route !== call.operation) continue;
      if (installation && installation.id !== call.installationId) continue;
      if (when && !when(call)) continue;
      fault.matches++;
      if (fault.matches > skip && fault.matches <= skip + times) return fault.effect(call, proceed);
    }
    return proceed();
  }

  #add(route: string, options: FaultOptions | undefined, effect: Effect): void {
    // A misspelt route would never fire, and its test would pass without the fault.
    if (!this.#operations.has(route)) throw new Error(`The local GitHub has no route ${route}`);
    this.#faults.push({ ...options, route, effect, matches: 0 });
  }
}

function deferred<T>() {
  let resolve: (value: T) => void = () => {};
  const promise = new Promise<T>((settle) => {
    resolve = settle;
  });
  return { promise, resolve };
}
