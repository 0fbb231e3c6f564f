/** Something that happened to one subject, such as a pull request. */
export interface Message {
  readonly installationId: number;
  /** Names the subject within its installation. One job runs for a key at a time. */
  readonly key: string;
  /** A message whose id was stored before, for the same key, is ignored. */
  readonly id: string;
  readonly body: string;
}

/** One turn of work on a key, covering every message that was waiting when the turn began. */
export interface QueuedJob {
  readonly installationId: number;
  readonly key: string;
  /** Oldest first. */
  readonly bodies: readonly string[];
  /** From 1, since the newest message. A turn that died with its process counts. */
  readonly attempt: number;
  readonly lastFailure: string | undefined;
  /** Fires when the job was dropped, or may have passed to another process. */
  readonly signal: AbortSignal;
}

export interface Retry {
  readonly kind: "retry";
  /** Milliseconds since the epoch. */
  readonly at: number;
  readonly failure: string;
  /** Holds back every job of the installation until then, as a rate limit demands. */
  readonly pausesInstallation: boolean;
}

export type Outcome = { readonly kind: "done" } | Retry;

export interface Consumer {
  /** Never rejects: a failure is an outcome. */
  run(job: QueuedJob): Promise<Outcome>;
  /** Called in every process for a retired installation, perhaps more than once. */
  retired(installationId: number): Promise<void>;
}

export interface Backlog {
  /** Keys with work left, whether waiting or running. */
  readonly depth: number;
  /** When the key that has waited longest was queued. */
  readonly oldestAt: number | undefined;
}

export interface Queue {
  /** Resolves once the message is safe, and rejects promptly when it cannot be. */
  add(message: Message): Promise<"stored" | "duplicate">;
  consume(consumer: Consumer): void;
  /** Discards the installation's jobs. */
  drop(installationId: number): Promise<void>;
  /** Discards the installation's jobs, and tells every consumer that it is gone for good. */
  retire(installationId: number): Promise<void>;
  /** Rejects when the queue does not work. */
  backlog(): Promise<Backlog>;
  /** Lets running jobs finish; the waiting ones stay stored. */
  close(): Promise<void>;
}

/** Says in one line why the queue cannot be opened. */
export class QueueRefusal extends Error {
  override name = "QueueRefusal";
}

/** The gap between these two is what keeps one installation from delaying another. */
export const JOBS_PER_INSTALLATION = 4;
export const JOBS_PER_PROCESS = 16;

/** GitHub Enterprise Server can resend a delivery for seven days. */
export const REMEMBER_IDS_MS = 7 * 24 * 60 * 60 * 1000;
