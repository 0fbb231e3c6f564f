import { LocalGitHub, type PullRequest, type Repository } from "../../test/local-github/index.ts";
import { RedisServer } from "../../test/support/redis-server.ts";
import { ServerProcess } from "../../test/support/server-process.ts";
import { watchMemory } from "./memory.ts";

const INSTALLATIONS = 10;
/** A larger run sends bursts of this size back to back, without waiting for any review. */
const BURST = 200;
const PATIENCE_MS_EACH = 2000;

export type QueueKind = "sqlite" | "redis";

export interface Figures {
  readonly queue: QueueKind;
  readonly pullRequests: number;
  readonly lost: number;
  readonly doubled: number;
  readonly unacknowledged: number;
  readonly p99AcknowledgementMs: number;
  readonly seconds: number;
  readonly peakMegabytes: number;
  /** Heaps and caches fill in the first half of a long run, and a leak would go on. */
  readonly firstHalfMegabytes: number;
}

/** Starts everything afresh, sends the pull requests, and waits until the queue is empty. */
export async function runLoad(queue: QueueKind, count: number): Promise<Figures> {
  const hub = await LocalGitHub.start({ checkOpenApi: false, limits: { requestsPerHour: 1e9 } });
  const redis = queue === "redis" ? await RedisServer.start() : undefined;
  let server: ServerProcess | undefined;
  try {
    server = await ServerProcess.start(hub, { redisUrl: redis?.url });
    return { queue, pullRequests: count, ...(await measure(hub, server, count)) };
  } finally {
    await server?.stop();
    await redis?.stop();
    await hub.stop();
  }
}

async function measure(hub: LocalGitHub, server: ServerProcess, count: number) {
  const { pulls, bursts } = await prepare(hub, count);
  if (server.pid === undefined) throw new Error("The server is not running.");
  const stopWatching = watchMemory(server.pid);
  const startedAt = performance.now();
  for (const send of bursts) await send();
  await server.idle(60_000 + count * PATIENCE_MS_EACH, 250);
  const seconds = (performance.now() - startedAt) / 1000;

  const { deliveries } = hub.webhooks;
  const times = deliveries.map(({ milliseconds }) => milliseconds).sort((a, b) => a - b);
  return {
    lost: pulls.filter(isLost).length,
    doubled: pulls.filter(isDoubled).length,
    unacknowledged: deliveries.filter(({ statusCode }) => statusCode !== 202).length,
    p99AcknowledgementMs: Math.round(times[Math.ceil(times.length * 0.99) - 1] ?? Infinity),
    seconds: Number(seconds.toFixed(1)),
    ...peaksOf(await stopWatching()),
  };
}

/** Makes the pull requests beforehand, so that git's time is not counted as the server's. */
async function prepare(hub: LocalGitHub, count: number) {
  const repositories: Repository[] = [];
  for (let index = 0; index < INSTALLATIONS; index++) {
    repositories.push(await hub.createRepository(`org-${index}/shop`, { files: BASE }));
  }
  hub.webhooks.hold();
  const pulls: PullRequest[] = [];
  while (pulls.length < count) {
    const round = repositories.slice(0, count - pulls.length);
    const opening = round.map((repo, index) =>
      repo.openPullRequest({ files: change(pulls.length + index) }),
    );
    pulls.push(...(await Promise.all(opening)));
  }
  const events = hub.webhooks.takeHeld();
  const bursts = Array.from({ length: Math.ceil(count / BURST) }, (_, index) => () => {
    const burst = events.slice(index * BURST, (index + 1) * BURST);
    hub.webhooks.duplicateNext(Math.ceil(burst.length / 10));
    return Promise.all(burst.map((event) => hub.webhooks.send(event)));
  });
  return { pulls, bursts };
}

function isLost({ reviewComments, checkRuns }: PullRequest): boolean {
  return reviewComments.length === 0 || !checkRuns.some((run) => run.status === "completed");
}

function isDoubled({ reviews, reviewComments, checkRuns }: PullRequest): boolean {
  return reviews.length > 1 || reviewComments.length > 1 || checkRuns.length > 1;
}

function classOf(name: string, ...members: string[]): string {
  const filler = Array.from(
    { length: 20 },
    (_, index) => `int Step${index}(int value) => value > ${index} ? value - 1 : value + 1;`,
  );
  return `using System;\n\nclass ${name}\n{\n    ${[...members, ...filler].join("\n    ")}\n}\n`;
}

function peaksOf(megabytes: readonly number[]) {
  const firstHalf = megabytes.slice(0, Math.ceil(megabytes.length / 2));
  return {
    peakMegabytes: Math.round(Math.max(...megabytes)),
    firstHalfMegabytes: Math.round(Math.max(...firstHalf)),
  };
}

const BASE = Object.fromEntries(
  Array.from({ length: 20 }, (_, index) => [`src/Part${index}.cs`, classOf(`Part${index}`)]),
);

/** Two files, the median of real pull requests, with one hazard. No two changes share a blob. */
function change(number: number) {
  return {
    [`src/Order${number}.cs`]: classOf(`Order${number}`, "Guid NewId() => new Guid();"),
    "src/Part0.cs": classOf("Part0", `Order${number} Latest { get; } = new();`),
  };
}
