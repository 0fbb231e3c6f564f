import { firstChangedLine } from "../source/hunks.ts";
import type { Index } from "../source/indexing.ts";
import type { Change } from "../source/snapshot.ts";
import type { Sources } from "../source/sources.ts";
import { decodeSource } from "../syntax/decode.ts";
import type { AnalysisJob } from "./analysis/job.ts";
import { examineBothSides } from "./both-sides.ts";
import { matchComments } from "./comment-matching.ts";
import { identityOf, Occurrences } from "./fingerprint.ts";
import {
  findingsOn,
  type FoundIn,
  isProvenNew,
  originalPath,
  type ReviewedFile,
  unpairedFindings,
} from "./introduced.ts";
import { addedLineOf, type Diff, place } from "./placement.ts";
import type { Policy } from "./policy.ts";
import { byPosition, reported, skippedBy, unparsedIn } from "./report.ts";
import type { Review } from "./result.ts";

export interface ReviewRequest {
  readonly change: Change;
  readonly policy: Policy;
  /** The installation. Nothing that is cached for one scope is served to another. */
  readonly scope?: string | undefined;
  readonly signal?: AbortSignal | undefined;
}

export async function reviewIndexed(
  policy: Policy,
  index: Index,
  sources: Sources,
  job: AnalysisJob,
): Promise<Review> {
  const files = await examineBothSides(index, policy, job);
  const diff = diffOf(files, sources);
  const { introduced, older } = sortOut(files, diff, job.wasBlind);

  // Older twins take the first numbers, so that a number tells how many were there before.
  const identify = ({ file, finding }: FoundIn) => identityOf(finding, originalPath(file));
  const [olderTwins, allTwins] = [new Occurrences(), new Occurrences()];
  for (const identity of older.map(identify)) allTwins.next(olderTwins.next(identity));
  const findings = introduced
    .map((found) => reported(place(found.finding, diff), allTwins.next(identify(found))))
    .sort(byPosition);

  const unparsed = files.flatMap(({ change, head }) => {
    if (!change.head || !head) return [];
    const isChanged = (lines: { line: number }) => firstChangedLine(head.hunks, "head", lines);
    return unparsedIn(change.head.path, head).filter(isChanged);
  });
  const skippedPaths = new Set(job.skipped.keys());
  const evidence = { findings, files, older: olderTwins, skippedPaths, wasBlind: job.wasBlind };
  return {
    findings,
    skipped: skippedBy(job, unparsed),
    crashes: files.flatMap(({ head, base }) => [head?.crashes ?? [], base?.crashes ?? []].flat()),
    unparsed,
    notices: noticesOf(index, job),
    examinedFiles: files.filter(({ head }) => head).length,
    suppressions: files.flatMap(({ head }) => head?.addedSuppressions ?? []),
    matchComments: (comments) => matchComments(comments, evidence),
  };
}

function sortOut(files: readonly ReviewedFile[], diff: Diff, wasBlind: boolean) {
  // When the model lacked a file, old code may differ between the sides for that reason alone.
  const isExplained = ({ finding }: FoundIn) => !wasBlind || addedLineOf(finding, diff);
  const proven = unpairedFindings(files).filter(isProvenNew).filter(isExplained);
  const fresh = new Set(proven.map(({ finding }) => finding));
  const isNew = ({ finding }: FoundIn) => finding.comparesWithBase ?? fresh.has(finding);
  const all = findingsOn("head", files).sort((a, b) => byPosition(a.finding, b.finding));
  return { introduced: all.filter(isNew), older: all.filter((found) => !isNew(found)) };
}

function diffOf(files: readonly ReviewedFile[], sources: Sources): Diff {
  const byHeadPath = new Map(files.map((file) => [file.change.head?.path, file]));
  const lines = new Map<string, readonly string[]>();
  return {
    examined: (path) => byHeadPath.get(path)?.head,
    textOf: ({ path, line }) => {
      if (!lines.has(path)) {
        const file = byHeadPath.get(path)?.change.head;
        const bytes = file && sources.peek(file);
        lines.set(path, bytes ? decodeSource(bytes).split("\n") : []);
      }
      return lines.get(path)?.[line - 1] ?? "";
    },
  };
}

function noticesOf({ unreadFiles }: Index, job: AnalysisJob): string[] {
  const notices: string[] = [];
  if (unreadFiles > 0) {
    notices.push(
      "The repository could not be read in one archive, so names were resolved in the changed " +
        `projects and their references only: ${unreadFiles} files were not indexed.`,
    );
  }
  if (job.unloaded.size > 0) {
    notices.push(`${job.unloaded.size} files that the changed code leads to were not loaded.`);
  }
  return notices;
}
