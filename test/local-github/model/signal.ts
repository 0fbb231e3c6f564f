type Truthy<T> = Exclude<T, false | null | undefined>;

const RETEST_MILLISECONDS = 200;

/** Lets a test wait for a condition rather than for a time. */
export class Signal {
  readonly #sleepers = new Set<() => void>();

  notify(): void {
    for (const wake of this.#sleepers) wake();
  }

  async until<T>(
    condition: () => T | Promise<T>,
    what: string,
    timeout = 240_000,
  ): Promise<Truthy<T>> {
    const deadline = Date.now() + timeout;
    for (;;) {
      const value = await condition();
      if (value) return value as Truthy<T>;
      if (Date.now() >= deadline) throw new Error(`Waited ${timeout} ms in vain for ${what}`);
      await this.#sleep();
    }
  }

  /** Also wakes by itself, for conditions on things outside the local GitHub. */
  #sleep(): Promise<void> {
    return new Promise((resolve) => {
      const wake = () => {
        clearTimeout(timer);
        this.#sleepers.delete(wake);
        resolve();
      };
      const timer = setTimeout(wake, RETEST_MILLISECONDS);
      this.#sleepers.add(wake);
    });
  }
}
