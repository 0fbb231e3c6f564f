import type { ProbotOctokit } from "probot";
import { isRefusal } from "../../github/failures.ts";

const LATE_MS = 60_000;
/** Well within the ten seconds that GitHub waits for a delivery's reply. */
const PATIENCE_MS = 3000;

/** Tells a suspension from the late news of one that is over, which must not drop live jobs. */
export class Suspensions {
  /** Authenticated as the App. */
  readonly #octokit: Pick<ProbotOctokit, "request">;
  readonly #lifted = new Set<number>();

  constructor(octokit: Pick<ProbotOctokit, "request">) {
    this.#octokit = octokit;
  }

  noteLifted(installationId: number): void {
    this.#lifted.add(installationId);
  }

  /** GitHub is asked only if the news is old, or may have been overtaken. */
  async isInForce(installationId: number, since: string | null | undefined): Promise<boolean> {
    const isLate = Date.now() - Date.parse(since ?? "") > LATE_MS;
    if (!isLate && !this.#lifted.has(installationId)) return true;
    try {
      const { data } = await this.#octokit.request("GET /app/installations/{installation_id}", {
        installation_id: installationId,
        request: { signal: AbortSignal.timeout(PATIENCE_MS) },
      });
      return data.suspended_at !== null;
    } catch (error) {
      // In an outage the jobs are kept: those of a suspended installation end when refused a token.
      return isRefusal(error);
    }
  }
}
