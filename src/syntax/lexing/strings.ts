import { endOfLine, isLineEnd, runLength } from "./characters.ts";
import { resolveEscapes, trimRawPieces } from "./escapes.ts";
import type { Lexer } from "./lexer.ts";
import type { Token } from "./token.ts";

interface Quoting {
  readonly style: "regular" | "verbatim" | "raw";
  readonly quotes: number;
  /** How many braces open a hole; none in a plain string. */
  readonly dollars: number;
}

const OPENING = /(@?)(\${0,64})(@?)"/y;

/** Scans any kind of string, and tells whether one starts here. */
export function scanString(lexer: Lexer): boolean {
  const { text, position: start } = lexer;
  OPENING.lastIndex = start;
  const opening = OPENING.exec(text);
  if (!opening) return false;

  const firstQuote = OPENING.lastIndex - 1;
  const quoting = quotingOf(opening, runLength(text, firstQuote, '"'));
  const tokenCount = lexer.tokens.length;
  const scan = quoting.dollars > 0 ? scanInterpolated : scanPlain;
  if (!scan(lexer, firstQuote + quoting.quotes, quoting)) {
    // An unclosed string costs its line, not the rest of the file.
    lexer.rewind(start, tokenCount);
    lexer.emit("<error>", endOfLine(text, start));
  }
  return true;
}

function quotingOf([, before, dollarSigns = "", after]: RegExpExecArray, quotes: number): Quoting {
  const dollars = dollarSigns.length;
  if (before || after) return { style: "verbatim", quotes: 1, dollars };
  return quotes >= 3 ? { style: "raw", quotes, dollars } : { style: "regular", quotes: 1, dollars };
}

function scanPlain(lexer: Lexer, contentStart: number, quoting: Quoting): boolean {
  const { text } = lexer;
  const contentEnd = endOfText(text, contentStart, quoting);
  if (contentEnd < 0) return false;
  const end = contentEnd + quoting.quotes;
  const isUtf8 = text[end + 1] === "8" && text[end]?.toLowerCase() === "u";
  lexer.emit("<string>", isUtf8 ? end + 2 : end);
  return true;
}

function scanInterpolated(lexer: Lexer, contentStart: number, quoting: Quoting): boolean {
  const { text } = lexer;
  const pieces: Token[] = [];
  lexer.emit("$start", contentStart);
  for (;;) {
    const textEnd = endOfText(text, lexer.position, quoting);
    if (textEnd < 0) return false;
    pieces.push(lexer.emit("$text", textEnd));
    if (text[textEnd] === '"') break;
    if (!scanHole(lexer, quoting)) return false;
  }
  lexer.emit("$end", lexer.position + quoting.quotes);
  resolvePieces(pieces, quoting);
  return true;
}

function scanHole(lexer: Lexer, { dollars }: Quoting): boolean {
  const { text } = lexer;
  lexer.emit("$open", lexer.position + dollars);
  if (!lexer.scanHoleExpression()) return false;
  if (text[lexer.position] === ":") {
    let end = lexer.position;
    while (end < text.length && text[end] !== "}" && !isLineEnd(text.charCodeAt(end))) end++;
    lexer.emit("$format", end);
  }
  if (runLength(text, lexer.position, "}") < dollars) return false;
  lexer.emit("$close", lexer.position + dollars);
  return true;
}

/** Where the closing quotes or the next hole start, or -1 if the string is never closed. */
function endOfText(text: string, from: number, { style, quotes, dollars }: Quoting): number {
  for (let offset = from; offset < text.length; offset++) {
    const character = text[offset];
    if (character === '"') {
      if (style === "regular") return offset;
      const run = runLength(text, offset, '"');
      if (style === "raw" ? run >= quotes : run % 2 === 1) return offset + run - quotes;
      offset += run - 1;
    } else if (character === "{" && dollars > 0) {
      const run = runLength(text, offset, "{");
      if (style === "raw" ? run >= dollars : run % 2 === 1) return offset + run - dollars;
      offset += run - 1;
    } else if (style === "regular") {
      if (isLineEnd(text.charCodeAt(offset))) return -1;
      if (character === "\\") offset++;
    }
  }
  return -1;
}

function resolvePieces(pieces: readonly Token[], { style }: Quoting): void {
  const rawValues = style === "raw" ? trimRawPieces(pieces.map((piece) => piece.text)) : [];
  pieces.forEach((piece, index) => {
    const text = piece.text.replace(/([{}])\1/g, "$1");
    const value = style === "verbatim" ? text.replaceAll('""', '"') : resolveEscapes(text);
    piece.text = rawValues[index] ?? value;
  });
}
