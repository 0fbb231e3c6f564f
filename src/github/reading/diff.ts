import { counted } from "../../explain/wording.ts";
import { unlessRefused } from "../failures.ts";
import { readAllPages, type RepositoryApi } from "../repository-api.ts";
import type { PullRequest } from "./pull-request.ts";

export interface DiffEntry {
  readonly filename: string;
  readonly previous_filename?: string | undefined;
  readonly status: string;
  readonly sha: string | null;
  /** Missing for binaries, pure renames and large changes. */
  readonly patch?: string | undefined;
}

export interface Diff {
  readonly mergeBase: string;
  readonly entries: readonly DiffEntry[];
  /** How many changed files lie past the 3,000 that GitHub lists. */
  readonly unlistedCount: number;
}

const MAX_COMPARED_FILES = 300;

export async function readDiff(api: RepositoryApi, pull: PullRequest): Promise<Diff> {
  const { merge_base_commit, files } = await compareWithBase(api, pull);
  // The comparison is pinned to the head commit and is needed anyway, so its list is preferred.
  const isWhole = files?.length === pull.changedFileCount;
  const entries =
    files !== undefined && isWhole && files.length < MAX_COMPARED_FILES
      ? files
      : await listChangedFiles(api, pull);
  return {
    mergeBase: merge_base_commit.sha,
    entries,
    unlistedCount: Math.max(0, (pull.changedFileCount ?? 0) - entries.length),
  };
}

/** Sentences on what a review of this diff has to leave out. */
export function noticesOn({ entries, unlistedCount }: Diff): string[] {
  if (unlistedCount === 0) return [];
  const listed = `${entries.length} of the ${entries.length + unlistedCount} changed files`;
  return [
    `GitHub lists only ${listed}, which leaves ${counted(unlistedCount, "file")} unreviewed.`,
  ];
}

/** The files as the pull request's own page shows them, at whatever its head is now. */
export function listChangedFiles(api: RepositoryApi, pull: PullRequest): Promise<DiffEntry[]> {
  return readAllPages((paging) =>
    api.octokit.request("GET /repos/{owner}/{repo}/pulls/{pull_number}/files", {
      ...api.name,
      ...paging,
      pull_number: pull.number,
    }),
  );
}

async function compareWithBase(api: RepositoryApi, pull: PullRequest) {
  const compare = (base: string) =>
    api.octokit.request("GET /repos/{owner}/{repo}/compare/{basehead}", {
      ...api.name,
      basehead: `${base}...${pull.headSha}`,
    });
  // Against a lagging `base.sha`, commits merged in from the base would look like the author's.
  // But the branch may hold the head by now, or be gone.
  const withBranch = pull.isOpen ? await unlessRefused(compare(pull.baseBranch)) : undefined;
  const isUsable = withBranch && withBranch.data.merge_base_commit.sha !== pull.headSha;
  return (isUsable ? withBranch : await compare(pull.baseSha)).data;
}
