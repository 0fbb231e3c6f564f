import colors from "picocolors";
import type { CheckRun } from "../../test/local-github/model/check-run.ts";
import type { ReviewComment } from "../../test/local-github/model/comments.ts";
import type { PullRequest } from "../../test/local-github/model/pull-request.ts";

export function printStep(text: string): void {
  console.log(`\n${colors.bold(colors.cyan(`== ${text}`))}`);
}

export function printReviews(pull: PullRequest): void {
  if (pull.reviews.length === 0) console.log("\nNo review was posted.");
  for (const review of pull.reviews) printBlock("Review", review.body);
  pull.reviewComments.forEach(printComment);
}

export function printComment({ path, line, body }: ReviewComment): void {
  printBlock(`Comment on ${path}${line === null ? " (outdated)" : `:${line}`}`, body);
}

export function printCheck({ name, conclusion, output }: CheckRun, withSummary = false): void {
  printBlock(
    `Check run "${name}": ${conclusion}, ${output.title}`,
    withSummary ? output.summary : "",
  );
}

function printBlock(heading: string, body: string | null | undefined): void {
  console.log(`\n${colors.bold(printable(heading))}`);
  if (body) console.log(printable(body).replaceAll(/^/gm, colors.dim("  │ ")));
}

/** A clone's code must not steer the terminal. */
function printable(text: string): string {
  return text.replaceAll(/[^\P{Cc}\n\t]/gu, "\uFFFD");
}
