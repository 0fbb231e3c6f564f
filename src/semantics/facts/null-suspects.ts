import type { Expression, Node } from "../../syntax/nodes/index.ts";
import { walk } from "../../syntax/traversal.ts";
import { calledNameOf } from "../flow/usage.ts";
import { cached } from "../memo.ts";
import { memberAround } from "../scopes/locals.ts";

const suspectsByMember = new WeakMap<Node, ReadonlySet<string>>();

/**
 * Whether the member around a name, or a path's last name, tests it for null or may set it to null.
 * It goes by spelling alone, and spares most code the cost of a flow graph.
 */
export function isNullSuspect(node: Expression): boolean {
  if (node.kind !== "name" && node.kind !== "member") return false;
  const member = memberAround(node);
  return cached(suspectsByMember, member, () => suspectsIn(member)).has(node.name);
}

function suspectsIn(member: Node): ReadonlySet<string> {
  const suspects = new Set<string>();
  walk(member, (node) => {
    for (const subject of subjectsOf(node, suspects)) addNames(subject, suspects);
  });
  return suspects;
}

function addNames(node: Node, names: Set<string>): void {
  if (node.kind === "name" || node.kind === "member" || node.kind === "variable")
    names.add(node.name);
  else if (node.kind === "cast") addNames(node.operand, names);
  else if (node.kind === "assignment") addNames(node.target, names);
  else if (node.kind === "tuple") node.elements.forEach(({ value }) => addNames(value, names));
}

const NONE: readonly Node[] = [];

function subjectsOf(node: Node, suspects: ReadonlySet<string>): readonly Node[] {
  switch (node.kind) {
    case "variable":
      return node.initializer && mayBeNull(node.initializer, suspects) ? [node] : NONE;
    case "assignment":
      return node.compound === "??" || mayBeNull(node.value, suspects) ? [node.target] : NONE;
    case "binary":
      if (node.operator === "??") return [node.left];
      return isNullSpelling(node.left) || isNullSpelling(node.right)
        ? [node.left, node.right]
        : NONE;
    case "is":
      return [node.operand];
    case "switch":
    case "switchExpression":
      return [node.subject];
    case "member":
      return node.name === "HasValue" ? [node.receiver] : NONE;
    case "call":
      return calledNameOf(node).endsWith("Equals") ? node.args.map(({ value }) => value) : NONE;
    default:
      return NONE;
  }
}

function isNullSpelling(node: Expression): boolean {
  if (node.kind === "cast") return isNullSpelling(node.operand);
  return node.kind === "default" || (node.kind === "literal" && node.type === "null");
}

function mayBeNull(value: Expression, suspects: ReadonlySet<string>): boolean {
  switch (value.kind) {
    case "name":
      return suspects.has(value.name);
    case "assignment":
      return mayBeNull(value.value, suspects);
    case "conditional":
      return mayBeNull(value.whenTrue, suspects) || mayBeNull(value.whenFalse, suspects);
    case "switchExpression":
      return value.arms.some((arm) => mayBeNull(arm.value, suspects));
    case "tuple":
      return value.elements.some((element) => mayBeNull(element.value, suspects));
    case "objectCreation":
      return (
        value.args.length === 0 &&
        (value.type?.kind === "nullableType" ||
          (value.type?.kind === "namedType" && value.type.name === "Nullable"))
      );
    default:
      return isNullSpelling(value);
  }
}
