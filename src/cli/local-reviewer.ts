import { Reviewer } from "../review/reviewer.ts";

const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Lends a reviewer to one command. Its processes ignore signals, so they are ended from here. */
export async function withReviewer(work: (reviewer: Reviewer) => Promise<void>): Promise<void> {
  const reviewer = new Reviewer();
  function endBy(signal: NodeJS.Signals): void {
    void reviewer.close();
    process.kill(process.pid, signal);
  }
  for (const signal of ENDING_SIGNALS) process.once(signal, endBy);
  try {
    reviewer.warmUp();
    await work(reviewer);
  } finally {
    await reviewer.close();
    for (const signal of ENDING_SIGNALS) process.off(signal, endBy);
  }
}
