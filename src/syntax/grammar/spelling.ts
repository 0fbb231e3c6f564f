import { isWord, isWordOf, setOf, type Token, tokenAt } from "../lexing/token.ts";
import { ACCESSOR_WORDS, KEYWORDS, QUERY_WORDS } from "../lexing/vocabulary.ts";

/** Token indexes; `to` is exclusive. */
export interface TokenRange {
  readonly from: number;
  readonly to: number;
}

export interface Spelling {
  readonly text: string;
  /** Where each token of the range starts in the text, or -1 for one that is left out. */
  readonly offsets: Int32Array;
}

const STAND_INS: ReadonlyMap<string, string> = new Map([
  ["<number>", "0"],
  ["<char>", "0"],
  ["<string>", "0"],
  ["<error>", ""],
  ["<end>", ""],
  ["$start", "x("],
  ["$text", ""],
  ["$open", ""],
  ["$format", ""],
  ["$close", ","],
  ["$end", "0)"],
]);

/** Keywords only where a name, a keyword or a parenthesis follows. */
const PREFIX_WORDS = setOf(`
  alias async await extension file global not partial record required scoped var yield`);
/** Keywords only where an operand precedes. */
const INFIX_WORDS = new Set([...QUERY_WORDS, "and", "or", "when", "with", "unmanaged"]);
const OPERAND_ENDS = setOf("<name> <number> <char> <string> $end ) ] } > this null true false");
const TYPE_HEADS = setOf("class struct interface enum namespace");

/**
 * Writes tokens out for the grammar, one short stand-in for each. Comments, line ends, odd names
 * and strings never reach it, and neither does the valid C# that it rejects.
 */
export function spell(tokens: readonly Token[], range: TokenRange, omitsBodies: boolean): Spelling {
  const offsets = new Int32Array(range.to - range.from).fill(-1);
  let text = "";
  let isAfterWord = false;
  let isTypeHead = false;
  for (let index = range.from; index < range.to; index++) {
    const token = tokenAt(tokens, index);
    const piece = standInFor(tokens, index);
    if (piece === "") continue;
    const isWordLike = piece.charCodeAt(0) >= 0x61 && piece.charCodeAt(0) <= 0x7a;
    if (isAfterWord || needsGap(tokenAt(tokens, index - 1), token)) text += " ";
    offsets[index - range.from] = text.length;
    text += piece;
    isAfterWord = isWordLike || piece === "0";

    if (omitsBodies) isTypeHead = token.kind !== ";" && (isTypeHead || startsType(tokens, index));
    if (token.kind === "{") {
      token.isOutlined = !omitsBodies || isTypeHead || !isBody(tokens, index);
      isTypeHead = false;
      if (!token.isOutlined) index = token.partner - 1;
    } else if (token.kind === "(" && isPlainList(tokens, index)) index = token.partner - 1;
    else if (isAllowsRefStruct(tokens, index)) index += 2;
  }
  return { text, offsets };
}

function needsGap(previous: Token, token: Token): boolean {
  return previous.end < token.start;
}

function standInFor(tokens: readonly Token[], index: number): string {
  const token = tokenAt(tokens, index);
  if (token.kind === "<name>") return isKeywordHere(tokens, index) ? token.text : "x";
  // The grammar rejects most operands of the pointer operators, as in `*p++ = x`.
  if ((token.kind === "*" || token.kind === "&") && isPrefixPosition(tokens, index)) return "";
  return STAND_INS.get(token.kind) ?? token.kind;
}

/** The grammar takes some contextual keywords for reserved words, and rejects `async = 1`. */
function isKeywordHere(tokens: readonly Token[], index: number): boolean {
  const token = tokenAt(tokens, index);
  const previous = tokenAt(tokens, index - 1).kind;
  const next = tokenAt(tokens, index + 1).kind;
  if (previous === "." || token.text.charCodeAt(0) < 0x61) return false;
  const isBeforeWord = next === "<name>" || KEYWORDS.has(next);
  if (isWordOf(token, PREFIX_WORDS)) {
    if (token.text === "extension") return (next === "(" || next === "<") && previous !== "<name>";
    if (token.text === "not" || token.text === "await") return !/^(?:[,;).=]|=>)$/.test(next);
    return (isBeforeWord && !/^(?:in|is|as|switch)$/.test(next)) || next === "(";
  }
  return isWordOf(token, INFIX_WORDS) && (isBeforeWord || !/^(?:[,;).=]|=>)$/.test(next));
}

function isPrefixPosition(tokens: readonly Token[], index: number): boolean {
  const previous = tokenAt(tokens, index - 1);
  if (previous.kind === ")") return isStatementHead(tokenAt(tokens, previous.partner - 1));
  if (previous.kind === "}") return true;
  if (KEYWORDS.has(previous.kind)) return /^(?:return|else|do|ref|out|in)$/.test(previous.kind);
  return !OPERAND_ENDS.has(previous.kind) && previous.kind !== "++" && previous.kind !== "--";
}

function isStatementHead({ kind }: Token): boolean {
  return /^(?:if|while|for|foreach|fixed|using|lock)$/.test(kind);
}

/** Arguments or parameters without a block among them hold nothing that the outline lists. */
function isPlainList(tokens: readonly Token[], open: number): boolean {
  const { partner } = tokenAt(tokens, open);
  if (partner < 0 || tokenAt(tokens, open - 1).kind !== "<name>") return false;
  if (isKeywordHere(tokens, open - 1)) return false;
  for (let index = open + 1; index < partner; index++) {
    if (tokenAt(tokens, index).kind === "{") return false;
  }
  return true;
}

/** The grammar does not know this constraint, but takes its first word for a type. */
function isAllowsRefStruct(tokens: readonly Token[], index: number): boolean {
  return isWord(tokenAt(tokens, index), "allows") && tokenAt(tokens, index + 1).kind === "ref";
}

function startsType(tokens: readonly Token[], index: number): boolean {
  const token = tokenAt(tokens, index);
  if (isWord(token, "record") || isWord(token, "extension")) return true;
  const previous = tokenAt(tokens, index - 1).kind;
  return TYPE_HEADS.has(token.kind) && previous !== ":";
}

function isBody(tokens: readonly Token[], open: number): boolean {
  const previous = tokenAt(tokens, open - 1);
  const isClosed = tokenAt(tokens, open).partner >= 0;
  return isClosed && (previous.kind === ")" || isWordOf(previous, ACCESSOR_WORDS));
}
