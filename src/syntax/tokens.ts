import { endOfLine } from "./lexing/characters.ts";
import { Lexer } from "./lexing/lexer.ts";
import type { Token } from "./lexing/token.ts";
import { fileOf } from "./navigation.ts";
import type { Node, Span } from "./nodes/index.ts";

/** The code of a node without its layout, comments, directives and dropped `#if` branches. */
export function tokensOf(node: Node, span: Span = node): string[] {
  // A string that spans lines is the same code whichever line ends the file was saved with.
  return rescan(node, span)
    .filter((token) => token.end > token.start)
    .map((token) => token.text.replaceAll("\r\n", "\n"));
}

/** Tokens outweigh the tree, so a file does not keep them. */
export function rescan(node: Node, span: Span = node): Token[] {
  const { text, droppedBranches } = fileOf(node);

  function skipDirective(start: number): number {
    const end = endOfLine(text, start);
    return droppedBranches.find((branch) => branch.start === end)?.end ?? end;
  }

  return new Lexer(text.slice(0, span.end), skipDirective).scanAll(span.start).tokens;
}
