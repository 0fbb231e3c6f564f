import { LocalGitHub } from "../../test/local-github/index.ts";
import { ServerProcess } from "../../test/support/server-process.ts";
import type { MergedChange } from "../merged-changes.ts";

const TIMEOUT_MS = 10 * 60_000;

/** Seconds from webhook to finished check for each change but the first, which warms the server. */
export async function warmReviewSeconds(
  clone: string,
  changes: readonly MergedChange[],
): Promise<number[]> {
  const hub = await LocalGitHub.start({
    checkOpenApi: false,
    limits: { requestsPerHour: 1_000_000 },
  });
  const server = await ServerProcess.start(hub);
  try {
    const files = { ".github/sharp-edges.yml": "preset: strict\n" };
    const repository = await hub.createRepository("acme/timed", { borrow: clone, files });
    const seconds: number[] = [];
    for (const { base, head } of changes) {
      hub.webhooks.hold();
      const pull = await repository.openPullRequest({ base, head });
      const started = performance.now();
      await hub.webhooks.release();
      await pull.completedCheck(1, TIMEOUT_MS);
      seconds.push((performance.now() - started) / 1000);
    }
    return seconds.slice(1);
  } finally {
    await server.stop();
    await hub.stop();
  }
}
