import { type ChildProcess, spawn } from "node:child_process";
import type { Duplex } from "node:stream";
import { packagePath } from "../../package.ts";
import { CHANNEL_FD, type ChildMessage, frame, HEADER_BYTES, messageIn } from "./protocol.ts";
import { TICK_MS, WorkClock } from "./work-clock.ts";

const NODE_FLAGS = [
  "--max-old-space-size=384",
  // The other core belongs to the other process.
  "--single-threaded-gc",
];
const HEAP_FLAGS = {
  // Most of what an examination allocates is garbage by its end, and should never be copied.
  quick: ["--initial-old-space-size=192", "--max-semi-space-size=32"],
  level: ["--heap-growing-percent=50", "--max-semi-space-size=16"],
};
const MAX_COMPLAINT_LENGTH = 4000;

export type Silence = { readonly kind: "exited" | "stalled" };

export interface ProcessOptions {
  readonly entry?: string | undefined;
  /** A command lets garbage pile up, since it ends soon. A server's memory must stay level. */
  readonly heap?: keyof typeof HEAP_FLAGS | undefined;
}

/** The parent's handle on one child. The child gets no environment, so it holds no secrets. */
export class AnalysisProcess {
  /** False until the child has loaded its code. */
  isReady = false;
  readonly #child: ChildProcess;
  readonly #channel: Duplex;
  readonly #inbox: ChildMessage[] = [];
  readonly #ended: Promise<void>;
  #unread = Buffer.alloc(0);
  #complaint = "";
  #isAlive = true;
  #wake: (() => void) | undefined;

  constructor({
    entry = packagePath("dist/review/analysis/child.js"),
    heap = "quick",
  }: ProcessOptions = {}) {
    this.#child = spawn(process.execPath, [...NODE_FLAGS, ...HEAP_FLAGS[heap], entry], {
      env: {},
      stdio: ["ignore", "ignore", "pipe", "pipe"],
    });
    this.#channel = this.#child.stdio[CHANNEL_FD] as Duplex;
    this.#channel.on("data", (chunk: Buffer) => this.#takeIn(chunk));
    // A broken pipe is followed by the child's end, which is handled below.
    this.#channel.on("error", () => undefined);
    this.#child.stderr?.on("data", (chunk: Buffer) => {
      this.#complaint = (this.#complaint + chunk.toString()).slice(0, MAX_COMPLAINT_LENGTH);
    });
    this.#ended = new Promise((resolve) => {
      const end = () => {
        this.#isAlive = false;
        this.#wake?.();
        resolve();
      };
      this.#child.on("error", end).on("close", end);
    });
  }

  get isAlive(): boolean {
    return this.#isAlive && !this.#child.killed;
  }

  /** Why it did not start. Only for a process that never was ready, which has seen no source. */
  get startFailure(): string {
    return /^\w*Error.*/m.exec(this.#complaint)?.[0] ?? "it ended without a reason";
  }

  send(message: unknown): void {
    this.#channel.write(frame(message));
  }

  /** The next message. A child that works for this long without a word is ended. */
  async receive(patienceMs: number): Promise<ChildMessage | Silence> {
    const work = new WorkClock(this.#child.pid);
    const isSilent = () => this.#inbox.length === 0 && this.#isAlive;
    while (isSilent() && work.elapsedMs < patienceMs) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
        timer = setTimeout(resolve, TICK_MS);
      });
      clearTimeout(timer);
      if (isSilent()) work.tick();
    }
    const message = this.#inbox.shift();
    if (message) return message;
    const kind = this.#isAlive ? "stalled" : "exited";
    await this.stop();
    return { kind };
  }

  stop(): Promise<void> {
    this.#child.kill("SIGKILL");
    return this.#ended;
  }

  #takeIn(chunk: Buffer): void {
    this.#unread = Buffer.concat([this.#unread, chunk]);
    while (this.#unread.length >= HEADER_BYTES) {
      const end = HEADER_BYTES + this.#unread.readUInt32LE();
      if (this.#unread.length < end) return;
      this.#inbox.push(messageIn(this.#unread.subarray(HEADER_BYTES, end)) as ChildMessage);
      this.#unread = this.#unread.subarray(end);
      this.#wake?.();
    }
  }
}
