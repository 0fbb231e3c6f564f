import { Redis } from "ioredis";
import type { Logger } from "pino";
import { QueueRefusal } from "../queue.ts";
import { PREFIX } from "./mailboxes.ts";

const SCHEMA_VERSION = 1;

export interface Connections {
  /** Fails at once while Redis is away, so that a webhook is refused instead of left waiting. */
  readonly prompt: Redis;
  /** Waits for Redis to return, as workers must. */
  readonly patient: Redis;
}

/** Connects to a Redis whose data this release can read. */
export async function connect(url: string, log: Logger): Promise<Connections> {
  const retryStrategy = (tries: number) => Math.min(tries * 100, 1000);
  const prompt = new Redis(url, {
    retryStrategy,
    lazyConnect: true,
    connectTimeout: 5000,
    commandTimeout: 3000,
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
  });
  let cause: Error | undefined;
  prompt.on("error", (error) => (cause = error));
  try {
    await prompt.connect();
    await checkSchemaVersion(prompt);
  } catch (error) {
    prompt.disconnect();
    if (error instanceof QueueRefusal || !(error instanceof Error)) throw error;
    throw new QueueRefusal(`REDIS_URL cannot be used: ${(cause ?? error).message}.`);
  }
  reportOutages(prompt, log);

  const patient = new Redis(url, { retryStrategy, maxRetriesPerRequest: null });
  patient.on("error", (error) => log.debug({ err: error }, "Redis connection failed"));
  return { prompt, patient };
}

async function checkSchemaVersion(redis: Redis): Promise<void> {
  const key = `${PREFIX}:schema-version`;
  await redis.set(key, SCHEMA_VERSION, "NX");
  const version = Number(await redis.get(key));
  if (version <= SCHEMA_VERSION) return;
  throw new QueueRefusal(
    `REDIS_URL holds a queue from a newer release (schema version ${version}; this one reads up to ${SCHEMA_VERSION}). Upgrade Sharp Edges.`,
  );
}

/** One line an outage, where the connection raises an error a second. */
function reportOutages(redis: Redis, log: Logger): void {
  redis.once("reconnecting", () => {
    log.error("Redis is away; webhooks are refused until it returns");
    redis.once("ready", () => {
      log.info("Redis is back");
      reportOutages(redis, log);
    });
  });
}
