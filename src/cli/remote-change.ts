import { classifyFailure, statusOf } from "../github/failures.ts";
import { githubAddresses } from "../server/settings/github-host.ts";
import type { ChangeToReview } from "./commands/review.ts";
import { parsePullRequestAddress } from "./pull-request-address.ts";
import { printWarning } from "./terminal.ts";

const HINTS: Readonly<Record<number, string>> = {
  401: "GitHub does not accept GITHUB_TOKEN (401)",
  404: "it does not exist, or GITHUB_TOKEN may not read it (404)",
};

export async function readRemoteChange(typed: string): Promise<ChangeToReview> {
  const { host: namedHost, owner, repo, number } = parsePullRequestAddress(typed);
  // Not from `.env`: a file in the code under review must not redirect the token.
  const { web, api: baseUrl } = githubAddresses(process.env);
  const { host } = new URL(web);
  checkHost(namedHost ?? host, host);
  const token = readToken();
  // Loaded only now, so that a wrong call is refused at once.
  const { readWithToken } = await import("../github/read-with-token.ts");
  const { createFetch, withWholeReplies } = await import("../server/network.ts");
  const fetch = withWholeReplies(createFetch(process.env));

  try {
    const pull = await readWithToken({ owner, repo, number, token, baseUrl, fetch });
    return { ...pull, configurationFiles: () => Promise.resolve(pull.configurationFiles) };
  } catch (error) {
    const reason = HINTS[statusOf(error) ?? 0] ?? classifyFailure(error).reason;
    throw new Error(`cannot read ${owner}/${repo}#${number} on ${host}: ${reason}`, {
      cause: error,
    });
  }
}

function checkHost(named: string, configured: string): void {
  if (named === configured) return;
  if (named !== "github.com") {
    throw new Error(
      `the URL is on ${named}, but the token goes only to ${configured}; set GHE_HOST to read another GitHub`,
    );
  }
  printWarning(`GHE_HOST is set, so the pull request is read from ${configured}, not ${named}`);
}

function readToken(): string {
  const token = process.env["GITHUB_TOKEN"]?.trim();
  if (!token) throw new Error("--pr needs GITHUB_TOKEN: a token that can read the repository");
  // An HTTP library would quote a malformed header, token and all, in its error.
  if (!/^[!-~]+$/.test(token)) throw new Error("GITHUB_TOKEN holds characters that no token has");
  return token;
}
