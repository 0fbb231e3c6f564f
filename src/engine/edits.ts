import { fileOf, isKind, textOf } from "../syntax/navigation.ts";
import type {
  Binary,
  Call,
  Expression,
  Modifier,
  Node,
  ObjectCreation,
  Span,
} from "../syntax/nodes/index.ts";
import type { Edit } from "./rule.ts";

// Builders for a report's `fix`. Write line ends as "\n": the engine uses the file's own. A builder
// that returns undefined found no safe edit, and the finding then stands without one.

/** Replaces a node, or one of its spans such as `nameSpan` or `operatorSpan`. */
export function replace(node: Node, text: string, span: Span = node): Edit {
  return { file: fileOf(node), start: span.start, end: span.end, text };
}

/** Inserts outside any parentheses around the node. */
export function insertBefore(node: Node, text: string): Edit {
  const { start } = outerSpanOf(node);
  return replace(node, text, { start, end: start });
}

export function insertAfter(node: Node, text: string): Edit {
  const { end } = outerSpanOf(node);
  return replace(node, text, { start: end, end });
}

/** A new line, indented like the statement or member that it goes above. */
export function insertLineBefore(statement: Node, text: string): Edit | undefined {
  const indentation = textBefore(statement);
  if (isEmbedded(statement) || indentation.trim() !== "") return undefined;
  return insertBefore(statement, `${text}\n${indentation}`);
}

type Modified = Node & { readonly modifiers: readonly Modifier[] };

/** Undefined in `readonly Tally a, b;`, where the edit would change both. */
export function removeModifier(declaration: Node | undefined, keyword: string): Edit | undefined {
  const holder = declaration?.kind === "variable" ? declaration.parent : declaration;
  if (!holder || !isModified(holder)) return undefined;
  if ("variables" in holder && holder.variables.length > 1) return undefined;
  const modifier = holder.modifiers.find((one) => one.keyword === keyword);
  if (!modifier) return undefined;
  const spaces = textAfter(holder, modifier).search(/[^ \t]|$/);
  return replace(holder, "", { start: modifier.start, end: modifier.end + spaces });
}

/** Adds a last argument. Undefined after a named argument, unless `text` names its own. */
export function addArgument(call: Call | ObjectCreation, text: string): Edit | undefined {
  const last = call.args.at(-1);
  if (last) {
    const isOutOfOrder = last.name !== undefined && !/^\w+:/.test(text);
    return isOutOfOrder ? undefined : insertAfter(last, `, ${text}`);
  }
  const closing = { start: call.end - 1, end: call.end - 1 };
  return textOf(call).endsWith(")") ? replace(call, text, closing) : undefined;
}

export function parenthesize(expression: Expression): Edit[] {
  if (expression.isParenthesized) return [];
  return [insertBefore(expression, "("), insertAfter(expression, ")")];
}

const PRIMARY_KINDS = [
  "literal",
  "interpolatedString",
  "name",
  "this",
  "member",
  "element",
  "call",
  "objectCreation",
  "tuple",
  "typeof",
  "sizeof",
  "nameof",
  "default",
  "checkedExpression",
] as const;

/** An expression's source, in parentheses where it needs them to be a receiver or an operand. */
export function operandText(expression: Expression): string {
  const text = textOf(expression, outerSpanOf(expression));
  return expression.isParenthesized || isKind(expression, PRIMARY_KINDS) ? text : `(${text})`;
}

const OPERATOR_KINDS = [
  "member",
  "element",
  "call",
  "unary",
  "increment",
  "binary",
  "cast",
  "as",
  "is",
  "await",
  "with",
  "range",
  "switchExpression",
] as const;

/** Replaces an expression by a looser one, such as `a is T`, in parentheses where it is an operand. */
export function replaceOperand(expression: Expression, text: string): Edit {
  const isBare = !expression.isParenthesized && isKind(expression.parent, OPERATOR_KINDS);
  return replace(expression, isBare ? `(${text})` : text);
}

function outerSpanOf(node: Node): Span {
  return ("outerSpan" in node && node.outerSpan) || node;
}

function isModified(node: Node): node is Modified {
  return "modifiers" in node;
}

function isEmbedded({ parent }: Node): boolean {
  return !isKind(parent, ["block", "switchSection", "typeDeclaration"]);
}

/** From the start of the node's line. */
function textBefore(node: Node): string {
  const { text } = fileOf(node);
  return text.slice(text.lastIndexOf("\n", node.start) + 1, node.start);
}

/** Up to and with the line end. */
function textAfter(node: Node, span: Span = node): string {
  const { text } = fileOf(node);
  const lineEnd = text.indexOf("\n", span.end);
  return text.slice(span.end, lineEnd < 0 ? undefined : lineEnd + 1);
}

/** `query` becomes `query.ToList()`, in parentheses if it needs them. */
export function appendCall(expression: Expression, method: string): Edit {
  return replace(expression, `${operandText(expression)}.${method}()`, outerSpanOf(expression));
}

/** Has `a / b` computed in a wider type. In `(double)(a / b)` the cast moves inside. */
export function castFirstOperand(operation: Binary, first: Expression, type: string): Edit {
  const cast = operation.parent;
  const isCastLate = cast?.kind === "cast" && textOf(cast.type) === type;
  return isCastLate && outerSpanOf(first).start === operation.start
    ? replaceOperand(cast, `(${type})${textOf(operation)}`)
    : insertBefore(first, `(${type})`);
}
