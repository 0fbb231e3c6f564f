import { z } from "zod";
import { canSee, refuseIfSuspended, requireToken } from "../http/credentials.ts";
import { paged } from "../http/paging.ts";
import type { Quotas } from "../http/rate-limits.ts";
import { created, found, ok, redirect, Refusal, type Reply } from "../http/reply.ts";
import {
  appRoute,
  findById,
  parseBody,
  restRoute,
  siteRoute,
  type ApiRequest,
  type Route,
} from "../http/route.ts";
import { appJson, installationJson, timestamp } from "../json/accounts.ts";
import { repositoryJson } from "../json/repositories.ts";
import { grants, manifestSchema, permissionsSchema } from "../model/app.ts";
import type { Installation } from "../model/installation.ts";
import type { Site } from "../model/site.ts";

const tokenSchema = z.object({
  permissions: permissionsSchema.optional(),
  repositories: z.array(z.string()).optional(),
  repository_ids: z.array(z.int()).optional(),
});

export const appRoutes: Route[] = [
  appRoute("apps/get-authenticated", "GET /app", ({ site }) =>
    ok({ ...appJson(site), installations_count: installationsOf(site).length }),
  ),
  appRoute("apps/list-installations", "GET /app/installations", ({ site, url }) =>
    paged(url, installationsOf(site), (installation) => installationJson(site, installation)),
  ),
  appRoute("apps/get-installation", "GET /app/installations/{installation_id}", ({ site, param }) =>
    ok(installationJson(site, findById(installationsOf(site), param("installation_id")))),
  ),
  appRoute("apps/get-org-installation", "GET /orgs/{org}/installation", ({ site, param }) =>
    ok(installationJson(site, found(site.installationOn(param("org"))))),
  ),
  appRoute(
    "apps/get-repo-installation",
    "GET /repos/{owner}/{repo}/installation",
    ({ site, param }) => {
      const repository = found(site.findRepository(param("owner"), param("repo")));
      return ok(
        installationJson(
          site,
          found(installationsOf(site).find((candidate) => candidate.covers(repository))),
        ),
      );
    },
  ),
  appRoute(
    "apps/create-installation-access-token",
    "POST /app/installations/{installation_id}/access_tokens",
    createToken,
  ),
  restRoute(
    "apps/list-repos-accessible-to-installation",
    "GET /installation/repositories",
    (request) => {
      const caller = requireToken(request.caller);
      if (caller.kind === "user") {
        throw new Refusal(403, "You must authenticate with an installation access token");
      }
      const repositories = request.site.repositories.filter((repository) =>
        canSee(caller, repository),
      );
      return paged(request.url, repositories, repositoryJson, "repositories");
    },
  ),
  siteRoute("new-app", "POST (?:/organizations/{org})?/settings/apps/new", confirmManifest),
  restRoute(
    "apps/create-from-manifest",
    "POST /app-manifests/{code}/conversions",
    ({ site, param }) => {
      const { app } = site;
      site.webhooks.url = found(app.register(param("code"))).hook_attributes?.url;
      const secrets = {
        client_secret: "local-client-secret",
        webhook_secret: app.webhookSecret,
        pem: app.keys.privateKey,
      };
      return created({ ...appJson(site), ...secrets });
    },
  ),
];

export function rateLimitRoute(quotas: Quotas): Route {
  return restRoute("rate-limit/get", "GET /rate_limit", ({ caller }) => {
    const [core, graphql, search] = ["core", "graphql", "search"].map((name) =>
      quotas.spend(requireToken(caller), name, 0),
    );
    return ok({ rate: core, resources: { core, graphql, search } });
  });
}

function installationsOf(site: Site): Installation[] {
  return site.installations.filter((installation) => !installation.removed);
}

function createToken({ site, credentials, param, body }: ApiRequest): Reply {
  const installation = findById(installationsOf(site), param("installation_id"));
  refuseIfSuspended(installation);
  const {
    permissions,
    repositories: names = [],
    repository_ids: ids = [],
  } = parseBody(tokenSchema, body);
  if (
    !Object.entries(permissions ?? {}).every(([name, level]) =>
      grants(installation.permissions, name, level),
    )
  ) {
    throw new Refusal(422, "The permissions requested are not granted to this installation.");
  }
  const chosen = [...names, ...ids].map((key) => {
    const repository = installation.repositories.find(({ id, name }) => key === id || key === name);
    if (repository) return repository;
    throw new Refusal(
      422,
      "There is at least one repository that does not exist or is not accessible to the parent installation.",
    );
  });

  const repositories = chosen.length > 0 ? chosen : undefined;
  const issued = credentials.forInstallation(installation, { permissions, repositories });
  return created({
    token: issued.token,
    expires_at: timestamp(issued.expiresAt),
    permissions: issued.permissions,
    repository_selection: (repositories ?? installation.selected) ? "selected" : "all",
    repositories: repositories?.map((repository) => repositoryJson(repository)),
  });
}

/** The page to which a browser posts a manifest, with a person who confirms at once. */
function confirmManifest({ site, url, body }: ApiRequest): Reply {
  const form = new URLSearchParams(typeof body === "string" ? body : "");
  const manifest = parseBody(
    manifestSchema.required({ redirect_url: true }),
    JSON.parse(form.get("manifest") ?? "{}"),
  );
  const target = new URL(manifest.redirect_url);
  target.searchParams.set("code", site.app.codeFor(manifest));
  const state = url.searchParams.get("state") ?? form.get("state");
  if (state) target.searchParams.set("state", state);
  return redirect(target.href);
}
