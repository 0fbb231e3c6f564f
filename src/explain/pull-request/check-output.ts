import { packageVersion } from "../../package.ts";
import type { LoadedConfiguration } from "../../review/configuration/load.ts";
import { describeProblem } from "../../review/configuration/problem.ts";
import { codeSpan, paragraphs, sentence } from "./markdown.ts";

export interface CheckOutput {
  readonly title: string;
  readonly summary: string;
  readonly text?: string;
}

const LIST_BYTES = 4000;

/** The output of a check run that has no findings to show. */
function noticeOutput(title: string, message: string, loaded?: LoadedConfiguration): CheckOutput {
  return { title, summary: paragraphs(message, configurationProblems(loaded), footer(loaded)) };
}

export const NOTICES = {
  draft: (loaded: LoadedConfiguration) =>
    noticeOutput(
      "Not reviewed: draft",
      "The review starts when this pull request is marked ready. Comment `/recheck` to have it now.",
      loaded,
    ),
  disabled: (loaded: LoadedConfiguration) =>
    noticeOutput("Not reviewed: switched off", "The configuration says `enabled: false`.", loaded),
  mergeQueue: () =>
    noticeOutput(
      "Merge queue",
      "A merge queue's commit is not analysed. Each pull request in it has its own review.",
    ),
  superseded: (headSha: string) =>
    noticeOutput(
      "Not reviewed: superseded",
      `The pull request moved on to ${headSha.slice(0, 7)} before this review was done.`,
    ),
  closed: () =>
    noticeOutput("Not reviewed: closed", "The pull request was closed before its review was done."),
  gaveUp: (reason: string, loaded: LoadedConfiguration | undefined) =>
    noticeOutput(
      "The review could not be done",
      paragraphs(
        `Sharp Edges gave up, so this says nothing about the code: ${sentence(reason)}`,
        loaded
          ? undefined
          : "The configuration could not be read either, so `fail-on` was not applied.",
        "Press **Re-run** or comment `/recheck` to try again.",
      ),
      loaded,
    ),
};

/** A heading over as many items as fit. A list that is cut states its total. */
export function section(heading: string, items: readonly string[], maxBytes = LIST_BYTES): string {
  if (items.length === 0) return "";
  const lines = takeWhileFitting(
    items.map((item) => `- ${item}`),
    maxBytes,
  );
  const cut = items.length - lines.length;
  if (cut > 0) lines.push(`- …and ${cut} more, ${items.length} in all.`);
  return paragraphs(`### ${heading}`, lines.join("\n"));
}

/** GitHub's limits on a check run count bytes. Each part is allowed two more, to be joined. */
export function takeWhileFitting(parts: readonly string[], maxBytes: number): string[] {
  let bytes = 0;
  return parts.filter((part) => (bytes += Buffer.byteLength(part) + 2) <= maxBytes);
}

export function configurationProblems(loaded: LoadedConfiguration | undefined): string {
  const problems = loaded?.problems.map((problem) => codeSpan(describeProblem(problem)));
  return section("Configuration that was ignored", problems ?? []);
}

export function footer(loaded: LoadedConfiguration | undefined): string {
  const parts = [`Sharp Edges ${packageVersion()}`];
  if (loaded !== undefined) {
    const { preset, failOn } = loaded.configuration;
    const files = loaded.files.map(codeSpan).join(", then ") || "the defaults";
    parts.push(`preset ${codeSpan(preset)}`, codeSpan(`fail-on: ${failOn}`));
    parts.push(`configuration: ${files}`);
  }
  return paragraphs("---", parts.join(" · "));
}
