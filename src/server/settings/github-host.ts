import type { Environment } from "./environment.ts";
import { wrongSetting } from "./settings-error.ts";

export interface GitHubAddresses {
  readonly web: string;
  readonly api: string;
}

export function githubAddresses(env: Environment): GitHubAddresses {
  const host = env.GHE_HOST?.trim().toLowerCase().replace(/\/$/, "");
  if (!host || host === "github.com") {
    return { web: "https://github.com", api: "https://api.github.com" };
  }
  const protocol = env.GHE_PROTOCOL?.trim().toLowerCase() || "https";
  if (protocol !== "http" && protocol !== "https") {
    throw wrongSetting("GHE_PROTOCOL", "must be http or https");
  }
  const web = `${protocol}://${host}`;
  if (/[/@?#]/.test(host) || !URL.canParse(web)) {
    throw wrongSetting("GHE_HOST", "must be a bare host such as github.example.com");
  }
  // Enterprise Cloud with data residency has its API on a host of its own.
  const api = host.endsWith(".ghe.com") ? `${protocol}://api.${host}` : `${web}/api/v3`;
  return { web, api };
}
