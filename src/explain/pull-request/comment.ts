import { posix } from "node:path";
import type { LineFix, RelatedLine } from "../../engine/finding.ts";
import type { Level } from "../../engine/rule.ts";
import type { EarlierComment, ReportedFinding } from "../../review/result.ts";
import { counted, linesOf } from "../wording.ts";
import { explanationUrl, placeLink, type Links } from "./links.ts";
import { codeFence, codeSpan, link, paragraphs, sentence } from "./markdown.ts";

// Both are stored on GitHub and read back by every later release.
const MARKER = /<!-- sharp-edges:([a-z\d-]+):([a-f\d]+) -->\s*$/;
const FIXED_NOTE = /^✅ \*\*Fixed in [a-f\d]+\.\*\*\s*/;

// With these a comment stays well under GitHub's 65,536 characters.
const MAX_FIX_LENGTH = 20_000;
const MAX_RELATED_LINES = 5;

const LEVEL_NAMES: Readonly<Record<Level, string>> = {
  error: "Error",
  warning: "Warning",
  note: "Note",
};

/** `coversFix` says that the comment sits on exactly the lines that the fix replaces. */
export function commentBody(finding: ReportedFinding, coversFix: boolean, links: Links): string {
  const { rule, fix } = finding;
  const related = finding.related.slice(0, MAX_RELATED_LINES);
  const explanation = link(`Why this happens: ${codeSpan(rule)}`, explanationUrl(rule, links));
  const suppression = codeSpan(`// sharp-edges-ignore ${rule}`);
  return paragraphs(
    `**${LEVEL_NAMES[finding.level]}:** ${sentence(finding.message)}`,
    fix && isShowable(fix) ? describeFix(fix, coversFix) : undefined,
    related.map((line) => describeRelated(line, links)).join("\n"),
    `${explanation}\nIntended? Resolve this thread, or add ${suppression} to the line.`,
    `<!-- sharp-edges:${rule}:${finding.fingerprint} -->`,
  );
}

export function reviewBody(commentCount: number, unpostedCount: number, links: Links): string {
  const found = `Sharp Edges found ${counted(commentCount + unpostedCount, "new hazard")}.`;
  if (unpostedCount === 0) return found;
  const checkRun = link("check run", links.checkRunUrl);
  return `${found} The ${checkRun} lists the ${unpostedCount} without a comment.`;
}

/** Only a marker at the very end counts: one further up is quoted source text. */
export function readMarker(body: string): EarlierComment | undefined {
  const [, rule, fingerprint] = MARKER.exec(body) ?? [];
  return rule && fingerprint ? { rule, fingerprint } : undefined;
}

export function isMarkedFixed(body: string): boolean {
  return FIXED_NOTE.test(body);
}

export function markFixed(body: string, commit: string): string {
  return paragraphs(`✅ **Fixed in ${commit.slice(0, 7)}.**`, body);
}

export function unmarkFixed(body: string): string {
  return body.replace(FIXED_NOTE, "");
}

/** A lone carriage return would come back from a suggestion as a line feed. */
function isShowable({ text }: LineFix): boolean {
  return text.length <= MAX_FIX_LENGTH && !/\r(?!\n)/.test(text);
}

function describeFix(fix: LineFix, coversFix: boolean): string {
  if (coversFix) return codeFence("suggestion", fix.text);
  if (fix.text === "") return `To fix it, delete ${linesOf(fix)}.`;
  return paragraphs(`To fix it, change ${linesOf(fix)} to:`, codeFence("csharp", fix.text));
}

function describeRelated(related: RelatedLine, links: Links): string {
  const place = placeLink(related, links, posix.basename(related.path));
  return `- ${place}: ${sentence(related.message)}`;
}
