const ESCAPE = /\\(?:x[\da-fA-F]{1,4}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|.)/g;
const SIMPLE_ESCAPES: Readonly<Record<string, string>> = {
  0: "\0",
  a: "\x07",
  b: "\b",
  e: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

export function resolveEscapes(text: string): string {
  if (!text.includes("\\")) return text;
  return text.replace(ESCAPE, (escape) => {
    if (escape.length === 2) return SIMPLE_ESCAPES[escape.charAt(1)] ?? escape.charAt(1);
    return String.fromCodePoint(Math.min(Number.parseInt(escape.slice(2), 16), 0x10ffff));
  });
}

/**
 * The values of the pieces of a raw string, which holes may separate. One that spans lines loses
 * its first and last line, and the indentation of its closing quotes.
 */
export function trimRawPieces(pieces: readonly string[]): string[] {
  const opening = /^[ \t]*(?:\r\n?|\n)/;
  if (!opening.test(pieces[0] ?? "")) return [...pieces];
  const closing = /(?:\r\n?|\n)([ \t]*)$/;
  const indent = closing.exec(pieces.at(-1) ?? "")?.[1] ?? "";
  const indentation = new RegExp(`([\\r\\n])[ \\t]{0,${indent.length}}`, "g");
  return pieces.map((piece, index) => {
    const body = index === pieces.length - 1 ? piece.replace(closing, "") : piece;
    const value = body.replace(indentation, "$1");
    return index === 0 ? value.replace(opening, "") : value;
  });
}
