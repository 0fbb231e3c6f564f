import { isOpener } from "../lexing/brackets.ts";
import { indentBefore } from "../lexing/characters.ts";
import { setOf, tokenAt } from "../lexing/token.ts";
import { MODIFIERS, TYPE_KEYWORDS } from "../lexing/vocabulary.ts";
import type { FileReader } from "./file-reader.ts";

/** These may start a line at a member's own indentation without starting a member. */
const CONTINUATIONS = setOf("{ } ) ] : => <error>");

/**
 * The index after the member that starts at the reader's position, found without understanding it:
 * by its brackets while they match, and otherwise by where the next member seems to start.
 */
export function endOfMember(reader: FileReader, limit: number): number {
  const { tokens, text } = reader;
  let hasValue = false;
  let isPastHead = false;
  for (let index = reader.index; index < limit; index++) {
    const { kind, start, partner } = tokenAt(tokens, index);
    const isKeyword = MODIFIERS.has(kind) || TYPE_KEYWORDS.has(kind);
    if (isPastHead && isKeyword && isAligned(text, start, reader.start)) return index;
    if (kind === ";" || kind === "}") return index + 1;
    if (kind === "<error>") return endByIndentation(reader, index, limit);
    isPastHead ||= kind !== "[" && !MODIFIERS.has(kind);
    hasValue ||= kind === "=" || kind === "=>";
    if (!isOpener(kind)) continue;

    if (partner < 0) return endByIndentation(reader, index, limit);
    index = partner;
    if (kind === "{" && !hasValue && tokenAt(tokens, index + 1).kind !== "=") return index + 1;
  }
  return limit;
}

export function endOfEnumMember({ tokens, index: from }: FileReader, limit: number): number {
  for (let index = from; index < limit; index++) {
    const { kind, partner } = tokenAt(tokens, index);
    if (kind === ",") return index + 1;
    index = Math.max(index, partner);
  }
  return limit;
}

function isAligned(text: string, offset: number, memberStart: number): boolean {
  const indent = indentBefore(text, offset);
  return indent >= 0 && indent === indentBefore(text, memberStart);
}

function endByIndentation(reader: FileReader, from: number, limit: number): number {
  const { tokens, text } = reader;
  const isMarker = reader.at("<error>");
  const memberIndent = isMarker ? Infinity : indentBefore(text, reader.start);
  for (let index = from + 1; index < limit; index++) {
    const { kind, start, partner } = tokenAt(tokens, index);
    const indent = indentBefore(text, start);
    if (indent >= 0 && indent <= memberIndent && !CONTINUATIONS.has(kind)) return index;
    if (kind === "{") index = Math.max(index, partner);
  }
  return limit;
}
