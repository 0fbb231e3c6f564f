import { isKind } from "../../../syntax/navigation.ts";
import type { Expression, Node, Span } from "../../../syntax/nodes/index.ts";
import { walk } from "../../../syntax/traversal.ts";
import { calledNameOf } from "../../flow/usage.ts";
import { cached } from "../../memo.ts";
import { memberAround } from "../../scopes/locals.ts";
import { nullSideOf } from "./null-sides.ts";

/** For each name, the stretches of code in which it may be null on every path. */
type Suspects = Map<string, Span[]>;

const suspectsByMember = new WeakMap<Node, Suspects>();

/**
 * Whether the member around a name, or a path's last name, tests it for null or may set it to null.
 * It goes by spelling alone, and spares most code the cost of a flow graph.
 */
export function isNullSuspect(node: Expression): boolean {
  return stretchesOf(node) !== undefined;
}

/** Like `isNullSuspect`, but false where a test of an everyday shape guards this very use. */
export function isOnNullSide(node: Expression): boolean {
  return (
    stretchesOf(node)?.some(({ start, end }) => start <= node.start && node.end <= end) ?? false
  );
}

function stretchesOf(node: Expression): readonly Span[] | undefined {
  if (node.kind !== "name" && node.kind !== "member") return undefined;
  const member = memberAround(node);
  return cached(suspectsByMember, member, () => suspectsIn(member)).get(node.name);
}

function suspectsIn(member: Node): Suspects {
  const suspects: Suspects = new Map();
  walk(member, (node) => {
    for (const subject of subjectsOf(node, suspects)) {
      const stretches = nullSideOf(node) ?? [member];
      for (const name of namesOf(subject)) cached(suspects, name, () => []).push(...stretches);
    }
  });
  return suspects;
}

function namesOf(node: Node): string[] {
  if (isKind(node, ["name", "member", "variable"])) return [node.name];
  if (node.kind === "cast") return namesOf(node.operand);
  if (node.kind === "assignment") return namesOf(node.target);
  return node.kind === "tuple" ? node.elements.flatMap(({ value }) => namesOf(value)) : [];
}

const NONE: readonly Node[] = [];

function subjectsOf(node: Node, suspects: Suspects): readonly Node[] {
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

function mayBeNull(value: Expression, suspects: Suspects): boolean {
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
