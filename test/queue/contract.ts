import { expect, it, onTestFinished } from "vitest";
import {
  type QueuedJob,
  JOBS_PER_INSTALLATION,
  JOBS_PER_PROCESS,
  type Outcome,
  type Queue,
} from "../../src/queue/queue.ts";
import { eventually } from "../support/waiting.ts";

export interface Turn extends QueuedJob {
  readonly startedAt: number;
  end(outcome?: Outcome): void;
}

const DONE: Outcome = { kind: "done" };

/** Consumes a queue, and leaves every job running until the test ends it. */
export function consumeByHand(queue: Queue) {
  const turns: Turn[] = [];
  const retired: number[] = [];
  let isOver = false;
  queue.consume({
    run: (job) =>
      new Promise((resolve) => {
        turns.push({ ...job, startedAt: Date.now(), end: (outcome = DONE) => resolve(outcome) });
        if (isOver) resolve(DONE);
      }),
    retired: async (installationId) => void retired.push(installationId),
  });
  const release = () => {
    isOver = true;
    for (const turn of turns) turn.end();
  };
  onTestFinished(release);
  return { turns, retired, release, turn: (index: number) => eventually(() => turns[index]) };
}

export function message(key: string, id = key, installationId = 1) {
  return { installationId, key, id, body: `body of ${id}` };
}

export const emptied = (queue: Queue) =>
  eventually(async () => (await queue.backlog()).depth === 0);

function retry(inMs: number, pausesInstallation = false): Outcome {
  return { kind: "retry", at: Date.now() + inMs, failure: "502", pausesInstallation };
}

const HOUR = 3_600_000;

/** What every queue must do. Each call of `open` within one test opens the same storage. */
export function queueContract(open: () => Promise<Queue>) {
  it("runs a job once, and is then empty", async () => {
    const queue = await open();
    const { turn, turns } = consumeByHand(queue);
    expect(await queue.add(message("a"))).toBe("stored");
    const first = await turn(0);
    expect(first).toMatchObject({ installationId: 1, key: "a", bodies: ["body of a"], attempt: 1 });
    expect(await queue.backlog()).toEqual({ depth: 1, oldestAt: expect.any(Number) });
    first.end();
    await emptied(queue);
    expect(await queue.backlog()).toEqual({ depth: 0, oldestAt: undefined });
    expect(turns).toHaveLength(1);
  });

  it("gives the messages that waited for one key to one job, in order", async () => {
    const queue = await open();
    for (const id of ["z", "y", "x"]) await queue.add(message("a", id));
    expect((await queue.backlog()).depth).toBe(1);
    const { turn } = consumeByHand(queue);
    expect((await turn(0)).bodies).toEqual(["body of z", "body of y", "body of x"]);
  });

  it("runs again, afterwards, with every message that arrived during a run", async () => {
    const queue = await open();
    const { turn, turns } = consumeByHand(queue);
    await queue.add(message("a", "opened"));
    const first = await turn(0);
    await queue.add(message("a", "recheck"));
    await queue.add(message("a", "push"));
    await queue.add(message("b"));
    expect((await turn(1)).key).toBe("b");
    expect(turns).toHaveLength(2);

    first.end();
    expect(await turn(2)).toMatchObject({
      bodies: ["body of recheck", "body of push"],
      attempt: 1,
    });
  });

  it("ignores a message that it has stored before, even one that is long done", async () => {
    const queue = await open();
    await queue.add(message("a"));
    expect(await queue.add(message("a"))).toBe("duplicate");
    consumeByHand(queue).release();
    await emptied(queue);
    expect(await queue.add(message("a"))).toBe("duplicate");
    expect(await queue.add(message("b", "a"))).toBe("stored");
  });

  it("retries no earlier than asked, and counts the attempt", async () => {
    const queue = await open();
    const { turn } = consumeByHand(queue);
    await queue.add(message("a"));
    const first = await turn(0);
    const earliest = Date.now() + 400;
    first.end(retry(400));
    const second = await turn(1);
    expect(second).toMatchObject({ attempt: 2, lastFailure: "502", bodies: ["body of a"] });
    expect(second.startedAt).toBeGreaterThanOrEqual(earliest);
  });

  it("lets a new message cut a retry's wait short, with fresh attempts", async () => {
    const queue = await open();
    const { turn } = consumeByHand(queue);
    await queue.add(message("a", "opened"));
    (await turn(0)).end(retry(HOUR));
    await queue.add(message("b"));
    await turn(1);
    await queue.add(message("a", "push"));
    expect(await turn(2)).toMatchObject({ attempt: 1, bodies: ["body of opened", "body of push"] });
  });

  it("does not make a message that arrived during a failed run wait for the retry", async () => {
    const queue = await open();
    const { turn } = consumeByHand(queue);
    await queue.add(message("a", "opened"));
    const first = await turn(0);
    await queue.add(message("a", "push"));
    first.end(retry(HOUR));
    expect(await turn(1)).toMatchObject({ attempt: 1, bodies: ["body of opened", "body of push"] });
  });

  it("holds a rate-limited installation back, new messages too, and no other", async () => {
    const queue = await open();
    const { turn, turns } = consumeByHand(queue);
    await queue.add(message("a"));
    const first = await turn(0);
    const earliest = Date.now() + 1500;
    first.end(retry(1500, true));
    await queue.add(message("other", "other", 2));
    await eventually(() => turns.find(({ key }) => key === "other"));
    await queue.add(message("a", "push"));
    await queue.add(message("b"));
    await turn(3);
    const held = turns.slice(1).filter(({ installationId }) => installationId === 1);
    expect(held.map(({ startedAt }) => startedAt >= earliest)).toEqual([true, true]);
  });

  it("starts another installation's job in the middle of a burst", async () => {
    const queue = await open();
    const { turn, turns, release } = consumeByHand(queue);
    for (let number = 0; number < 50; number++) await queue.add(message(`burst-${number}`));
    await turn(JOBS_PER_INSTALLATION - 1);
    await queue.add(message("other", "other", 2));
    expect((await turn(JOBS_PER_INSTALLATION)).key).toBe("other");
    release();
    await emptied(queue);
    expect(new Set(turns.map(({ key }) => key)).size).toBe(51);
    expect(turns).toHaveLength(51);
  });

  it("runs no more jobs than a process may, and then the rest", async () => {
    const queue = await open();
    const count = JOBS_PER_PROCESS + 4;
    for (let number = 0; number < count; number++) {
      await queue.add(message(`job-${number}`, "id", number % 5));
    }
    const { turn, turns, release } = consumeByHand(queue);
    await turn(JOBS_PER_PROCESS - 1);
    await queue.backlog();
    expect(turns).toHaveLength(JOBS_PER_PROCESS);
    release();
    await emptied(queue);
    expect(turns).toHaveLength(count);
  });

  it("drops one installation's jobs, running or paused, and takes new ones after", async () => {
    const queue = await open();
    const { turn, retired } = consumeByHand(queue);
    await queue.add(message("running"));
    const running = await turn(0);
    await queue.add(message("limited"));
    (await turn(1)).end(retry(HOUR, true));
    await queue.add(message("other", "other", 2));
    const other = await turn(2);

    await queue.drop(1);
    expect([running.signal.aborted, other.signal.aborted]).toEqual([true, false]);
    running.end(retry(0));
    expect((await queue.backlog()).depth).toBe(1);
    await queue.add(message("limited", "later"));
    expect(await turn(3)).toMatchObject({ key: "limited", bodies: ["body of later"] });
    expect(retired).toEqual([]);
  });

  it("reports a retired installation, even to a consumer that starts later", async () => {
    const queue = await open();
    await queue.add(message("a"));
    await queue.retire(1);
    await queue.close();
    const { retired, turns } = consumeByHand(await open());
    await eventually(() => retired.includes(1));
    expect(turns).toEqual([]);
  });

  it("finishes the running job on closing, and keeps the waiting one", async () => {
    const queue = await open();
    const { turn } = consumeByHand(queue);
    await queue.add(message("a", "first"));
    const first = await turn(0);
    await queue.add(message("a", "second"));
    const closed = queue.close();
    await queue.add(message("follow-up", "follow-up", 1));
    expect(first.signal.aborted).toBe(false);
    first.end();
    await closed;

    const next = consumeByHand(await open());
    await next.turn(1);
    const bodies = next.turns.flatMap((job) => job.bodies);
    expect(bodies.sort()).toEqual(["body of follow-up", "body of second"]);
  });
}
