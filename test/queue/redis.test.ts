import { Redis } from "ioredis";
import { beforeEach, describe, expect, it, onTestFinished } from "vitest";
import { JOBS_PER_INSTALLATION } from "../../src/queue/queue.ts";
import { lacksRedis, RedisServer } from "../support/redis-server.ts";
import { eventually } from "../support/waiting.ts";
import { consumeByHand, emptied, message, queueContract } from "./contract.ts";
import { openForTest } from "./opening.ts";

describe.skipIf(lacksRedis("the BullMQ queue's tests"))("the BullMQ queue", () => {
  let redis: RedisServer;
  beforeEach(async () => {
    const server = (redis = await RedisServer.start());
    onTestFinished(() => server.stop());
  });
  const open = () => openForTest("unused", redis.url);

  queueContract(open);

  it("keeps to one job a key, and to an installation's share, across processes", async () => {
    const [one, two] = [await open(), await open()];
    const consumers = [consumeByHand(one), consumeByHand(two)];
    const turns = () => consumers.flatMap((consumer) => consumer.turns);
    await one.add(message("a", "opened"));
    await eventually(() => turns().length === 1);
    await two.add(message("a", "push"));
    for (let number = 0; number < 10; number++) await two.add(message(`burst-${number}`));
    await one.add(message("other", "other", 2));
    await eventually(() => turns().length > JOBS_PER_INSTALLATION);
    expect(turns().filter(({ key }) => key === "a")).toHaveLength(1);
    expect(turns().filter((job) => job.installationId === 1)).toHaveLength(JOBS_PER_INSTALLATION);

    for (const consumer of consumers) consumer.release();
    await emptied(one);
    expect(turns()).toHaveLength(13);
  });

  it("tells every process of a retired installation", async () => {
    const [one, two] = [await open(), await open()];
    const { turn, retired } = consumeByHand(two);
    await one.add(message("a"));
    const running = await turn(0);
    await one.retire(1);
    await eventually(() => running.signal.aborted);
    running.end();
    await eventually(() => retired.length);
    expect(retired).toEqual([1]);
  });

  it("refuses messages while Redis is away, and carries on when it is back", async () => {
    const queue = await open();
    const { turn } = consumeByHand(queue);
    await queue.add(message("before"));
    (await turn(0)).end();
    await emptied(queue);

    await redis.goAway();
    await expect(queue.add(message("during"))).rejects.toThrow();
    await expect(queue.backlog()).rejects.toThrow();
    await redis.comeBack();
    await eventually(() => queue.backlog().catch(() => false));
    expect(await queue.add(message("during"))).toBe("stored");
    expect((await turn(1)).key).toBe("during");
  });

  it("stops a job whose lock it cannot renew, and runs it again", async () => {
    const queue = await open();
    const { turn } = consumeByHand(queue);
    await queue.add(message("a"));
    const first = await turn(0);
    await redis.goAway();
    await eventually(() => first.signal.aborted);
    first.end();
    await redis.comeBack();
    expect(await turn(1)).toMatchObject({ bodies: ["body of a"], attempt: 2 });
  });

  it("closes while Redis is away", async () => {
    const queue = await open();
    const { turn } = consumeByHand(queue);
    await queue.add(message("a"));
    const running = await turn(0);
    await redis.goAway();
    await expect(queue.backlog()).rejects.toThrow();
    await queue.close();
    expect(running.signal.aborted).toBe(true);
  });

  it("closes when Redis goes away while it waits for a job", async () => {
    const queue = await open();
    const { turn } = consumeByHand(queue);
    await queue.add(message("a"));
    const running = await turn(0);
    const closed = queue.close();
    await redis.goAway();
    await closed;
    expect(running.signal.aborted).toBe(true);
  });

  it("refuses a newer schema", async () => {
    const client = new Redis(redis.url);
    await client.set("{sharp-edges}:schema-version", 99);
    client.disconnect();
    await expect(open()).rejects.toThrow(/^REDIS_URL .* newer release \(schema version 99/);
  });

  it("refuses to open without Redis, and keeps the password to itself", async () => {
    await redis.goAway();
    const error = await openForTest("unused", redis.url.replace("//", "//:hunter2@")).catch(String);
    expect(error).toMatch(/REDIS_URL cannot be used: connect ECONNREFUSED/);
    expect(error).not.toContain("hunter2");
  });
});
