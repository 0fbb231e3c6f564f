import { mkdirSync } from "node:fs";
import type { Server } from "node:http";
import type { Logger } from "pino";
import { JobRunner } from "../github/job-runner.ts";
import { openQueue } from "../queue/open-queue.ts";
import { Reviewer } from "../review/reviewer.ts";
import { type IndexStore, openIndexStore } from "../source/index-store.ts";
import { close, createReplyServer, listen } from "./http.ts";
import { Installations } from "./jobs/installations.ts";
import { Worker } from "./jobs/worker.ts";
import { Metrics } from "./metrics.ts";
import { createFetch, type Fetch } from "./network.ts";
import { createProbot } from "./probot.ts";
import { createRoutes } from "./routes.ts";
import type { Environment } from "./settings/environment.ts";
import type { Settings } from "./settings/settings.ts";
import { unusable } from "./settings/settings-error.ts";
import { Arrivals } from "./webhooks/arrivals.ts";
import { CatchUp } from "./webhooks/catch-up.ts";
import { connectEvents } from "./webhooks/events.ts";
import { createIntake } from "./webhooks/intake.ts";
import { Suspensions } from "./webhooks/suspensions.ts";
import { relayWebhooks } from "./webhooks/webhook-proxy.ts";
import { createWebhookRoute } from "./webhooks/webhook-route.ts";

interface RunningServer {
  readonly url: string;
  /** Takes no more work, and waits for the jobs that are running. */
  stop(): Promise<void>;
}

/** Connects the server's parts and starts them. */
export async function start(
  settings: Settings,
  env: Environment,
  log: Logger,
): Promise<RunningServer> {
  const metrics = new Metrics();
  const arrivals = new Arrivals();
  const send = counted(createFetch(env), metrics);
  const fetch: Fetch = (input, init) => arrivals.lull().then(() => send(input, init));
  const probot = await createProbot(settings, fetch);
  const installations = new Installations(probot, settings.appId, metrics);
  const indexStore = openIndex(settings);
  const reviewer = new Reviewer({ indexStore, heap: "level" });
  const queue = await openQueue(settings, log);
  const runner = new JobRunner({ publicUrl: settings.publicUrl, reviewer }, indexStore.notes);
  const asApp = await probot.auth();
  const catchUp = new CatchUp({ octokit: asApp, queue, metrics, log });
  const purge = (installationId: number) => {
    runner.forget(installationId);
    reviewer.forget(String(installationId));
  };
  const worker = new Worker({ queue, runner, installations, metrics, arrivals, log, purge });
  const suspensions = new Suspensions(asApp);
  const intake = createIntake({ queue, worker, installations, suspensions, arrivals, log });
  connectEvents(probot, settings.appId, intake);

  const onNotStored = () => catchUp.hasten();
  const receiveWebhook = createWebhookRoute({ probot, metrics, log, onNotStored });
  const { webhookPath, webhookProxyUrl } = settings;
  const http = createReplyServer(
    createRoutes({ webhookPath, receiveWebhook, queue, metrics }),
    (err) => log.warn({ err }, "A request failed"),
  );
  http.on("connection", () => arrivals.note()).on("request", () => arrivals.note());
  const url = await listenAsSet(http, settings).catch(async (error: unknown) => {
    await Promise.all([queue.close(), reviewer.close()]);
    throw error;
  });

  reviewer.warmUp();
  installations.warmUp();
  queue.consume(worker);
  const stopRelay = webhookProxyUrl
    ? await relayWebhooks(webhookProxyUrl, url + webhookPath, env, log)
    : undefined;
  catchUp.start();

  return {
    url,
    async stop() {
      catchUp.stop();
      await stopRelay?.();
      await close(http);
      await queue.close();
      await reviewer.close();
    },
  };
}

function openIndex({ dataDirectory }: Settings): IndexStore {
  try {
    mkdirSync(dataDirectory, { recursive: true, mode: 0o700 });
    return openIndexStore(dataDirectory);
  } catch (error) {
    throw unusable(`DATA_DIR ${dataDirectory}`, error);
  }
}

async function listenAsSet(http: Server, { host, port }: Settings): Promise<string> {
  const name = host.includes(":") ? `[${host}]` : host;
  try {
    return `http://${name}:${await listen(http, port, host)}`;
  } catch (error) {
    throw unusable(`HOST and PORT (${name}:${port})`, error);
  }
}

function counted(fetch: Fetch, metrics: Metrics): Fetch {
  return async (input, init) => {
    let status = 0;
    try {
      const response = await fetch(input, init);
      status = response.status;
      return response;
    } finally {
      metrics.apiCalls.inc({ method: init?.method ?? "GET", status });
    }
  };
}
