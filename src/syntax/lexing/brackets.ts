import { indentBefore } from "./characters.ts";
import { type Token, tokenAt } from "./token.ts";

function openerOf(kind: string): string | undefined {
  if (kind === ")") return "(";
  if (kind === "}") return "{";
  if (kind === "]") return "[";
  return kind === "$end" ? "$start" : undefined;
}

export function isOpener(kind: string): boolean {
  return kind === "(" || kind === "{" || kind === "[" || kind === "$start";
}

/**
 * Gives each bracket its partner, and tells whether all have one. Where the braces do not add up,
 * indentation shows which of them is the odd one, so that it spoils only its own member.
 */
export function matchBrackets(tokens: readonly Token[], text: string): boolean {
  const areBracesBalanced = matchBraces(tokens);
  if (!areBracesBalanced) matchBracesByLayout(tokens, text);
  return matchOtherBrackets(tokens) && areBracesBalanced;
}

function pair(tokens: readonly Token[], opener: number, closer: number): void {
  tokenAt(tokens, opener).partner = closer;
  tokenAt(tokens, closer).partner = opener;
}

function matchBraces(tokens: readonly Token[]): boolean {
  const open: number[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const { kind } = tokenAt(tokens, index);
    if (kind === "{") open.push(index);
    else if (kind === "}") {
      const opener = open.pop();
      if (opener === undefined) return false;
      pair(tokens, opener, index);
    }
  }
  return open.length === 0;
}

interface OpenBrace {
  readonly index: number;
  readonly line: number;
  readonly indent: number;
  readonly startsLine: boolean;
}

function matchBracesByLayout(tokens: readonly Token[], text: string): void {
  const open: OpenBrace[] = [];
  let line = 0;
  let indent = 0;
  tokens.forEach((token, index) => {
    token.partner = -1;
    const ownIndent = indentBefore(text, token.start);
    const startsLine = ownIndent >= 0;
    if (startsLine) [line, indent] = [line + 1, ownIndent];
    if (token.kind === "{") open.push({ index, line, indent, startsLine });
    if (token.kind !== "}") return;

    while (startsLine && (open.at(-1)?.indent ?? -1) > indent) open.pop();
    const opener = open.at(-1);
    if (!opener) return;
    if (startsLine ? opener.indent === indent : opener.line === line || !opener.startsLine) {
      pair(tokens, opener.index, index);
      open.pop();
    }
  });
}

/** No pair reaches across a brace that encloses only one of its ends. */
function matchOtherBrackets(tokens: readonly Token[]): boolean {
  const open: number[] = [];
  let isBalanced = true;
  for (let index = 0; index < tokens.length; index++) {
    const { kind, partner } = tokenAt(tokens, index);
    if (isOpener(kind)) open.push(index);
    const openerKind = openerOf(kind);
    if (!openerKind) continue;

    const innermost = open.at(-1) ?? -1;
    if (kind === "}") {
      isBalanced &&= innermost === partner;
      while (partner >= 0 && (open.at(-1) ?? -1) >= partner) open.pop();
    } else if (tokenAt(tokens, innermost).kind === openerKind) {
      pair(tokens, innermost, index);
      open.pop();
    } else isBalanced = false;
  }
  return isBalanced && open.length === 0;
}
