import type { Failure } from "../../github/failures.ts";
import type { Retry } from "../../queue/queue.ts";

/** The waits between tries. After the last try, a minute in all, the check run says why. */
const WAITS_SECONDS = [1, 2, 4, 8, 15, 30];
const TRIES = WAITS_SECONDS.length + 1;

/** While GitHub cannot even be told that we gave up, the job is kept, for about a day. */
const LONGEST_WAIT_SECONDS = 300;
const LAST_ATTEMPT = 600;

/** Past the last try, giving up alternates with trying again, in case the outage has ended. */
export function stepOf(attempt: number): "run" | "give-up" | "abandon" {
  if (attempt > LAST_ATTEMPT) return "abandon";
  return attempt > TRIES && (attempt - TRIES) % 2 === 1 ? "give-up" : "run";
}

export function retryAfter(attempt: number, failure: Failure, now = Date.now()): Retry {
  const isTold = failure.kind === "retry-not-before";
  const at = isTold ? Math.max(failure.notBefore, now + 1000) : now + waitSeconds(attempt) * 1000;
  return { kind: "retry", at: Math.ceil(at), failure: failure.reason, pausesInstallation: isTold };
}

function waitSeconds(attempt: number): number {
  if (stepOf(attempt + 1) === "give-up") return 0;
  return WAITS_SECONDS[attempt - 1] ?? Math.min(attempt * 3, LONGEST_WAIT_SECONDS);
}
