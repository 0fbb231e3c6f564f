import type {
  FunctionNode,
  Modifier,
  Node,
  NodeKind,
  NodeOf,
  Span,
  Pattern,
  SwitchExpression,
  SwitchStatement,
} from "./nodes/index.ts";
import type { SourceFile } from "./source-file.ts";

const FUNCTION_KINDS = [
  "method",
  "operator",
  "constructor",
  "finalizer",
  "accessor",
  "localFunction",
  "lambda",
  "topLevel",
] as const;
const FUNCTIONS: ReadonlySet<NodeKind> = new Set(FUNCTION_KINDS);

export function isKind<Kind extends NodeKind>(
  node: Node | undefined,
  kinds: readonly Kind[],
): node is NodeOf<Kind> {
  return node !== undefined && (kinds as readonly NodeKind[]).includes(node.kind);
}

export function isFunction(node: Node | undefined): node is FunctionNode {
  return node !== undefined && FUNCTIONS.has(node.kind);
}

export function holdsMembers({ kind }: Node): boolean {
  return (
    kind === "typeDeclaration" ||
    kind === "extensionBlock" ||
    kind === "namespace" ||
    kind === "compilationUnit"
  );
}

/** The nearest node of one of these kinds above this one. */
export function enclosing<Kind extends NodeKind>(
  node: Node,
  ...kinds: Kind[]
): NodeOf<Kind> | undefined {
  let current = node.parent;
  while (current && !(kinds as NodeKind[]).includes(current.kind)) current = current.parent;
  return current as NodeOf<Kind> | undefined;
}

export function enclosingFunction(node: Node): FunctionNode | undefined {
  let current = node.parent;
  while (current && !isFunction(current)) current = current.parent;
  return current;
}

/** From the parent outwards, stopping before `limit`. */
export function ancestorsOf(node: Node, limit?: Node): Node[] {
  const ancestors: Node[] = [];
  for (let current = node.parent; current && current !== limit; current = current.parent) {
    ancestors.push(current);
  }
  return ancestors;
}

/** Whether `node` is `outer` or lies under it. */
export function isInside(node: Node, outer: Node | undefined): boolean {
  let current: Node | undefined = node;
  while (current && current !== outer) current = current.parent;
  return current !== undefined;
}

export function fileOf(node: Node): SourceFile {
  let root = node;
  while (root.parent) root = root.parent;
  if (root.kind !== "compilationUnit") throw new Error(`A ${node.kind} node belongs to no file`);
  return root.file;
}

export function textOf(node: Node, span: Span = node): string {
  return fileOf(node).text.slice(span.start, span.end);
}

export function hasModifier(
  node: { readonly modifiers: readonly Modifier[] },
  keyword: string,
): boolean {
  return node.modifiers.some((modifier) => modifier.keyword === keyword);
}

export function patternsOfSwitch(node: SwitchStatement | SwitchExpression): Pattern[] {
  if (node.kind === "switchExpression") return node.arms.map((arm) => arm.pattern);
  return node.sections.flatMap(({ labels }) => labels.flatMap((label) => label.pattern ?? []));
}
