import { link, pageSize } from "../http/paging.ts";
import { ok, Refusal, type Reply } from "../http/reply.ts";
import { appRoute, findById, type ApiRequest, type Route } from "../http/route.ts";
import { timestamp } from "../json/accounts.ts";
import type { Delivery } from "../model/webhooks.ts";

export const hookRoutes: Route[] = [
  appRoute("apps/get-webhook-config-for-app", "GET /app/hook/config", ({ site }) =>
    ok({ url: site.webhooks.url, content_type: "json", secret: "********", insecure_ssl: "0" }),
  ),
  appRoute("apps/list-webhook-deliveries", "GET /app/hook/deliveries", listDeliveries),
  appRoute(
    "apps/get-webhook-delivery",
    "GET /app/hook/deliveries/{delivery_id}",
    ({ site, param }) => {
      const delivery = findById(site.webhooks.deliveries, param("delivery_id"));
      const request = { headers: { "X-GitHub-Event": delivery.event }, payload: delivery.payload };
      return ok({ ...deliveryJson(delivery), request, response: { headers: null, payload: null } });
    },
  ),
  appRoute(
    "apps/redeliver-webhook-delivery",
    "POST /app/hook/deliveries/{delivery_id}/attempts",
    ({ site, param }) => {
      void site.webhooks.redeliver(findById(site.webhooks.deliveries, param("delivery_id")));
      return { status: 202, body: {} };
    },
  ),
];

/** Newest first. The cursor names a delivery, so new ones do not shift the pages. */
function listDeliveries({ site, url }: ApiRequest): Reply {
  const cursor = url.searchParams.get("cursor");
  const status = url.searchParams.get("status");
  if (cursor && !/^v1_\d+$/.test(cursor)) throw new Refusal(400, "Invalid cursor");
  const remaining = site.webhooks.deliveries
    .filter((delivery) => !cursor || delivery.id <= BigInt(cursor.slice("v1_".length)))
    .filter((delivery) => !status || succeeded(delivery) === (status === "success"))
    .reverse();
  const size = pageSize(url);
  const next = remaining[size];
  const headers = next && { link: link(url, "cursor", `v1_${next.id}`, "next") };
  return { status: 200, headers, body: remaining.slice(0, size).map(deliveryJson) };
}

function succeeded({ statusCode }: Delivery): boolean {
  return statusCode >= 200 && statusCode < 400;
}

function deliveryJson(delivery: Delivery) {
  const { id, guid, event, action, redelivery, statusCode } = delivery;
  const failure =
    statusCode === 0 ? "failed to connect to host" : `Invalid HTTP Response: ${statusCode}`;
  return {
    id,
    guid,
    event,
    action,
    redelivery,
    status: succeeded(delivery) ? "OK" : failure,
    status_code: statusCode,
    delivered_at: timestamp(delivery.deliveredAt),
    duration: Math.round(delivery.milliseconds / 10) / 100,
    installation_id: delivery.installationId,
    repository_id: delivery.repositoryId,
  };
}
