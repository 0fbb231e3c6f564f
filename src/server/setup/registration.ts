import { z } from "zod";
import { userAgent } from "../../package.ts";
import type { Fetch } from "../network.ts";
import type { Environment } from "../settings/environment.ts";
import type { GitHubAddresses } from "../settings/github-host.ts";
import { DEFAULT_WEBHOOK_PATH } from "../settings/settings.ts";
import { SettingsError } from "../settings/settings-error.ts";

/** Lenient beyond the id and the key: a reply that is refused here is lost for good. */
const registeredApp = z.object({
  id: z.number(),
  pem: z.string(),
  webhook_secret: z.string().nullish().catch(undefined),
  html_url: z
    .url({ protocol: /^https?$/ })
    .optional()
    .catch(undefined),
});

export type RegisteredApp = z.infer<typeof registeredApp>;

interface Destination {
  readonly homepage: string;
  readonly webhookUrl: string;
  /** What the server must know of this address. */
  readonly settings: Environment;
}

/** Where GitHub is to send webhooks, given the server's address or a smee.io channel. */
export function destinationOf(address: string): Destination {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.search || url.hash) {
    throw new SettingsError(
      "--url must be the address at which GitHub reaches this server, such as https://sharp-edges.example.com.",
    );
  }
  const href = url.href.replace(/\/+$/, "");
  if (url.hostname === "smee.io") {
    return { homepage: href, webhookUrl: href, settings: { WEBHOOK_PROXY_URL: href } };
  }
  const base = href.endsWith(DEFAULT_WEBHOOK_PATH)
    ? href.slice(0, -DEFAULT_WEBHOOK_PATH.length)
    : href;
  return {
    homepage: base,
    webhookUrl: base + DEFAULT_WEBHOOK_PATH,
    settings: { PUBLIC_URL: base },
  };
}

export function registrationUrl(github: GitHubAddresses, org: string | undefined): string {
  if (org === undefined) return `${github.web}/settings/apps/new`;
  if (!/^\w[\w-]*$/.test(org)) {
    throw new SettingsError("--org must be an organization's login, as in its address on GitHub.");
  }
  return `${github.web}/organizations/${org}/settings/apps/new`;
}

/** The last step of the manifest flow. A code is good for an hour, and for one success. */
export async function exchangeCode(
  code: string,
  github: GitHubAddresses,
  fetch: Fetch,
): Promise<RegisteredApp> {
  const url = `${github.api}/app-manifests/${encodeURIComponent(code)}/conversions`;
  const headers = { accept: "application/vnd.github+json", "user-agent": userAgent() };
  const response = await fetch(url, { method: "POST", headers }).catch((error: unknown) => {
    const cause = error instanceof Error && error.cause instanceof Error ? error.cause : error;
    throw new Error(`${github.api} cannot be reached (${String(cause)})`);
  });
  if (!response.ok) throw new Error(`GitHub answered ${response.status}`);
  const app = registeredApp.safeParse(await response.json().catch(() => undefined));
  if (!app.success) throw new Error("GitHub's reply holds no App id and key");
  return app.data;
}
