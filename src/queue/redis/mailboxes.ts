import type { Redis } from "ioredis";
import { z } from "zod";
import { type Backlog, type Message, REMEMBER_IDS_MS, type Retry } from "../queue.ts";

/** The braces keep all of our keys in one slot, as scripts need on a sharded Redis. */
export const PREFIX = "{sharp-edges}";

const BUSY = `${PREFIX}:busy`;
const RETIRED = `${PREFIX}:retired`;
const REMEMBER_RETIREMENTS_MS = 30 * 24 * 60 * 60 * 1000;
const keyList = (installationId: number) => `${PREFIX}:keys:${installationId}`;
const pause = (installationId: number) => `${PREFIX}:pause:${installationId}`;
const mailbox = (installationId: number, key: string) => `${PREFIX}:mail:${installationId}:${key}`;
const progress = (installationId: number, key: string) => `${PREFIX}:turn:${installationId}:${key}`;
const seen = ({ installationId, key, id }: Message) =>
  `${PREFIX}:seen:${installationId}:${key}:${id}`;

const ADD = `
  local mailbox, progress, keyList, busy, seen = unpack(KEYS)
  local installation, key, body, now = unpack(ARGV)
  if redis.call("EXISTS", seen) == 1 then return "duplicate" end
  if not redis.call("LPOS", mailbox, body) then redis.call("RPUSH", mailbox, body) end
  redis.call("ZADD", keyList, "NX", now, key)
  redis.call("SADD", busy, installation)
  redis.call("HDEL", progress, "attempts")
  return redis.call("HEXISTS", progress, "failure") == 1 and "failing" or "stored"`;

const CLAIM = `
  local mailbox, progress = unpack(KEYS)
  local entries = redis.call("LRANGE", mailbox, 0, -1)
  if #entries == 0 then return false end
  return { entries, redis.call("HINCRBY", progress, "attempts", 1), redis.call("HGET", progress, "failure") }`;

const FINISH = `
  local mailbox, progress, keyList, busy = unpack(KEYS)
  local installation, key = ARGV[1], ARGV[2]
  for index = 3, #ARGV do redis.call("LREM", mailbox, 1, ARGV[index]) end
  redis.call("DEL", progress)
  if redis.call("EXISTS", mailbox) == 0 then redis.call("ZREM", keyList, key) end
  if redis.call("EXISTS", keyList) == 0 then redis.call("SREM", busy, installation) end`;

const RECORD_FAILURE = `
  local mailbox, progress, pause = unpack(KEYS)
  local failure, pauseUntil = ARGV[1], tonumber(ARGV[2])
  if redis.call("EXISTS", mailbox) == 0 then return 0 end
  redis.call("HSET", progress, "failure", failure)
  if pauseUntil > tonumber(redis.call("GET", pause) or 0) then
    redis.call("SET", pause, ARGV[2], "PX", 86400000)
  end
  return redis.call("HEXISTS", progress, "attempts")`;

const claimReply = z.tuple([z.array(z.string()), z.number(), z.string().nullable()]).nullable();
const storedEntry = z.object({ id: z.string(), body: z.string() });

interface Claim {
  readonly installationId: number;
  readonly key: string;
  readonly entries: readonly string[];
  readonly bodies: readonly string[];
  readonly attempt: number;
  readonly lastFailure: string | undefined;
}

/**
 * The messages that wait for each key. BullMQ keeps only the last job added during a run, so
 * its jobs carry just the key, and what must not be lost is stored here.
 */
export class Mailboxes {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  /** "failing" means stored, for a job that has failed before and may be waiting to retry. */
  async add(message: Message): Promise<"stored" | "failing" | "duplicate"> {
    const { installationId, key, id, body } = message;
    const reply = await this.#script(
      ADD,
      [...keysOfJob(installationId, key), keyList(installationId), BUSY, seen(message)],
      [installationId, key, JSON.stringify({ id, body }), Date.now()],
    );
    return z.enum(["stored", "failing", "duplicate"]).parse(reply);
  }

  async markSeen(message: Message): Promise<void> {
    await this.#redis.set(seen(message), "", "PX", REMEMBER_IDS_MS);
  }

  async claim(installationId: number, key: string): Promise<Claim | undefined> {
    const reply = claimReply.parse(await this.#script(CLAIM, keysOfJob(installationId, key), []));
    if (!reply) return undefined;
    const [entries, attempt, lastFailure] = reply;
    const bodies = entries.map((entry) => storedEntry.parse(JSON.parse(entry)).body);
    return { installationId, key, entries, bodies, attempt, lastFailure: lastFailure ?? undefined };
  }

  async finish({ installationId, key, entries }: Claim): Promise<void> {
    await this.#script(
      FINISH,
      [...keysOfJob(installationId, key), keyList(installationId), BUSY],
      [installationId, key, ...entries],
    );
  }

  /** Returns when the job is due: now, if a message arrived during the turn. */
  async recordFailure({ installationId, key }: Claim, retry: Retry): Promise<number> {
    const mustWait = await this.#script(
      RECORD_FAILURE,
      [...keysOfJob(installationId, key), pause(installationId)],
      [retry.failure, retry.pausesInstallation ? retry.at : 0],
    );
    return mustWait ? retry.at : Date.now();
  }

  async pausedUntil(installationId: number): Promise<number> {
    return Number(await this.#redis.get(pause(installationId)));
  }

  async drop(installationId: number): Promise<void> {
    const keys = await this.#redis.zrange(keyList(installationId), "0", "-1");
    await this.#redis
      .multi()
      .del([
        keyList(installationId),
        pause(installationId),
        ...keys.flatMap((key) => keysOfJob(installationId, key)),
      ])
      .srem(BUSY, installationId)
      .exec();
  }

  async addRetirement(installationId: number): Promise<void> {
    await this.#redis.zadd(RETIRED, Date.now(), installationId);
    await this.#redis.zremrangebyscore(RETIRED, 0, Date.now() - REMEMBER_RETIREMENTS_MS);
  }

  async retirements(): Promise<number[]> {
    return (await this.#redis.zrange(RETIRED, "0", "-1")).map(Number);
  }

  /** The installations that have messages waiting. */
  async busyInstallations(): Promise<number[]> {
    return (await this.#redis.smembers(BUSY)).map(Number);
  }

  async backlog(): Promise<Backlog> {
    let depth = 0;
    let oldestAt: number | undefined;
    for (const list of (await this.busyInstallations()).map(keyList)) {
      const [count, [, first]] = await Promise.all([
        this.#redis.zcard(list),
        this.#redis.zrange(list, "0", "0", "WITHSCORES"),
      ]);
      depth += count;
      if (first !== undefined) oldestAt = Math.min(oldestAt ?? Infinity, Number(first));
    }
    return { depth, oldestAt };
  }

  /** Throws while Redis takes no writes, as a replica or a full one does. */
  async proveWritable(): Promise<void> {
    await this.#redis.set(`${PREFIX}:probe`, "", "PX", 1000);
  }

  #script(source: string, keys: string[], values: (string | number)[]): Promise<unknown> {
    return this.#redis.eval(source, keys.length, ...keys, ...values);
  }
}

function keysOfJob(installationId: number, key: string): string[] {
  return [mailbox(installationId, key), progress(installationId, key)];
}
