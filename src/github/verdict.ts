import { NOTICES } from "../explain/pull-request/check-output.ts";
import type { Links } from "../explain/pull-request/links.ts";
import { reviewOutput, type ReviewOutcome } from "../explain/pull-request/review-output.ts";
import { reachesThreshold } from "../review/configuration/configuration.ts";
import type { LoadedConfiguration } from "../review/configuration/load.ts";
import { isPartial } from "../review/result.ts";
import type { Verdict } from "./check-runs.ts";
import type { PullRequest } from "./reading/pull-request.ts";

export function reviewVerdict(outcome: ReviewOutcome, links: Links): Verdict {
  const output = reviewOutput(outcome, links);
  const findings = Object.values(outcome.findings).flat();
  const { failOn } = outcome.loaded.configuration;
  if (findings.some(({ level }) => reachesThreshold(level, failOn))) {
    return { conclusion: "failure", output };
  }
  const isClean = findings.length === 0 && !isPartial(outcome.review);
  return { conclusion: isClean ? "success" : "neutral", output };
}

/** Undefined when the pull request is to be reviewed. */
export function skipVerdict(
  pull: PullRequest,
  loaded: LoadedConfiguration,
  isRecheck: boolean,
): Verdict | undefined {
  const { enabled, drafts } = loaded.configuration;
  if (!enabled) return { conclusion: "skipped", output: NOTICES.disabled(loaded) };
  const waits = pull.isDraft && !drafts && !isRecheck;
  return waits ? { conclusion: "skipped", output: NOTICES.draft(loaded) } : undefined;
}

export function gaveUpVerdict(reason: string, loaded: LoadedConfiguration | undefined): Verdict {
  return { conclusion: unreviewed(loaded), output: NOTICES.gaveUp(reason, loaded) };
}

/** For a run that a push or the closing of the pull request cut short. */
export function abandonedVerdict(
  pull: PullRequest,
  loaded: LoadedConfiguration | undefined,
): Verdict {
  const output = pull.isOpen ? NOTICES.superseded(pull.headSha) : NOTICES.closed();
  return { conclusion: unreviewed(loaded), output };
}

export function mergeGroupVerdict(): Verdict {
  return { conclusion: "success", output: NOTICES.mergeQueue() };
}

/** `neutral` passes a required check, so where the check guards merging it will not do. */
function unreviewed(loaded: LoadedConfiguration | undefined): Verdict["conclusion"] {
  return (loaded?.configuration.failOn ?? "never") === "never" ? "neutral" : "failure";
}
