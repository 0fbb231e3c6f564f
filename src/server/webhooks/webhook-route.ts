import type { IncomingMessage } from "node:http";
import type { Logger, Probot } from "probot";
import { type Reply, text } from "../http.ts";
import type { Metrics } from "../metrics.ts";
import { NotStored } from "./intake.ts";

/** GitHub sends no event larger than this. */
const MAX_BODY_BYTES = 25 * 1024 * 1024;

const ANSWERS = {
  accepted: text(202, "Accepted."),
  malformed: text(400, "This is not a GitHub webhook."),
  bad_signature: text(401, "The signature does not match WEBHOOK_SECRET."),
  too_large: text(413, "The body is larger than 25 MB."),
  not_stored: text(503, "The queue is not available."),
};

type Outcome = keyof typeof ANSWERS;
type WebhookEvent = Parameters<Probot["receive"]>[0];

interface WebhookRouteParts {
  readonly probot: Probot;
  readonly metrics: Metrics;
  readonly log: Logger;
  readonly onNotStored: () => void;
}

/**
 * In place of Probot's middleware, which buffers a body of any size, and answers 202 after nine
 * seconds whether or not the job was stored.
 */
export function createWebhookRoute({ probot, metrics, log, onNotStored }: WebhookRouteParts) {
  async function receive(request: IncomingMessage, id: string | undefined): Promise<Outcome> {
    const name = header(request, "x-github-event");
    const signature = header(request, "x-hub-signature-256");
    if (!signature) return "bad_signature";
    if (!id || !name) return "malformed";

    const body = await readBody(request);
    if (body === undefined) return "too_large";
    if (!body || !(await probot.webhooks.verify(body, signature).catch(() => false))) {
      return "bad_signature";
    }
    try {
      // The signature vouches for the payload's shape.
      await probot.receive({ id, name, payload: JSON.parse(body) } as WebhookEvent);
      return "accepted";
    } catch (thrown) {
      const error: unknown = thrown instanceof AggregateError ? thrown.errors[0] : thrown;
      if (!(error instanceof NotStored)) {
        log.warn({ delivery: id, err: error }, "A signed event cannot be read");
        return "malformed";
      }
      log.error({ delivery: id, err: error.cause }, "A job cannot be stored");
      onNotStored();
      return "not_stored";
    }
  }

  return async (request: IncomingMessage): Promise<Reply> => {
    const delivery = header(request, "x-github-delivery")?.slice(0, 100);
    const outcome = await receive(request, delivery);
    metrics.webhooks.inc({ outcome });
    if (outcome !== "accepted") log.warn({ delivery, outcome }, "Webhook refused");
    return ANSWERS[outcome];
  };
}

function header(request: IncomingMessage, name: string): string | undefined {
  return request.headersDistinct[name]?.[0];
}

/** Undefined as soon as the body is known to be too large. The rest is read and thrown away. */
function readBody(request: IncomingMessage): Promise<string | undefined> {
  if (Number(request.headers["content-length"]) > MAX_BODY_BYTES) return Promise.resolve(undefined);
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    request.on("data", (chunk: Buffer) => {
      size += chunk.length;
      chunks.push(chunk);
      if (size <= MAX_BODY_BYTES) return;
      chunks.length = 0;
      resolve(undefined);
    });
    request.on("end", () => resolve(Buffer.concat(chunks).toString("utf8")));
    request.on("error", reject);
  });
}
