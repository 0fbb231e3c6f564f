import type { CompilationUnit, Span, UnparsedMember } from "./nodes/index.ts";

export interface Comment extends Span {
  /** With its `//` or its delimiters. */
  readonly text: string;
}

/** `#pragma warning disable A, B`; no ids means every warning. */
export interface WarningPragma extends Span {
  readonly action: "disable" | "restore";
  readonly ids: readonly string[];
}

/** One parsed C# file. */
export interface SourceFile {
  readonly path: string;
  /** Decoded, without a byte order mark, with its own line ends. */
  readonly text: string;
  /** The offset at which each line starts, with lines counted as git counts them. */
  readonly lineStarts: readonly number[];
  readonly root: CompilationUnit;
  readonly comments: readonly Comment[];
  readonly pragmas: readonly WarningPragma[];
  /** The `#if` branches that were not chosen. */
  readonly droppedBranches: readonly Span[];
  readonly unparsedMembers: readonly UnparsedMember[];
  /** Identifiers in dropped branches and unparsed members: nothing is certain about their uses. */
  readonly unseenNames: ReadonlySet<string>;
}
