import { matchBrackets } from "./lexing/brackets.ts";
import { Deadline } from "./limits.ts";
import { lineStartsOf } from "./lines.ts";
import type {
  CompilationUnit,
  Member,
  NamespaceMember,
  Span,
  UnparsedMember,
} from "./nodes/index.ts";
import { preprocess, type Preprocessed } from "./preprocessor.ts";
import { FileReader } from "./reading/file-reader.ts";
import { readOnDemand } from "./reading/lazy-bodies.ts";
import { link } from "./reading/linking.ts";
import { readFileContents } from "./reading/namespaces.ts";
import type { SourceFile } from "./source-file.ts";

export { ParseLimitError } from "./limits.ts";

export interface ParseOptions {
  /** What `#if` finds defined; `chooseSymbols` decides if none are given. */
  readonly symbols?: ReadonlySet<string> | undefined;
  /**
   * For a file that is consulted for its declarations: a block body is parsed when it is first
   * asked for, and is then an `opaqueExpression` if it holds an error.
   */
  readonly lazyBodies?: boolean;
}

const WORD = /[\p{L}_][\p{L}\p{N}_]*/gu;

/** Throws a `ParseLimitError` past the time limit. No text is an error: see `unparsedMembers`. */
export function parseSource(path: string, text: string, options: ParseOptions = {}): SourceFile {
  const deadline = new Deadline();
  const { symbols, lazyBodies = false } = options;
  const { tokens, isBalanced, ...trivia } = tokenize(text, symbols, deadline, lazyBodies);
  const reader = new FileReader(text, tokens, deadline, lazyBodies);
  if (isBalanced) reader.outline("file", 0, tokens.length);
  const contents = readFileContents(reader);

  const unparsedMembers = unparsedAmong(contents.members);
  const unseenNames = namesIn(text, [...trivia.droppedBranches, ...unparsedMembers]);
  const file: SourceFile = {
    path,
    text,
    lineStarts: lineStartsOf(text),
    ...trivia,
    unparsedMembers,
    unseenNames,
    get root() {
      return root;
    },
  };
  const root: CompilationUnit = link({
    kind: "compilationUnit",
    start: 0,
    end: text.length,
    parent: undefined,
    file,
    ...contents,
  });
  for (const standIn of reader.postponedBodies) readOnDemand(standIn);
  return file;
}

function tokenize(
  text: string,
  symbols: ParseOptions["symbols"],
  deadline: Deadline,
  skipsBodies: boolean,
): Preprocessed & { readonly isBalanced: boolean } {
  const scanned = preprocess(text, symbols, deadline, skipsBodies ? "declarations" : "all");
  const isBalanced = matchBrackets(scanned.tokens, text);
  // A body that lacks a brace has swallowed the members after it.
  if (skipsBodies && !isBalanced) return tokenize(text, symbols, deadline, false);
  return { ...scanned, isBalanced };
}

function unparsedAmong(members: readonly (NamespaceMember | Member)[]): UnparsedMember[] {
  return members.flatMap((member) => {
    if (member.kind === "unparsedMember") return [member];
    return "members" in member ? unparsedAmong(member.members) : [];
  });
}

function namesIn(text: string, spans: readonly Span[]): Set<string> {
  return new Set(spans.flatMap(({ start, end }) => text.slice(start, end).match(WORD) ?? []));
}
