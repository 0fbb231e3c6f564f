import type { Finding } from "../../engine/finding.ts";
import { printable } from "./printable.ts";

const MAX_LINES = 4;
const MAX_WIDTH = 160;
const LEAD_IN = 40;
const TAB = "    ";

interface FrameLine {
  readonly number: number;
  readonly text: string;
  /** Spaces and carets that underline the finding's part of `text`. */
  readonly underline: string;
}

/** The first lines of a finding, cut to what fits a terminal. */
export function codeFrame(finding: Finding, lines: readonly string[]): FrameLine[] {
  const lastLine = Math.min(finding.endLine, finding.line + MAX_LINES - 1);
  return lines.slice(finding.line - 1, lastLine).map((text, index) => {
    const number = finding.line + index;
    const indentation = text.length - text.trimStart().length;
    const start = number === finding.line ? finding.column - 1 : indentation;
    const end = number === finding.endLine ? finding.endColumn - 1 : text.trimEnd().length;
    return { number, ...underlined(text, start, end) };
  });
}

/** A line of code with its tabs expanded, cut where it is very long. */
export function shownCode(text: string): string {
  const shown = printable(text.slice(0, MAX_WIDTH).replaceAll("\t", TAB));
  return text.length > MAX_WIDTH ? `${shown}…` : shown;
}

function underlined(text: string, start: number, end: number): Omit<FrameLine, "number"> {
  const isFarRight = text.length > MAX_WIDTH && start > MAX_WIDTH - LEAD_IN;
  if (isFarRight) {
    const cut = start - LEAD_IN;
    return underlined(`…${text.slice(cut + 1)}`, LEAD_IN, end - cut);
  }
  const before = widthOf(text.slice(0, start));
  const marked = widthOf(text.slice(start, Math.min(end, MAX_WIDTH)));
  return { text: shownCode(text), underline: " ".repeat(before) + "^".repeat(marked) };
}

const TWO_CELLS = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\uff01-\uff60]/gu;

function widthOf(text: string): number {
  return text
    .replaceAll("\t", TAB)
    .replaceAll(/\p{Mn}/gu, "")
    .replaceAll(TWO_CELLS, "  ").length;
}
