import { positionOf } from "../syntax/lines.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import type { LineFix } from "./finding.ts";
import type { Edit } from "./rule.ts";
import { isSameFile } from "./same-file.ts";

/**
 * Edits as a replacement of whole lines, the form of a GitHub suggestion. Undefined when they
 * overlap, change nothing or lie in another file.
 */
export function lineFixOf(edits: readonly Edit[], file: SourceFile): LineFix | undefined {
  const ordered = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  const first = ordered[0];
  const last = ordered.at(-1);
  if (!first || !last) return undefined;
  if (!ordered.every((edit) => isSameFile(edit.file ?? file, file))) return undefined;

  const line = positionOf(file, first.start).line;
  const endLine = lastLineOf(last, file);
  const start = file.lineStarts[line - 1] ?? 0;
  const end = file.lineStarts[endLine] ?? file.text.length;
  const lineEnd = /\r?\n/.exec(file.text.slice(start, end))?.[0] ?? "\n";

  let text = "";
  let copiedTo = start;
  for (const edit of ordered) {
    if (edit.start < copiedTo) return undefined;
    text += file.text.slice(copiedTo, edit.start) + edit.text.replaceAll(/\r?\n/g, lineEnd);
    copiedTo = edit.end;
  }
  text += file.text.slice(copiedTo, end);
  if (text === file.text.slice(start, end)) return undefined;
  return { line, endLine, text: text.replace(/\r?\n$/, "") };
}

/** An edit that takes whole lines ends where the next line starts, and leaves that line alone. */
function lastLineOf(edit: Edit, file: SourceFile): number {
  const end = positionOf(file, edit.end);
  const takesWholeLines =
    edit.end > edit.start &&
    end.column === 1 &&
    (edit.text === "" ? positionOf(file, edit.start).column === 1 : edit.text.endsWith("\n"));
  return takesWholeLines ? end.line - 1 : end.line;
}
