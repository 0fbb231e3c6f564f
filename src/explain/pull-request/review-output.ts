import type { LoadedConfiguration } from "../../review/configuration/load.ts";
import {
  type AddedSuppression,
  isPartial,
  type ReportedFinding,
  type Review,
} from "../../review/result.ts";
import { explanationOf } from "../pages.ts";
import { counted, countsByLevel } from "../wording.ts";
import {
  configurationProblems,
  footer,
  section,
  takeWhileFitting,
  type CheckOutput,
} from "./check-output.ts";
import { explanationUrl, placeLink, type Links } from "./links.ts";
import { codeSpan, link, paragraphs, sentence } from "./markdown.ts";

/** The heading for each reason why a finding has, or has no, comment; in the order shown. */
const HEADINGS = {
  trial: "Found in trial mode, so not commented",
  noDiff: "Not commented: GitHub shows no diff there",
  refused: "Not commented: GitHub refused the comment",
  commented: "Commented",
  capped: "Not commented: past `max-comments`",
};

// Resolving a thread sends the App no event.
const HOW_TO_CLEAR =
  "To clear a commented finding, push a fix, or resolve its thread and comment `/recheck`.";

const NO_THREADS = "GitHub did not tell which threads are resolved, so every finding counts.";

export type Fate = keyof typeof HEADINGS;

export interface ReviewOutcome {
  readonly review: Review;
  /** The findings that count, by what became of them. */
  readonly findings: Readonly<Record<Fate, readonly ReportedFinding[]>>;
  readonly dismissed: readonly ReportedFinding[];
  /** Whether it is unknown which findings are dismissed. */
  readonly lacksThreads: boolean;
  readonly loaded: LoadedConfiguration;
}

// Of GitHub's 65,535 bytes, the other four lists and the footer may take about 20,000.
const FINDINGS_BYTES = 44_000;
const EXPLANATIONS_BYTES = 60_000;

export function reviewOutput(outcome: ReviewOutcome, links: Links): CheckOutput {
  const { review, loaded, dismissed } = outcome;
  const findings = Object.values(outcome.findings).flat();
  const suppressions = review.suppressions.map((added) => describeSuppression(added, links));
  const howThreadsCount = outcome.lacksThreads ? NO_THREADS : HOW_TO_CLEAR;
  const summary = paragraphs(
    describeScope(review, findings.length),
    findingSections(outcome.findings, links),
    outcome.findings.commented.length > 0 ? howThreadsCount : undefined,
    section("Left out of this partial review", describeGaps(review, links)),
    configurationProblems(loaded),
    section("Dismissed by resolving the thread", dismissed.map(describeBriefly)),
    section("Suppressions that this pull request adds", suppressions),
    footer(loaded),
  );
  const text = links.publicUrl === undefined ? explanations([...findings, ...dismissed]) : "";
  return { title: titleOf(findings, outcome), summary, text };
}

function titleOf(findings: readonly ReportedFinding[], outcome: ReviewOutcome): string {
  const counts = countsByLevel(findings).map(({ text }) => text);
  const remarks = [
    outcome.dismissed.length > 0 && `${outcome.dismissed.length} dismissed`,
    outcome.loaded.problems.length > 0 && "configuration needs mending",
  ].filter(Boolean);
  const found = counts.length === 0 ? "No new hazards" : counts.join(", ");
  const verdict = isPartial(outcome.review) ? `Partial review: ${found.toLowerCase()}` : found;
  return remarks.length === 0 ? verdict : `${verdict} (${remarks.join(", ")})`;
}

function describeScope(review: Review, findingCount: number): string {
  const hasNoCSharp = review.examinedFiles === 0 && !isPartial(review);
  if (hasNoCSharp) return "There is no C# to review in this change.";
  const reviewed = `Reviewed ${counted(review.examinedFiles, "changed C# file")}`;
  if (findingCount === 0) return `${reviewed}.`;
  return `${reviewed} and found ${counted(findingCount, "new hazard")}.`;
}

/** Messages and links give way, when there are too many findings, so that more can be listed. */
function findingSections(findings: ReviewOutcome["findings"], links: Links): string {
  const fates = (Object.keys(HEADINGS) as Fate[]).filter((fate) => findings[fate].length > 0);
  const sections = new Map<Fate, string>();
  let bytesLeft = FINDINGS_BYTES;
  // The short lists go first, and leave what they do not need to the long ones.
  for (const fate of fates.toSorted((a, b) => findings[a].length - findings[b].length)) {
    const share = bytesLeft / (fates.length - sections.size);
    const inFull = findings[fate].map((finding) => describeInFull(finding, links));
    const fits = Buffer.byteLength(inFull.join("\n\n- ")) < share;
    const text = section(
      HEADINGS[fate],
      fits ? inFull : findings[fate].map(describeBriefly),
      share,
    );
    sections.set(fate, text);
    bytesLeft -= Buffer.byteLength(text);
  }
  return paragraphs(...fates.map((fate) => sections.get(fate)));
}

function describeInFull(finding: ReportedFinding, links: Links): string {
  const url = links.publicUrl && explanationUrl(finding.rule, links);
  const rule = link(codeSpan(finding.rule), url);
  return `${placeLink(finding, links)} ${rule} (${finding.level}): ${sentence(finding.message)}`;
}

function describeBriefly({ path, line, rule }: ReportedFinding): string {
  return `${codeSpan(`${path}:${line}`)} ${codeSpan(rule)}`;
}

function describeGaps(review: Review, links: Links): string[] {
  return [
    ...review.notices.map(sentence),
    ...review.skipped.map(({ path, reason }) => `${codeSpan(path)}: ${sentence(reason)}`),
    ...review.crashes.map(({ path, rule }) => `${codeSpan(path)}: ${codeSpan(rule)} failed here`),
    ...review.unparsed
      .filter(({ reason }) => reason === "syntaxError")
      .map((lines) => `${placeLink(lines, links)}: this member could not be parsed`),
  ];
}

function describeSuppression(suppression: AddedSuppression, links: Links): string {
  const { rules, reason } = suppression;
  const why = reason ? `because ${codeSpan(reason)}` : "with no reason given";
  return `${placeLink(suppression, links)} silences ${rules.map(codeSpan).join(", ")} ${why}`;
}

function explanations(findings: readonly ReportedFinding[]): string {
  const rules = [...new Set(findings.map((finding) => finding.rule))];
  const pages = rules.map((rule) => {
    const body = explanationOf(rule)?.body.replaceAll(/^## /gm, "### ");
    return paragraphs(`## ${codeSpan(rule)}`, body);
  });
  const shown = takeWhileFitting(pages, EXPLANATIONS_BYTES);
  const commands = rules.slice(shown.length).map((rule) => codeSpan(`sharp-edges explain ${rule}`));
  return paragraphs(...shown, section("Explanations that do not fit here", commands));
}
