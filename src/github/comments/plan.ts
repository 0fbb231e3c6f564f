import { LEVELS } from "../../engine/rule.ts";
import type { Fate } from "../../explain/pull-request/review-output.ts";
import type { Configuration } from "../../review/configuration/configuration.ts";
import type { ReportedFinding, Review } from "../../review/result.ts";
import type { Diff } from "../reading/diff.ts";
import type { OwnComment } from "./own-comments.ts";
import type { CommentableLines } from "./placement.ts";

/** What it takes to make a pull request's comments match a review. */
export interface CommentPlan {
  readonly toPost: readonly ReportedFinding[];
  readonly toMarkFixed: readonly OwnComment[];
  readonly toUnmark: readonly OwnComment[];
  readonly dismissed: readonly {
    readonly comment: OwnComment;
    readonly finding: ReportedFinding;
  }[];
  /** The findings that count and are not to be posted. */
  readonly others: Readonly<Record<Exclude<Fate, "refused">, readonly ReportedFinding[]>>;
}

interface PlanInput {
  readonly review: Review;
  readonly comments: readonly OwnComment[];
  readonly diff: Diff;
  readonly lines: CommentableLines;
  readonly configuration: Configuration;
}

/** GitHub times out on a review with more. */
const MAX_COMMENTS_IN_A_REVIEW = 100;

export function planComments(input: PlanInput): CommentPlan {
  const { review, comments, lines, configuration } = input;
  // Between twins, a comment that is still open keeps the finding.
  const openFirst = comments.toSorted((a, b) => Number(a.isFixed) - Number(b.isFixed));
  const { standing, fresh, fixed } = review.matchComments(openFirst);
  const dismissed = standing.filter(({ comment }) => comment.isDismissed);
  const commented = standing.flatMap(({ comment, finding }) =>
    comment.isDismissed ? [] : finding,
  );

  if (!configuration.comments) {
    const others = { commented, trial: fresh, noDiff: [], capped: [] };
    return { toPost: [], toMarkFixed: [], toUnmark: [], dismissed, others };
  }

  const gravestFirst = fresh.toSorted((a, b) => LEVELS.indexOf(b.level) - LEVELS.indexOf(a.level));
  const placeable = gravestFirst.filter((finding) => lines.place(finding) !== undefined);
  const noDiff = gravestFirst.filter((finding) => lines.place(finding) === undefined);
  const allowance = Math.max(0, configuration.maxComments - comments.length);
  const room = Math.min(allowance, MAX_COMMENTS_IN_A_REVIEW);
  return {
    toPost: placeable.slice(0, room),
    toMarkFixed: fixed.filter((comment) => !comment.isFixed && wasListed(comment, input.diff)),
    toUnmark: standing.map(({ comment }) => comment).filter((comment) => comment.isFixed),
    dismissed,
    others: { commented, trial: [], noDiff, capped: placeable.slice(room) },
  };
}

/** A file past the end of GitHub's list looks unchanged to the review, which proves nothing. */
function wasListed({ path }: OwnComment, diff: Diff): boolean {
  return diff.unlistedCount === 0 || diff.entries.some((entry) => entry.filename === path);
}
