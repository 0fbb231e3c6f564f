import { readFileSync } from "node:fs";
import { rootCertificates } from "node:tls";
import { EnvHttpProxyAgent, fetch as undiciFetch } from "undici";
import type { Environment } from "./settings/environment.ts";
import { wrongSetting } from "./settings/settings-error.ts";

export type Fetch = typeof undiciFetch;

/** GitHub ends a request of its own accord after 10 s, so a longer silence is a dead connection. */
const SILENCE_MS = 15_000;

/** A `fetch` that honours the proxy and certificate settings, and gives up on silence. */
export function createFetch(env: Environment, silenceMs = SILENCE_MS): Fetch {
  const tls = extraCertificates(env);
  const httpsProxy = proxyAddress(env, "HTTPS_PROXY");
  const dispatcher = new EnvHttpProxyAgent({
    httpsProxy: httpsProxy ?? "",
    // With GHE_PROTOCOL=http, the one proxy that an operator named still applies.
    httpProxy: proxyAddress(env, "HTTP_PROXY") ?? httpsProxy ?? "",
    noProxy: env.NO_PROXY ?? env.no_proxy ?? "",
    headersTimeout: silenceMs,
    bodyTimeout: silenceMs,
    connect: tls,
    requestTls: tls,
    proxyTls: tls,
  });
  return (input, init) => undiciFetch(input, { ...init, dispatcher });
}

/**
 * Reads a reply to its end before passing it on. Octokit takes a body that breaks off for an
 * empty or shorter one, and an outage would then read as a pull request with no files.
 */
export function withWholeReplies(fetch: Fetch): Fetch {
  return async (input, init) => {
    const response = await fetch(input, init);
    const isArchive = /gzip|x-tar/.test(response.headers.get("content-type") ?? "");
    // An archive is streamed, and its reader notices a break.
    if (!isArchive) await response.clone().arrayBuffer();
    return response;
  };
}

function proxyAddress(env: Environment, name: string): string | undefined {
  const value = (env[name] ?? env[name.toLowerCase()])?.trim();
  if (!value) return undefined;
  const url = value.includes("://") ? value : `http://${value}`;
  if (/^https?:/i.test(url) && URL.canParse(url)) return url;
  throw wrongSetting(name, "must be a URL such as http://proxy.example.com:3128");
}

/** Node reads this variable only as it starts, which is too early for one set in `.env`. */
function extraCertificates(env: Environment): { ca?: string[] } {
  const path = env.NODE_EXTRA_CA_CERTS;
  if (!path) return {};
  try {
    return { ca: [...rootCertificates, readFileSync(path, "utf8")] };
  } catch {
    throw wrongSetting("NODE_EXTRA_CA_CERTS", "names no readable file");
  }
}
