import { endOfLine } from "./lexing/characters.ts";
import { Lexer } from "./lexing/lexer.ts";
import { fileOf } from "./navigation.ts";
import type { Node, Span } from "./nodes/index.ts";

/** The code of a node without its layout, comments, directives and dropped `#if` branches. */
export function tokensOf(node: Node, span: Span = node): string[] {
  const file = fileOf(node);
  const text = file.text.slice(span.start, span.end);

  function skipDirective(start: number): number {
    const end = endOfLine(text, start);
    const dropped = file.droppedBranches.find((branch) => branch.start === span.start + end);
    return dropped ? Math.min(dropped.end - span.start, text.length) : end;
  }

  // A string that spans lines is the same code whichever line ends the file was saved with.
  return new Lexer(text, skipDirective)
    .scanAll()
    .tokens.filter((token) => token.end > token.start)
    .map((token) => token.text.replaceAll("\r\n", "\n"));
}
