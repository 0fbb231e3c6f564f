import { Octokit } from "@octokit/core";
import { packageVersion } from "../package.ts";
import type { ConfigurationFile } from "../review/configuration/load.ts";
import type { Change } from "../source/snapshot.ts";
import { readChange } from "./reading/change.ts";
import { readConfigurationFiles } from "./reading/configuration-files.ts";
import { readDiff } from "./reading/diff.ts";
import { readPullRequest as readState } from "./reading/pull-request.ts";

export interface PullRequestAddress {
  readonly owner: string;
  readonly repo: string;
  readonly number: number;
  /** A public repository can be read without one, at a request for each file. */
  readonly token: string | undefined;
  /** The root of the REST API. The token is sent nowhere else. */
  readonly baseUrl: string;
  /** One that knows the proxy and gives up on a hung connection. */
  readonly fetch?: (url: string, options: never) => Promise<unknown>;
}

export interface PullRequestSource {
  readonly change: Change;
  /** The organization's and then the repository's. */
  readonly configurationFiles: readonly ConfigurationFile[];
  /** How many changed files lie past the 3,000 that GitHub lists, and are not in the change. */
  readonly unlistedFiles: number;
}

/** Reads a pull request as the App does, but with a user's token. It writes nothing. */
export async function readPullRequest(address: PullRequestAddress): Promise<PullRequestSource> {
  const { owner, repo, number, token, baseUrl, fetch } = address;
  const octokit = new Octokit({
    auth: token,
    baseUrl,
    userAgent: `sharp-edges/${packageVersion()}`,
    request: { fetch },
  });
  const api = { octokit, name: { owner, repo } };

  const pull = await readState(api, number);
  const [diff, configurationFiles] = await Promise.all([
    readDiff(api, pull),
    readConfigurationFiles(api, new Map()),
  ]);
  const change = await readChange(api, pull.headSha, diff, new Map());
  return { change, configurationFiles, unlistedFiles: diff.unlistedCount };
}
