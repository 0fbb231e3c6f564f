// Paths, messages and configuration hold text that anyone can write. On GitHub only code spans and
// fences keep such text from mentioning people, linking issues or opening HTML.

const MAX_SPAN_LENGTH = 500;
const MAX_SENTENCE_LENGTH = 2000;

const CODE_SPAN = /(?<!`)(`+)(?!`)(.+?)(?<!`)\1(?!`)/g;
const ACTIVE_IN_PROSE = /[@<>&[\]*_\\`~|$]|#\d|:\/\/|:\w+:|www\.|\bGH-\d/i;

interface Piece {
  readonly text: string;
  readonly isCode: boolean;
}

export function codeSpan(text: string): string {
  const content = shorten(onOneLine(text), MAX_SPAN_LENGTH) || " ";
  const ticks = "`".repeat(longestBacktickRun(content) + 1);
  const padding = content.includes("`") ? " " : "";
  return `${ticks}${padding}${content}${padding}${ticks}`;
}

export function codeFence(language: string, text: string): string {
  const fence = "`".repeat(Math.max(3, longestBacktickRun(text) + 1));
  const lines = text === "" ? [] : text.split(/\r\n?|\n/);
  return [`${fence}${language}`, ...lines, fence].join("\n");
}

/**
 * A sentence with names in backticks. Source text that holds a backtick can slip out of its span,
 * so any word outside one that GitHub would act on is put into a span of its own.
 */
export function sentence(text: string): string {
  const merged: Piece[] = [];
  for (const piece of piecesOf(shorten(onOneLine(text), MAX_SENTENCE_LENGTH))) {
    // Two spans that touch would read as one run of backticks.
    const previous = piece.isCode && merged.at(-1)?.isCode ? merged.pop() : undefined;
    merged.push(previous ? { text: `${previous.text}\`${piece.text}`, isCode: true } : piece);
  }
  return merged.map((piece) => (piece.isCode ? codeSpan(piece.text) : piece.text)).join("");
}

export function link(label: string, url: string | undefined): string {
  return url === undefined ? label : `[${label}](${url})`;
}

export function paragraphs(...parts: readonly (string | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}

function* piecesOf(text: string): Generator<Piece> {
  let position = 0;
  for (const span of text.matchAll(CODE_SPAN)) {
    yield* wordsOf(text.slice(position, span.index));
    yield { text: (span[2] ?? "").replace(/^ (.*\S.*) $/, "$1"), isCode: true };
    position = span.index + span[0].length;
  }
  yield* wordsOf(text.slice(position));
}

function wordsOf(prose: string): Piece[] {
  const words = prose.match(/\s+|\S+/g) ?? [];
  return words.map((text) => ({ text, isCode: ACTIVE_IN_PROSE.test(text) }));
}

function onOneLine(text: string): string {
  return text.replaceAll(/[\p{Cc}\u2028\u2029]+\s*/gu, " ");
}

function shorten(text: string, maxLength: number): string {
  if (text.length <= maxLength) return text;
  return `${text.slice(0, maxLength).replace(/[\uD800-\uDBFF]$/, "")}…`;
}

function longestBacktickRun(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}
