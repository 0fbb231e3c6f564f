import { isKind } from "../../../syntax/navigation.ts";
import type { Expression, Node } from "../../../syntax/nodes/index.ts";
import { tokensOf } from "../../../syntax/tokens.ts";
import { childrenOf, descendantsOf, isExpression } from "../../../syntax/traversal.ts";
import { placeOf } from "../../flow/places.ts";
import type { Model } from "../../model.ts";
import { codeOf } from "../members/bodies.ts";

const EFFECTS = [
  "call",
  "assignment",
  "increment",
  "await",
  "objectCreation",
  "arrayCreation",
  "lambda",
  "query",
] as const;

/** Whether evaluating it twice gives the same value: no call, `new`, `++`, `await` or assignment. */
export function isCallFree(node: Expression): boolean {
  return !descendantsOf(node).some((part) => isKind(part, EFFECTS));
}

/** Whether it reads something that changes by itself: a clock, a volatile field, a getter that counts. */
export function mayVary(model: Model, node: Expression): boolean {
  return descendantsOf(node).some((part) => {
    if (part.kind !== "name" && part.kind !== "member") return false;
    const symbol = model.symbolOf(part);
    if (symbol.kind === "unknown") return part.kind === "name";
    if (symbol.kind === "field") return symbol.modifiers.has("volatile");
    if (symbol.kind !== "property") return false;
    if (!symbol.declaration) return symbol.isStatic || symbol.name.startsWith("Elapsed");
    const getter = codeOf(symbol)?.body;
    return getter !== undefined && descendantsOf(getter).some((inner) => isKind(inner, EFFECTS));
  });
}

/** Whether two call-free expressions say the same thing, apart from `this.`, parentheses and layout. */
export function isSameValue(model: Model, left: Expression, right: Expression): boolean {
  return isSameCode(model, left, right) && isCallFree(left);
}

/** Like `isSameValue`, but calls are allowed, so the values may differ. */
export function isSameCode(model: Model, left: Node, right: Node): boolean {
  if (isKind(left, ["name", "member"]) && isKind(right, ["name", "member"])) {
    if (left.name !== right.name) return false;
    if (left.kind !== right.kind) {
      const place = placeOf(model, left);
      return place !== undefined && place === placeOf(model, right);
    }
    if (left.kind === "name" && model.symbolOf(left).kind === "local") {
      return model.symbolOf(left) === model.symbolOf(right);
    }
  }
  if (left.kind !== right.kind || ownMarksOf(left) !== ownMarksOf(right)) return false;

  const leftParts = childrenOf(left);
  const rightParts = childrenOf(right);
  if (leftParts.length !== rightParts.length) return false;
  if (leftParts.length === 0 || !(isExpression(left) || left.kind === "argument")) {
    return tokensOf(left).join(" ") === tokensOf(right).join(" ");
  }
  return leftParts.every((part, index) => {
    const other = rightParts[index];
    return other !== undefined && isSameCode(model, part, other);
  });
}

/** What tells two nodes of one kind apart besides their children. */
function ownMarksOf(node: Node): string {
  switch (node.kind) {
    case "unary":
    case "binary":
    case "increment":
      return node.operator;
    case "assignment":
      return node.compound ?? "";
    case "member":
    case "element":
      return String(node.isConditional);
    case "argument":
      return `${node.name} ${node.refKind}`;
    case "range":
      return String(node.from === undefined);
    default:
      return "";
  }
}

/** Whether the same code as `value` stands anywhere in `root`. */
export function mentionsValue(model: Model, root: Node, value: Expression): boolean {
  return descendantsOf(root).some((part) => isSameCode(model, part, value));
}
