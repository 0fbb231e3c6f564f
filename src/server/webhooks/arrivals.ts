import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";

/** Under a steady flood, jobs must still get on. */
const LONGEST_WAIT_MS = 1000;

/**
 * Lets webhooks go before jobs. Node accepts one connection a turn of its event loop, so in a
 * burst every turn that also serves a job delays all the acknowledgements still to come.
 */
export class Arrivals {
  #count = 0;
  #beingStored = 0;

  note(): void {
    this.#count++;
  }

  /** The last deliveries of a burst still wait for the queue when no more arrive. */
  async whileStoring<Result>(storing: Promise<Result>): Promise<Result> {
    this.#beingStored++;
    try {
      return await storing;
    } finally {
      this.#beingStored--;
    }
  }

  /** Resolves once two turns have passed with no delivery about: at once, on a quiet server. */
  async lull(): Promise<void> {
    const deadline = performance.now() + LONGEST_WAIT_MS;
    while (performance.now() < deadline) {
      const before = this.#count;
      await nextTurn();
      await nextTurn();
      if (this.#count === before && this.#beingStored === 0) return;
      await sleep(1);
    }
  }
}
