import { AnalysisProcess, type ProcessOptions } from "./analysis-process.ts";

/** How long a job keeps a process while another waits. */
const TURN_MS = 1000;

export interface Lease {
  readonly process: AnalysisProcess;
  /** True once the holder should let a waiting job have its turn. */
  isOverdue(): boolean;
  release(): void;
}

interface Slot {
  process: AnalysisProcess | undefined;
  /** Whose parsed files the process may still hold. */
  readonly served: Set<string>;
  holder: string | undefined;
  lastHolder: string | undefined;
}

interface Waiter {
  readonly resolve: (lease: Lease) => void;
  readonly reject: (error: Error) => void;
}

/** A fixed number of analysis processes, started on demand and lent to installations in turn. */
export class AnalysisPool {
  readonly #slots: readonly Slot[];
  /** By scope, in the order in which they are next served. */
  readonly #waiting = new Map<string, Waiter[]>();
  readonly #options: ProcessOptions;
  #isClosed = false;

  constructor(
    readonly size: number,
    options: ProcessOptions = {},
  ) {
    this.#options = options;
    this.#slots = Array.from({ length: size }, () => ({
      process: undefined,
      served: new Set(),
      holder: undefined,
      lastHolder: undefined,
    }));
  }

  warmUp(): void {
    const [slot] = this.#slots;
    if (slot && !this.#isClosed) this.#processOf(slot);
  }

  acquire(scope: string): Promise<Lease> {
    return new Promise((resolve, reject) => {
      this.#waiting.set(scope, [...(this.#waiting.get(scope) ?? []), { resolve, reject }]);
      this.#dispatch();
    });
  }

  /** Ends the processes that hold an installation's code. Another's task there is run again. */
  forget(scope: string): void {
    for (const slot of this.#slots) if (slot.served.has(scope)) void slot.process?.stop();
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    this.#dispatch();
    await Promise.all(this.#slots.flatMap((slot) => slot.process?.stop() ?? []));
  }

  #dispatch(): void {
    for (let scope = this.#nextScope(); scope !== undefined; scope = this.#nextScope()) {
      const free = this.#slots.filter(({ holder }) => holder === undefined);
      const slot = free.find(({ lastHolder }) => lastHolder === scope) ?? free[0];
      if (!slot && !this.#isClosed) return;

      const [waiter, ...others] = this.#waiting.get(scope) ?? [];
      this.#waiting.delete(scope);
      if (others.length > 0) this.#waiting.set(scope, others);
      if (slot && !this.#isClosed) waiter?.resolve(this.#lend(slot, scope));
      else waiter?.reject(new Error("The analysis processes have been stopped."));
    }
  }

  /** An installation that has no process comes before one that has. */
  #nextScope(): string | undefined {
    const scopes = [...this.#waiting.keys()];
    return scopes.find((scope) => this.#slots.every(({ holder }) => holder !== scope)) ?? scopes[0];
  }

  #lend(slot: Slot, scope: string): Lease {
    const process = this.#processOf(slot);
    const turnEnd = performance.now() + TURN_MS;
    slot.holder = slot.lastHolder = scope;
    slot.served.add(scope);
    return {
      process,
      isOverdue: () => this.#waiting.size > 0 && performance.now() > turnEnd,
      release: () => {
        slot.holder = undefined;
        this.#dispatch();
      },
    };
  }

  #processOf(slot: Slot): AnalysisProcess {
    if (slot.process?.isAlive) return slot.process;
    slot.served.clear();
    slot.process = new AnalysisProcess(this.#options);
    return slot.process;
  }
}
