import { CHILD_FIELDS } from "./children.ts";
import type { Expression, Node, NodeKind, NodeOf, Statement } from "./nodes/index.ts";

const FIELDS_BY_KIND = new Map<string, readonly string[]>(Object.entries(CHILD_FIELDS));

const STATEMENT_KINDS: ReadonlySet<NodeKind> = new Set<Statement["kind"]>([
  "block",
  "localDeclaration",
  "localFunction",
  "expressionStatement",
  "if",
  "while",
  "do",
  "for",
  "foreach",
  "switch",
  "try",
  "using",
  "lock",
  "fixed",
  "contextBlock",
  "return",
  "throw",
  "yieldReturn",
  "goto",
  "labeled",
  "yieldBreak",
  "break",
  "continue",
  "empty",
]);

export function isExpression(node: Node | undefined): node is Expression {
  return node !== undefined && "isParenthesized" in node;
}

export function isStatement(node: Node | undefined): node is Statement {
  return node !== undefined && STATEMENT_KINDS.has(node.kind);
}

/** In source order. */
export function forEachChild(node: Node, visit: (child: Node) => void): void {
  // Half of all nodes are of these kinds, and a field that is named is read much faster.
  switch (node.kind) {
    case "name":
      return visitEach(node.typeArguments, visit);
    case "member":
      visit(node.receiver);
      return visitEach(node.typeArguments, visit);
    case "argument":
      return visit(node.value);
    case "literal":
      return;
    default:
      return forEachListedChild(node, visit);
  }
}

function visitEach(nodes: readonly Node[], visit: (child: Node) => void): void {
  for (const node of nodes) visit(node);
}

function forEachListedChild(node: Node, visit: (child: Node) => void): void {
  const fields = node as unknown as Readonly<Record<string, Node | Node[] | undefined>>;
  for (const field of FIELDS_BY_KIND.get(node.kind) ?? []) {
    const value = fields[field];
    if (Array.isArray(value)) visitEach(value, visit);
    else if (value) visit(value);
  }
}

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  forEachChild(node, (child) => children.push(child));
  return children;
}

/** Visits the node and all below it, parents first. Returning `false` skips a node's children. */
export function walk(node: Node, visit: (node: Node) => unknown): void {
  function enter(current: Node): void {
    if (visit(current) !== false) forEachChild(current, enter);
  }
  enter(node);
}

/** The node itself and all below it, parents first. */
export function descendantsOf<Kind extends NodeKind = NodeKind>(
  node: Node,
  kind?: Kind,
): NodeOf<Kind>[] {
  const found: Node[] = [];
  walk(node, (current) => {
    if (kind === undefined || current.kind === kind) found.push(current);
  });
  return found as NodeOf<Kind>[];
}
