import { fileOf } from "../syntax/navigation.ts";
import type { Node, Span } from "../syntax/nodes/index.ts";

/** What a finding underlines: a declaration's name, a statement's head, or else the whole node. */
export function flaggedSpanOf(node: Node): Span {
  switch (node.kind) {
    case "typeDeclaration":
    case "delegateDeclaration":
    case "method":
    case "localFunction":
    case "operator":
    case "constructor":
    case "finalizer":
    case "property":
    case "enumMember":
    case "parameter":
    case "variable":
      return node.nameSpan;
    case "field":
      return node.variables[0]?.nameSpan ?? node;
    case "if":
      return headOf(node, node.whenTrue);
    case "switch":
      return headOf(node, node.sections[0], node.subject);
    case "while":
    case "do":
    case "for":
    case "foreach":
    case "try":
    case "catch":
    case "using":
    case "lock":
    case "fixed":
    case "contextBlock":
    case "accessor":
      return headOf(node, node.body);
    default:
      return node;
  }
}

/** From the statement's start to the last token before its body. */
function headOf(node: Node, body: Node | undefined, last?: Node): Span {
  if (!body) return node;
  const { text, comments } = fileOf(node);
  // A switch's sections follow a brace that belongs to no node of its own.
  let end = last ? text.indexOf("{", last.end) : body.start;
  for (;;) {
    while (/\s/.test(text.charAt(end - 1))) end -= 1;
    const comment = comments.find((one) => one.start < end && end <= one.end);
    if (!comment) return { start: node.start, end };
    end = comment.start;
  }
}
