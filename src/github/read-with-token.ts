import { Octokit } from "@octokit/core";
import { userAgent } from "../package.ts";
import type { ConfigurationFile } from "../review/configuration/load.ts";
import type { Change } from "../source/snapshot.ts";
import { readChange } from "./reading/change.ts";
import { readConfigurationFiles } from "./reading/configuration-files.ts";
import { noticesOn, readDiff } from "./reading/diff.ts";
import { readPullRequest } from "./reading/pull-request.ts";

interface TokenRequest {
  readonly owner: string;
  readonly repo: string;
  readonly number: number;
  readonly token: string;
  /** The root of the REST API. The token is sent nowhere else. */
  readonly baseUrl: string;
  /** One that knows the proxy and gives up on a hung connection. */
  readonly fetch?: (url: string, options: never) => Promise<unknown>;
}

interface PullRequestSource {
  readonly change: Change;
  /** The organization's and then the repository's. */
  readonly configurationFiles: readonly ConfigurationFile[];
  /** Sentences on what is missing from `change`. */
  readonly notices: readonly string[];
}

/** Reads a pull request as the App does, but with a user's token. It writes nothing. */
export async function readWithToken(request: TokenRequest): Promise<PullRequestSource> {
  const { owner, repo, number, token, baseUrl, fetch } = request;
  const octokit = new Octokit({ auth: token, baseUrl, userAgent: userAgent(), request: { fetch } });
  const api = { octokit, name: { owner, repo } };

  const pull = await readPullRequest(api, number);
  const [diff, configurationFiles] = await Promise.all([
    readDiff(api, pull),
    readConfigurationFiles(api, new Map()),
  ]);
  const change = await readChange(api, pull.headSha, diff, new Map());
  return { change, configurationFiles, notices: noticesOn(diff) };
}
