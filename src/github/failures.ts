/** What to do about a job that threw. The reason is fit to show in a check run or a log. */
export type Failure =
  | { readonly kind: "retry"; readonly reason: string }
  | Pause
  | { readonly kind: "permanent"; readonly reason: string };

/** A rate limit, which holds for the whole installation. */
export interface Pause {
  readonly kind: "retry-not-before";
  readonly reason: string;
  /** In epoch milliseconds. */
  readonly notBefore: number;
}

/** What Octokit's REST and GraphQL errors carry; an error of any other kind has none of it. */
interface ApiError extends Error {
  readonly status?: number;
  readonly response?: { readonly headers?: Headers };
  readonly headers?: Headers;
  readonly errors?: readonly { readonly type?: string }[];
}

type Headers = Readonly<Record<string, string | number | undefined>>;

/** GitHub asks for a minute's pause when it names no time. */
const DEFAULT_PAUSE_MS = 60_000;

// A 401 is not here because the next try has a new token, nor a 404 because GitHub's replicas
// can lag behind the event that announced a commit.
const PERMANENT_STATUSES = new Set([400, 403, 405, 410, 422, 451, 501]);

/** In place of a request that was not sent, because an earlier one was told to wait. */
export class HeldBack extends Error {
  constructor(readonly pause: Pause) {
    super(pause.reason);
  }
}

export function classifyFailure(error: unknown, now = Date.now()): Failure {
  if (!(error instanceof Error)) return { kind: "retry", reason: "an internal error occurred" };
  if (error instanceof HeldBack) return error.pause;
  const notBefore = pauseEnd(error, now);
  const status = statusOf(error);
  if (notBefore !== undefined) {
    const isOutage = status !== undefined && status >= 500;
    const reason = isOutage ? `GitHub answered ${status}` : "GitHub's rate limit was reached";
    return { kind: "retry-not-before", reason, notBefore };
  }
  const message = firstLine(error.message);
  if (status === undefined) return { kind: "retry", reason: message };
  const reason = `GitHub answered ${status}: ${message}`;
  return { kind: PERMANENT_STATUSES.has(status) ? "permanent" : "retry", reason };
}

/** The status of GitHub's reply. Octokit also calls a network error 500, but gives it no response. */
export function statusOf(error: unknown): number | undefined {
  if (!(error instanceof Error)) return undefined;
  const { status, response }: ApiError = error;
  return response === undefined ? undefined : status;
}

/** Whether GitHub understood the request and said no, so that asking again would not help. */
export function isRefusal(error: unknown): boolean {
  if (!(error instanceof Error) || pauseEnd(error, Date.now()) !== undefined) return false;
  const status = statusOf(error);
  if (status !== undefined) return status === 404 || PERMANENT_STATUSES.has(status);
  // GraphQL answers 200 to everything; only its words tell an outage from a refusal.
  const { errors }: ApiError = error;
  const isOutage = /something went wrong|timeout|timed out/i.test(error.message);
  return (
    errors !== undefined && !isOutage && !errors.some(({ type }) => type === "SERVICE_UNAVAILABLE")
  );
}

/** The reply, or undefined where GitHub answers 404. */
export async function unlessMissing<Reply>(request: Promise<Reply>): Promise<Reply | undefined> {
  try {
    return await request;
  } catch (error) {
    if (statusOf(error) === 404) return undefined;
    throw error;
  }
}

/** The reply, or undefined where GitHub refuses. For what a review can do without. */
export async function unlessRefused<Reply>(request: Promise<Reply>): Promise<Reply | undefined> {
  try {
    return await request;
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}

function pauseEnd(error: ApiError, now: number): number | undefined {
  const headers = error.response?.headers ?? error.headers ?? {};
  // GitHub gives seconds; a proxy in front of it may give a date.
  const retryAfter = String(headers["retry-after"]);
  const toldEnd = /^[\d.]+$/.test(retryAfter)
    ? now + Number(retryAfter) * 1000
    : Date.parse(retryAfter);
  if (Number.isFinite(toldEnd)) return toldEnd;

  const isSpent = String(headers["x-ratelimit-remaining"]) === "0";
  const isLimited =
    error.status === 429 ||
    (error.status === 403 && (isSpent || /rate limit|abuse/i.test(error.message))) ||
    // Spam protection shares its status with validation errors.
    (error.status === 422 && /too quickly/i.test(error.message)) ||
    error.errors?.some(({ type }) => type?.startsWith("RATE_LIMIT"));
  if (!isLimited) return undefined;

  const reset = Number(headers["x-ratelimit-reset"]);
  return isSpent && Number.isFinite(reset) ? reset * 1000 : now + DEFAULT_PAUSE_MS;
}

/** A proxy's error can be a whole page of HTML, and Octokit appends a link to GitHub's manual. */
function firstLine(message: string): string {
  const [line = ""] = message.trim().split("\n", 1);
  return line.slice(0, 200).replace(/ - https?:\S*$/, "");
}
