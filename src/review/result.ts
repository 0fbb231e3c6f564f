import type { Finding } from "../engine/finding.ts";

export interface ReportedFinding extends Finding {
  /** Lower-case hexadecimal; stays the same when the line moves or the file is renamed. */
  readonly fingerprint: string;
}

export interface SkippedFile {
  readonly path: string;
  readonly reason: string;
}

export interface AddedSuppression {
  readonly path: string;
  readonly line: number;
  readonly rules: readonly string[];
  readonly reason?: string | undefined;
}

export interface RuleFailure {
  readonly rule: string;
  readonly path: string;
  /** Never holds source text. */
  readonly error: string;
}

/** Members of a reviewed file that no rule saw. */
export interface UnparsedLines {
  readonly path: string;
  readonly line: number;
  readonly endLine: number;
  readonly reason: "syntaxError" | "tooDeep";
}

export interface Report {
  /** By path, then position. */
  readonly findings: readonly ReportedFinding[];
  /** Files past a limit, and members nested too deeply. */
  readonly skipped: readonly SkippedFile[];
  readonly crashes: readonly RuleFailure[];
  /** In a review, only those that hold a changed line. */
  readonly unparsed: readonly UnparsedLines[];
  /** Whole sentences on anything else that makes the result partial. They hold no user's text. */
  readonly notices: readonly string[];
  /** How many C# files the rules ran on. */
  readonly examinedFiles: number;
}

/** A comment that an earlier run left. */
export interface EarlierComment {
  readonly rule: string;
  readonly fingerprint: string;
  /** Where it sits at the head, unless it is outdated. */
  readonly line?: number | null | undefined;
  /** Whether it already says that it was fixed. */
  readonly isFixed?: boolean | undefined;
}

export interface CommentMatch<Comment extends EarlierComment> {
  /** Comments whose finding stands, perhaps under a new fingerprint. */
  readonly standing: readonly { readonly comment: Comment; readonly finding: ReportedFinding }[];
  /** Findings that no comment speaks of. */
  readonly fresh: readonly ReportedFinding[];
  /** Comments whose finding is proven gone. Those in neither list are to be left as they are. */
  readonly fixed: readonly Comment[];
}

export interface Review extends Report {
  /** The suppressions on lines that the change adds. */
  readonly suppressions: readonly AddedSuppression[];
  /** Among equal candidates, the comment that comes first is matched first. */
  matchComments<Comment extends EarlierComment>(
    comments: readonly Comment[],
  ): CommentMatch<Comment>;
}

export function isPartial({ skipped, crashes, unparsed, notices }: Report): boolean {
  return [skipped, crashes, unparsed, notices].some((omissions) => omissions.length > 0);
}
