import { setImmediate as nextTurn } from "node:timers/promises";

/** Under a steady flood, jobs must still get on. */
const LONGEST_WAIT_MS = 1000;

/**
 * Lets webhooks go before jobs. Node accepts one connection a turn of its event loop, so in a
 * burst every turn that also serves a job delays all the acknowledgements still to come.
 */
export class Arrivals {
  #count = 0;

  note(): void {
    this.#count++;
  }

  /** Resolves once two turns have passed with no arrival: at once, on a quiet server. */
  async lull(): Promise<void> {
    const deadline = performance.now() + LONGEST_WAIT_MS;
    let before;
    do {
      before = this.#count;
      await nextTurn();
      await nextTurn();
    } while (this.#count !== before && performance.now() < deadline);
  }
}
