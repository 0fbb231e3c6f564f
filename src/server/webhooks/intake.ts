import type { Logger } from "pino";
import type { Queue } from "../../queue/queue.ts";
import type { Installations } from "../jobs/installations.ts";
import { logFields, type StoredJob, toMessage } from "../jobs/stored-job.ts";
import type { Worker } from "../jobs/worker.ts";
import type { Arrivals } from "./arrivals.ts";
import type { EventEffects } from "./events.ts";
import type { Suspensions } from "./suspensions.ts";

/** The queue failed, so the delivery must not be acknowledged. */
export class NotStored extends Error {
  override name = "NotStored";
}

interface IntakeParts {
  readonly queue: Queue;
  readonly worker: Worker;
  readonly installations: Installations;
  readonly suspensions: Suspensions;
  readonly arrivals: Arrivals;
  readonly log: Logger;
}

/** What events do to the queue. */
export function createIntake(parts: IntakeParts): EventEffects {
  const { queue, worker, installations, suspensions, arrivals, log } = parts;
  return {
    async enqueue(stored: StoredJob) {
      const result = await arrivals.whileStoring(safely(queue.add(toMessage(stored))));
      log.info(logFields(stored), result === "stored" ? "Job queued" : "Delivery seen before");
      if (result === "stored") void worker.hurry(stored);
    },
    async suspend(installation, since) {
      if (!(await suspensions.isInForce(installation, since))) return;
      await safely(queue.drop(installation));
      installations.forgetPause(installation);
      log.info({ installation }, "Installation suspended; its jobs are dropped");
    },
    unsuspend: (installation) => suspensions.noteLifted(installation),
    async uninstall(installation) {
      await safely(queue.retire(installation));
      installations.forgetPause(installation);
      log.info({ installation }, "App uninstalled; its jobs are dropped");
    },
    renewToken: (installation) => installations.renewToken(installation),
  };
}

function safely<Result>(storing: Promise<Result>): Promise<Result> {
  return storing.catch((cause: unknown) => {
    throw new NotStored("The queue is not available.", { cause });
  });
}
