import { setTimeout as sleep } from "node:timers/promises";
import { packageVersion } from "../package.ts";
import { createLog } from "./log.ts";
import { readEnvironment } from "./settings/environment.ts";
import { readSettings } from "./settings/settings.ts";

/** A job that is cut off after this long is not lost: it resumes as after a crash. */
const DRAIN_MS = 120_000;

/** Runs the GitHub App until SIGTERM or SIGINT, and then ends the process. */
export async function serve(): Promise<never> {
  const env = readEnvironment();
  const settings = readSettings(env);
  const log = createLog(settings.logLevel);
  // Node would print every property of the error, a request's body among them.
  process.on("uncaughtException", (err) => {
    log.fatal({ err }, "Crashed");
    process.exit(1);
  });
  // Node's own listener would print a line that is not JSON.
  process.removeAllListeners("warning").on("warning", (err) => log.warn({ err }, "Node warns"));
  const signalled = new Promise<string>((resolve) => {
    process.on("SIGTERM", resolve).on("SIGINT", resolve);
  });

  // Loaded only now, so that a wrong setting is refused at once.
  const { start } = await import("./start.ts");
  const server = await start(settings, env, log);
  const queue = settings.redisUrl ? "redis" : "sqlite";
  log.info({ url: server.url, version: packageVersion(), queue }, `Listening on ${server.url}`);

  log.info({ signal: await signalled }, "Stopping once the running jobs have finished");
  const hasDrained = await Promise.race([server.stop().then(() => true), sleep(DRAIN_MS, false)]);
  log.info(hasDrained ? "Stopped" : "Stopped with jobs unfinished; they stay in the queue");
  process.exit(hasDrained ? 0 : 1);
}
