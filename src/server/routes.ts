import type { IncomingMessage } from "node:http";
import type { Queue } from "../queue/queue.ts";
import { type Reply, text } from "./http.ts";
import type { Metrics } from "./metrics.ts";

interface RouteParts {
  readonly webhookPath: string;
  readonly receiveWebhook: (request: IncomingMessage) => Promise<Reply>;
  readonly queue: Queue;
  readonly metrics: Metrics;
}

export function createRoutes({ webhookPath, receiveWebhook, queue, metrics }: RouteParts) {
  const backlog = () => queue.backlog().catch(() => undefined);

  async function page(path: string): Promise<Reply> {
    if (path === "/healthz") {
      return (await backlog()) ? text(200, "ok") : text(503, "The queue is not available.");
    }
    if (path === "/metrics") {
      const body = await metrics.render(await backlog());
      return { status: 200, headers: { "content-type": metrics.contentType }, body };
    }
    if (path === "/rules" || path.startsWith("/rules/")) {
      const { respondTo } = await import("../explain/site/site.ts");
      return respondTo(path);
    }
    // Relative, so that it also holds behind a proxy that adds a prefix.
    if (path === "/") return { status: 302, headers: { location: "rules" }, body: "" };
    return text(404, "Not found.");
  }

  return async (request: IncomingMessage): Promise<Reply> => {
    const [path = "/"] = (request.url ?? "/").split("?", 1);
    const isWebhook = withoutLastSlash(path) === withoutLastSlash(webhookPath);
    if (request.method === "POST" && isWebhook) return receiveWebhook(request);
    if (request.method === "GET" || request.method === "HEAD") return page(path);
    return text(404, "Not found.");
  };
}

function withoutLastSlash(path: string): string {
  return path.replace(/\/$/, "");
}
