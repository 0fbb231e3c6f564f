import { pino } from "pino";
import { onTestFinished } from "vitest";
import { openQueue } from "../../src/queue/open-queue.ts";

/** Opens a queue that is closed when the test ends, unless the test has closed it. */
export async function openForTest(dataDirectory: string, redisUrl?: string) {
  const queue = await openQueue({ dataDirectory, redisUrl }, pino({ level: "silent" }));
  const close = queue.close.bind(queue);
  let closed: Promise<void> | undefined;
  queue.close = () => (closed ??= close());
  onTestFinished(() => queue.close());
  return queue;
}
