import type { Installation } from "../model/installation.ts";
import type { Account, Site } from "../model/site.ts";

const APP_CREATED_AT = "2024-01-01T00:00:00Z";

export function nodeId(prefix: string, id: number | string): string {
  return `${prefix}_${Buffer.from(String(id)).toString("base64url")}`;
}

/** GitHub's times have no fractions, so they cannot order what happened in one second. */
export function timestamp(date: Date | null | undefined): string | null {
  return date ? date.toISOString().replace(/\.\d+Z$/, "Z") : null;
}

/** The `<name>_url` fields that GitHub's objects are full of. */
export function links(base: string, names: readonly string[]): Record<string, string> {
  return Object.fromEntries(names.map((name) => [`${name}_url`, `${base}/${name}`]));
}

const ACCOUNT_LINKS = [
  "events",
  "followers",
  "following",
  "gists",
  "organizations",
  "received_events",
  "repos",
  "starred",
  "subscriptions",
];

export function accountJson(site: Site, { id, login, type }: Account) {
  const name = encodeURIComponent(login);
  const url = `${site.apiUrl}/users/${name}`;
  return {
    id,
    login,
    type,
    node_id: nodeId("U", id),
    url,
    html_url: `${site.url}/${name}`,
    avatar_url: `${site.url}/avatars/u/${id}`,
    gravatar_id: "",
    site_admin: false,
    ...links(url, ACCOUNT_LINKS),
  };
}

export function organizationJson(site: Site, { id, login }: Account) {
  const url = `${site.apiUrl}/orgs/${login}`;
  return {
    id,
    login,
    node_id: nodeId("O", id),
    url,
    description: null,
    ...links(url, ["repos", "events", "hooks", "issues", "members", "public_members", "avatar"]),
  };
}

export function appJson(site: Site) {
  const { id, slug, name, clientId, permissions, events } = site.app;
  const url = `${site.url}/github-apps/${slug}`;
  return {
    id,
    slug,
    name,
    permissions,
    events,
    node_id: nodeId("A", id),
    client_id: clientId,
    owner: accountJson(site, site.account("admin")),
    description: null,
    external_url: url,
    html_url: url,
    created_at: APP_CREATED_AT,
    updated_at: APP_CREATED_AT,
  };
}

export function installationJson(site: Site, installation: Installation) {
  const { id, account, permissions, suspendedAt } = installation;
  return {
    id,
    permissions,
    app_id: site.app.id,
    app_slug: site.app.slug,
    events: site.app.events,
    account: accountJson(site, account),
    target_id: account.id,
    target_type: account.type,
    repository_selection: installation.selected ? "selected" : "all",
    single_file_name: null,
    access_tokens_url: `${site.apiUrl}/app/installations/${id}/access_tokens`,
    repositories_url: `${site.apiUrl}/installation/repositories`,
    html_url: `${site.url}/organizations/${account.login}/settings/installations/${id}`,
    created_at: timestamp(installation.createdAt),
    updated_at: timestamp(installation.createdAt),
    suspended_at: timestamp(suspendedAt),
    suspended_by: suspendedAt ? accountJson(site, site.account("admin")) : null,
  };
}
