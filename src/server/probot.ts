import { pino } from "pino";
import { Probot, ProbotOctokit } from "probot";
import { userAgent } from "../package.ts";
import { type Fetch, withWholeReplies } from "./network.ts";
import type { Settings } from "./settings/settings.ts";

interface OctokitOptions {
  readonly auth: { readonly request: ProbotOctokit["request"] };
}

/** Probot, less the defaults that post a review twice or stall every installation at once. */
export function createProbot(settings: Settings, fetch: Fetch): Promise<Probot> {
  const baseUrl = settings.github.api;
  // Only a function can override the options that Probot lays over the class.
  const Octokit = ProbotOctokit.defaults((options: OctokitOptions) => ({
    ...options,
    userAgent: userAgent(),
    // A write that seemed to fail may have succeeded, so the job is retried, never the request.
    retry: { enabled: false },
    // A rate limit reschedules the job instead of sleeping in its slot.
    throttle: { enabled: false },
    // Without this, asking for a token goes to api.github.com whatever GHE_HOST says.
    auth: {
      ...options.auth,
      request: options.auth.request.defaults({ baseUrl, headers: { "user-agent": userAgent() } }),
    },
  }));
  // Probot logs whole events and request bodies, and with them source text.
  const log = pino({ level: "silent" });

  return new Probot({
    appId: settings.appId,
    privateKey: settings.privateKey,
    secret: settings.webhookSecret,
    baseUrl,
    Octokit,
    request: { fetch: withWholeReplies(fetch), log },
    log,
  }).ready();
}
