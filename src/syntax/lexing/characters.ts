const LINE_END = /[\n\r\u0085\u2028\u2029]/g;
const UNICODE_SPACE = /[\p{Zs}\ufeff]/u;

export function isLineEnd(code: number): boolean {
  return code === 0x0a || code === 0x0d || code === 0x85 || code === 0x2028 || code === 0x2029;
}

/** NUL and Ctrl-Z count: old editors pad files with them. */
export function isSpace(code: number): boolean {
  if (code > 0x7f) return UNICODE_SPACE.test(String.fromCharCode(code));
  return code === 0x20 || code === 9 || code === 11 || code === 12 || code === 0 || code === 0x1a;
}

export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

export function isAsciiLetter(code: number): boolean {
  return (code >= 0x61 && code <= 0x7a) || (code >= 0x41 && code <= 0x5a) || code === 0x5f;
}

export function endOfLine(text: string, from: number): number {
  LINE_END.lastIndex = from;
  return LINE_END.test(text) ? LINE_END.lastIndex - 1 : text.length;
}

/** The spaces before this offset, or -1 if anything else precedes it on its line. */
export function indentBefore(text: string, offset: number): number {
  let start = offset;
  let width = 0;
  while (start > 0 && isSpace(text.charCodeAt(start - 1))) {
    start--;
    width += text[start] === "\t" ? 4 : 1;
  }
  return start === 0 || isLineEnd(text.charCodeAt(start - 1)) ? width : -1;
}

/** Where a match of a sticky pattern at this offset ends, or -1. */
export function endOfMatch(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

export function runLength(text: string, offset: number, character: string): number {
  let end = offset;
  while (text[end] === character) end++;
  return end - offset;
}
