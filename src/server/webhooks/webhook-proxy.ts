import type { Logger } from "pino";
import { createFetch, type Fetch } from "../network.ts";
import type { Environment } from "../settings/environment.ts";

/** smee.io sends a ping twice a minute. */
const CHANNEL_SILENCE_MS = 120_000;

/** Relays a smee channel to our own webhook route. Returns the function that stops it. */
export async function relayWebhooks(
  source: string,
  target: string,
  env: Environment,
  log: Logger,
): Promise<() => Promise<void>> {
  const { SmeeClient } = await import("smee-client");
  const outside = createFetch(env, CHANNEL_SILENCE_MS);
  const direct = createFetch({});
  const fetch: Fetch = (url, init) => (init?.method === "POST" ? direct : outside)(url, init);
  // The client's own lines hold the channel's address, which lets anyone read the events.
  const logger = { info() {}, error: () => log.warn("The relay from WEBHOOK_PROXY_URL failed") };
  const client = new SmeeClient({ source, target, fetch, logger, forward: true });
  client.start().then(
    () => log.info("Relaying webhooks from WEBHOOK_PROXY_URL"),
    () => log.warn("WEBHOOK_PROXY_URL cannot be reached"),
  );
  return () => client.stop();
}
