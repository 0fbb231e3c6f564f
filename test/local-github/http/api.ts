import type { IncomingMessage, ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import { graphqlRoute } from "../graphql/route.ts";
import type { Site } from "../model/site.ts";
import { checkReply, checkRequest } from "../openapi/conformance.ts";
import { appRoutes, rateLimitRoute } from "../rest/apps.ts";
import { checkRoutes } from "../rest/checks.ts";
import { commentRoutes } from "../rest/comments.ts";
import { contentRoutes } from "../rest/contents.ts";
import { hookRoutes } from "../rest/hooks.ts";
import { pullRoutes } from "../rest/pulls.ts";
import { repositoryRoutes } from "../rest/repositories.ts";
import { reviewRoutes } from "../rest/reviews.ts";
import type { Call } from "./call.ts";
import { Credentials } from "./credentials.ts";
import { Faults } from "./faults.ts";
import { primaryLimitReply, quotaHeaders, Quotas, resourceOf } from "./rate-limits.ts";
import { errorReply, Refusal, toJson, type Reply } from "./reply.ts";
import type { ApiRequest, Route } from "./route.ts";

/** Takes each request through the log, authentication, faults, quota, its route and the checks. */
export class Api {
  readonly calls: Call[] = [];
  readonly violations: string[] = [];
  readonly credentials: Credentials;
  readonly faults: Faults;
  readonly #site: Site;
  readonly #checking: boolean;
  readonly #quotas: Quotas;
  readonly #routes: readonly Route[];

  constructor(site: Site, checking: boolean) {
    this.#site = site;
    this.#checking = checking;
    this.#quotas = new Quotas(site.limits);
    this.credentials = new Credentials(site);
    this.#routes = [
      graphqlRoute({ checking, report: (problem) => this.violations.push(`graphql: ${problem}`) }),
      rateLimitRoute(this.#quotas),
      ...appRoutes,
      ...hookRoutes,
      // These two come before the routes whose patterns would swallow their paths.
      ...checkRoutes,
      ...commentRoutes,
      ...reviewRoutes,
      ...pullRoutes,
      ...repositoryRoutes,
      ...contentRoutes,
    ];
    this.faults = new Faults(this.#routes.map((route) => route.operation));
  }

  async serve(incoming: IncomingMessage, response: ServerResponse): Promise<void> {
    const received = await text(incoming).catch(() => undefined);
    if (received === undefined) return;
    const { method = "GET", url: path = "/" } = incoming;
    const url = new URL(this.#site.url + path);
    const route = this.#routes.find(
      (candidate) => candidate.method === method && candidate.pattern.test(url.pathname),
    );
    const call: Call = {
      operation: route?.operation ?? "unknown",
      method,
      path,
      body: parseJson(received),
      at: Date.now(),
      installationId: undefined,
      status: undefined,
    };
    this.calls.push(call);
    this.#site.changed.notify();

    const reply = await this.#orRefusal(call, () => this.#admit(call, route, url, incoming));
    call.status = reply.status;
    send(response, reply);
    this.#site.changed.notify();
  }

  async #admit(
    call: Call,
    route: Route | undefined,
    url: URL,
    { headers }: IncomingMessage,
  ): Promise<Reply> {
    if (!route) {
      this.#report(call, ["the local GitHub has no such route"]);
      throw new Refusal(404, "Not Found");
    }
    const groups = route.pattern.exec(url.pathname)?.groups ?? {};
    const caller = this.credentials.identify(headers.authorization);
    call.installationId =
      caller.kind === "installation"
        ? caller.installation.id
        : Number(groups.installation_id) || undefined;
    const request: ApiRequest = {
      site: this.#site,
      credentials: this.credentials,
      caller,
      url,
      accept: headers.accept ?? "",
      body: call.body,
      param: (name) => decodeURIComponent(groups[name] ?? ""),
    };

    const metered =
      "account" in caller && !["rate-limit/get", "codeload"].includes(route.operation);
    const quota = metered ? this.#quotas.spend(caller, resourceOf(route.operation), 1) : undefined;
    const reply =
      quota && quota.used > quota.limit
        ? primaryLimitReply(route.operation, quota.reset)
        : await this.faults.apply(call, () => this.#carryOut(call, route, request));
    return { ...reply, headers: { ...quotaHeaders(quota ?? {}), ...reply.headers } };
  }

  async #carryOut(call: Call, route: Route, request: ApiRequest): Promise<Reply> {
    const described = this.#checking && route.template !== undefined;
    if (described) this.#report(call, checkRequest(route, request));
    const reply = await this.#orRefusal(call, async () => route.handle(request));
    if (described) this.#report(call, checkReply(route, reply));
    return reply;
  }

  async #orRefusal(call: Call, work: () => Promise<Reply>): Promise<Reply> {
    try {
      return await work();
    } catch (error) {
      if (error instanceof Refusal) return error.reply;
      this.#report(call, [
        `the local GitHub failed: ${error instanceof Error ? error.stack : String(error)}`,
      ]);
      return errorReply(500, "Server Error");
    }
  }

  #report({ method, path }: Call, problems: readonly string[]): void {
    this.violations.push(...problems.map((problem) => `${method} ${path}: ${problem}`));
  }
}

/** What is not JSON stays text, for the route to read as a form or to refuse. */
function parseJson(received: string): unknown {
  try {
    return JSON.parse(received);
  } catch {
    return received || undefined;
  }
}

function send(response: ServerResponse, { status, body, headers }: Reply): void {
  if (body === undefined || Buffer.isBuffer(body)) {
    response.writeHead(status, headers).end(body);
  } else {
    response
      .writeHead(status, { "content-type": "application/json; charset=utf-8", ...headers })
      .end(toJson(body));
  }
}
