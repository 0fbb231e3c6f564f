import { BranchTracker, type Directive, readDirective } from "./conditions/directives.ts";
import { chooseSymbols } from "./conditions/symbol-choice.ts";
import { endOfLine, indentBefore } from "./lexing/characters.ts";
import { Lexer } from "./lexing/lexer.ts";
import type { Token } from "./lexing/token.ts";
import { Deadline } from "./limits.ts";
import type { Span } from "./nodes/index.ts";
import type { Comment, WarningPragma } from "./source-file.ts";

export { chooseSymbols, chooseSymbolSets, type FileVersion } from "./conditions/symbol-choice.ts";

/** What is left of a file once its `#if` branches are chosen. Offsets are those of the text. */
export interface Preprocessed {
  /** The last one is `<end>`. */
  readonly tokens: readonly Token[];
  readonly comments: readonly Comment[];
  readonly pragmas: readonly WarningPragma[];
  readonly droppedBranches: readonly Span[];
}

/** The lexer reports the directives, so a `#` inside a string or a comment is never one. */
export function preprocess(
  text: string,
  symbols: ReadonlySet<string> = chooseSymbols([{ text }]),
  deadline = new Deadline(),
  extent: "all" | "declarations" = "all",
): Preprocessed {
  const tracker = new BranchTracker(symbols);
  const pragmas: WarningPragma[] = [];
  const droppedBranches: Span[] = [];

  function followDirective(start: number): number {
    const directive = readDirective(text, start);
    const pragma = warningPragmaOf(directive);
    if (pragma) pragmas.push(pragma);
    tracker.follow(directive);
    if (tracker.isActive) return directive.end;

    const resumption = skipDroppedCode(text, directive.end, tracker);
    droppedBranches.push({ start: directive.end, end: resumption.start });
    return resumption.end;
  }

  const lexer = new Lexer(text, followDirective, deadline);
  const { tokens, comments } = extent === "all" ? lexer.scanAll() : lexer.scanDeclarations();
  return { tokens, comments, pragmas, droppedBranches };
}

/** Finds the directive that ends a dropped branch. Like the compiler, it sees no strings there. */
function skipDroppedCode(text: string, from: number, tracker: BranchTracker): Span {
  let hash = text.indexOf("#", from);
  while (hash >= 0) {
    if (indentBefore(text, hash) >= 0) {
      const directive = readDirective(text, hash);
      tracker.follow(directive);
      if (tracker.isActive) return directive;
    }
    hash = text.indexOf("#", endOfLine(text, hash));
  }
  return { start: text.length, end: text.length };
}

function warningPragmaOf({ name, argument, start, end }: Directive): WarningPragma | undefined {
  const match = name === "pragma" && /^warning\s+(disable|restore)\b(.*)/.exec(argument);
  if (!match) return undefined;
  const action = match[1] === "disable" ? "disable" : "restore";
  return { start, end, action, ids: match[2]?.match(/[^\s,]+/g) ?? [] };
}
