import Parser from "tree-sitter";
import { type Token, tokenAt } from "../lexing/token.ts";
import type { Deadline } from "../limits.ts";
import { type Construct, CONSTRUCTS } from "./constructs.ts";
import { CSHARP } from "./language.ts";
import { spell, type TokenRange } from "./spelling.ts";

/** The text that makes a piece of a file a file of its own. */
const SURROUNDINGS = {
  file: ["", ""],
  member: ["class x{", "}"],
  statements: ["class x{x(){", "}}"],
} as const;

export interface OutlineRequest extends TokenRange {
  readonly context: keyof typeof SURROUNDINGS;
  readonly omitsBodies: boolean;
}

const CONSTRUCT_BY_TYPE = new Map<string, Construct>(Object.entries(CONSTRUCTS));
/** These kinds of node can have a construct somewhere under them, except for those that follow. */
const CONTAINERS =
  /_(?:declaration|statement|body)$|^(?:declaration_list|accessor_list|catch_clause|finally_clause|block|switch_section|ERROR)$/;
const LEAVES = /^(?:field|event_field|variable|local_declaration|expression|return)_/;

interface NodeType {
  readonly construct: Construct | undefined;
  readonly isContainer: boolean;
}

const nodeTypesById = new Map<number, NodeType>();

const parser = new Parser();
parser.setLanguage(CSHARP);

/**
 * Parses tokens with tree-sitter and marks each one that starts a declaration. Recovery from an
 * error can swallow a whole class, so a file with one is left unmarked, to be outlined member by
 * member.
 */
export function outline(
  tokens: readonly Token[],
  request: OutlineRequest,
  deadline: Deadline,
): void {
  const [before, after] = SURROUNDINGS[request.context];
  const { text, offsets } = spell(tokens, request, request.omitsBodies);
  const root = parse(before + text + after, deadline).rootNode;
  if (request.context === "file" && root.hasError) return;

  let index = 0;
  forEachConstruct(root.walk(), (construct, start) => {
    const offset = start - before.length;
    if (offset < 0) return;
    while ((offsets[index] ?? offset) < offset) index++;
    if (offsets[index] === offset) tokenAt(tokens, request.from + index).construct = construct;
  });
}

/** In source order. A cursor makes no object for a node, which is most of what a query costs. */
function forEachConstruct(
  cursor: Parser.TreeCursor,
  visit: (construct: Construct, start: number) => void,
): void {
  if (!cursor.gotoFirstChild()) return;
  for (;;) {
    const { construct, isContainer } = nodeTypeAt(cursor);
    if (construct) visit(construct, cursor.startIndex);
    if (isContainer && cursor.gotoFirstChild()) continue;
    while (!cursor.gotoNextSibling()) if (!cursor.gotoParent()) return;
  }
}

function nodeTypeAt(cursor: Parser.TreeCursor): NodeType {
  const id = cursor.nodeTypeId;
  let type = nodeTypesById.get(id);
  if (!type) {
    const name = cursor.nodeType;
    const isContainer = CONTAINERS.test(name) && !LEAVES.test(name);
    type = { construct: CONSTRUCT_BY_TYPE.get(name), isContainer };
    nodeTypesById.set(id, type);
  }
  return type;
}

function parse(text: string, deadline: Deadline): Parser.Tree {
  const options = { progressCallback: () => deadline.hasPassed };
  const tree: Parser.Tree | null = deadline.hasPassed ? null : parser.parse(text, null, options);
  if (tree) return tree;
  // Otherwise the next parse would resume this one.
  parser.reset();
  throw deadline.error();
}
