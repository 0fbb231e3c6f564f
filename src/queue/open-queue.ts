import type { Logger } from "pino";
import type { Queue } from "./queue.ts";

interface QueueLocation {
  readonly dataDirectory: string;
  readonly redisUrl: string | undefined;
}

/** Loads only the queue that is used: BullMQ alone takes half a second. */
export async function openQueue(location: QueueLocation, log: Logger): Promise<Queue> {
  if (location.redisUrl !== undefined) {
    const { RedisQueue } = await import("./redis/redis-queue.ts");
    return RedisQueue.open(location.redisUrl, log);
  }
  const { SqliteQueue } = await import("./sqlite/sqlite-queue.ts");
  return new SqliteQueue(location.dataDirectory, log);
}
