import type { z } from "zod";
import type { Repository } from "../model/repository.ts";
import type { Site } from "../model/site.ts";
import {
  canSee,
  requirePermission,
  requireToken,
  type Caller,
  type Credentials,
  type Need,
  type TokenCaller,
} from "./credentials.ts";
import { found, Refusal, type Reply } from "./reply.ts";

export interface ApiRequest {
  readonly site: Site;
  readonly credentials: Credentials;
  readonly caller: Caller;
  readonly url: URL;
  readonly accept: string;
  readonly body: unknown;
  /** A parameter of the route's path, decoded. */
  readonly param: (name: string) => string;
}

export interface RepositoryRequest extends ApiRequest {
  readonly caller: TokenCaller;
  readonly repository: Repository;
}

type Handler<Request> = (request: Request) => Reply | Promise<Reply>;

export interface Route {
  /** The id in GitHub's OpenAPI description, or a name of ours for a route that is not in it. */
  readonly operation: string;
  readonly method: string;
  /** The path as the description spells it; undefined for a route that is not in it. */
  readonly template: string | undefined;
  readonly pattern: RegExp;
  readonly handle: Handler<ApiRequest>;
}

/** Parameters that may hold a slash. */
const PATH_PARAMETERS = new Set(["path", "ref", "basehead", "tree_sha"]);

function patternOf(template: string): RegExp {
  const source = template
    .replace(
      /\{(\w+)\}/g,
      (_, name: string) => `(?<${name}>${PATH_PARAMETERS.has(name) ? ".*" : "[^/]+"})`,
    )
    .replace("/(?<path>", "(?:/|$)(?<path>");
  return new RegExp(`^${source}$`);
}

/** A route outside the REST API. `signature` is a method and a path: `POST /api/graphql`. */
export function siteRoute(
  operation: string,
  signature: string,
  handle: Handler<ApiRequest>,
): Route {
  const [method = "", path = ""] = signature.split(" ");
  return { operation, method, template: undefined, pattern: patternOf(path), handle };
}

export function restRoute(
  operation: string,
  signature: string,
  handle: Handler<ApiRequest>,
): Route {
  const [method = "", template = ""] = signature.split(" ");
  return { operation, method, template, pattern: patternOf(`/api/v3${template}`), handle };
}

/** A route that takes the App's JWT and no token. */
export function appRoute(operation: string, signature: string, handle: Handler<ApiRequest>): Route {
  return restRoute(operation, signature, (request) => {
    if (request.caller.kind !== "app") {
      throw new Refusal(401, "A JSON web token could not be decoded");
    }
    return handle(request);
  });
}

/** A route under `/repos/{owner}/{repo}`. A repository that the caller cannot see does not exist. */
export function repositoryRoute(
  operation: string,
  signature: string,
  need: Need,
  handle: Handler<RepositoryRequest>,
): Route {
  const [method, path = ""] = signature.split(" ");
  return restRoute(operation, `${method} /repos/{owner}/{repo}${path}`, (request) => {
    const caller = requireToken(request.caller);
    const repository = found(
      request.site.findRepository(request.param("owner"), request.param("repo")),
    );
    if (!canSee(caller, repository)) throw new Refusal(404, "Not Found");
    requirePermission(caller, repository, need);
    return handle({ ...request, caller, repository });
  });
}

export function parseBody<Schema extends z.ZodType>(
  schema: Schema,
  body: unknown,
): z.output<Schema> {
  const result = schema.safeParse(body ?? {});
  if (result.success) return result.data;
  const problems = result.error.issues.map(
    ({ path, message }) => `For '${path.join("/")}': ${message}`,
  );
  throw new Refusal(422, `Invalid request.\n\n${problems.join("\n")}`);
}

export function findById<Item extends { readonly id: number | bigint }>(
  items: readonly Item[],
  id: string,
): Item {
  return found(items.find((item) => String(item.id) === id));
}
