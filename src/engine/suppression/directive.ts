import { lineStartsOf, positionOf } from "../../syntax/lines.ts";
import type { Span } from "../../syntax/nodes/index.ts";
import type { Comment, SourceFile } from "../../syntax/source-file.ts";

export type SuppressionForm = "comment" | "fileComment" | "pragma" | "attribute" | "resharper";

/** Stands for every id, as in a bare `#pragma warning disable`. */
export const EVERY_ID = "all";

/** One id that the source switches off, in any of the forms. */
export interface Directive {
  readonly form: SuppressionForm;
  /** Where it is written. */
  readonly offset: number;
  /** In lower case. */
  readonly id: string;
  readonly covers: Span;
  /** The next line, for a comment that trails code: it counts when its own line has no finding. */
  readonly fallback?: Span | undefined;
  /** Whether covering a statement's first line covers the rest of that statement. */
  readonly isLineBased?: boolean;
  readonly reason?: string | undefined;
}

/** A `disable` or `restore` of some ids. */
export interface Switch {
  readonly offset: number;
  readonly action: string;
  readonly ids: readonly string[];
}

/** Each `disable` lasts until the `restore` of its id or of every id, or the end of the file. */
export function regionsOf(switches: readonly Switch[], form: SuppressionForm): Directive[] {
  const restoredAt = new Map<string, number>();
  const regions: Directive[] = [];
  for (const { offset, action, ids } of switches.toReversed()) {
    for (const id of ids.toReversed()) {
      if (action === "restore") {
        restoredAt.set(id, offset);
        continue;
      }
      const end = Math.min(restoredAt.get(id) ?? Infinity, restoredAt.get(EVERY_ID) ?? Infinity);
      regions.push({ form, offset, id, covers: { start: offset, end } });
    }
  }
  return regions.toReversed();
}

type LineScope = Pick<Directive, "covers" | "fallback" | "isLineBased">;

/** A comment's own line and the next line of code. */
export function lineScopeOf(comment: Comment, source: SourceFile): LineScope {
  const file = withLinesAsWritten(source);
  const lineStart = (line: number): number => file.lineStarts[line - 1] ?? file.text.length;
  const textOfLine = (line: number): string =>
    file.text.slice(lineStart(line), lineStart(line + 1));

  const start = lineStart(positionOf(file, comment.start).line);
  const lastLine = positionOf(file, comment.end).line;
  let codeLine = lastLine + 1;
  while (/^\s*(\/\/|#)/.test(textOfLine(codeLine))) codeLine += 1;
  const withNextLine = { start, end: lineStart(codeLine + 1) };

  const before = file.text.slice(start, comment.start);
  const after = file.text.slice(comment.end, lineStart(lastLine + 1));
  if ((before + after).trim() === "") return { covers: withNextLine, isLineBased: true };
  const ownLine = { start, end: lineStart(lastLine + 1) };
  return { covers: ownLine, fallback: withNextLine, isLineBased: true };
}

/** A file with only carriage returns is one line to git, and one comment must not cover it all. */
function withLinesAsWritten(file: SourceFile): Pick<SourceFile, "text" | "lineStarts"> {
  if (file.lineStarts.length > 1) return file;
  return { text: file.text, lineStarts: lineStartsOf(file.text.replaceAll("\r", "\n")) };
}
