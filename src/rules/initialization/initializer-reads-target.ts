import { defineRule, type RuleContext } from "../../engine/rule.ts";
import { ownNodesOf } from "../../semantics/facts/members/bodies.ts";
import { isStillUnset } from "../../semantics/facts/construction/unset-members.ts";
import { flowOwnerOf } from "../../semantics/flow/control-flow.ts";
import { dereferenceOf } from "../../semantics/flow/dereference.ts";
import { nullStateOf } from "../../semantics/flow/null-state.ts";
import { namesPlace, placeOf, type Place } from "../../semantics/flow/places.ts";
import { accessOf } from "../../semantics/flow/usage.ts";
import type { Model } from "../../semantics/model.ts";
import { isVariable } from "../../semantics/symbols/symbols.ts";
import { enclosing, isInside } from "../../syntax/navigation.ts";
import type { Expression, Node } from "../../syntax/nodes/index.ts";

export const initializerReadsTarget = defineRule({
  id: "initializer-reads-target",
  family: "initialization",
  level: "warning",
  summary: "Inside `x = new T { … }`, `x` does not hold the new object yet.",
  equivalents: ["CS8602", "S2259", "PossibleNullReferenceException"],
  on: {
    assignment(assignment, context) {
      const { compound, target, value } = assignment;
      if (compound === undefined || compound === "??") checkCreation(target, value, context);
    },
    variable(variable, context) {
      if (variable.parent?.kind === "field") checkCreation(variable, variable.initializer, context);
    },
  },
});

function checkCreation(
  target: Node,
  value: Expression | undefined,
  { model, report }: RuleContext,
): void {
  if (value?.kind !== "objectCreation" || !("name" in target)) return;
  const [read] = readsIn(model, value, target);
  const place = read && placeOf(model, target);
  if (!place) return;
  const isNullByOperator = value.parent?.kind === "assignment" && value.parent.compound === "??";
  const isNull = isNullByOperator || isNullAt(model, read, place);
  const isLink = !isNullByOperator && !dereferenceOf(model, read);
  if (!isNull || (isLink && isPrependedAgain(model, target))) return;

  const { name } = place.symbol;
  report({
    at: read,
    message: `\`${name}\` is still null here: it gets the new object only after the arguments and the initializer have run.`,
    related: [{ at: target, note: "this is assigned last" }],
  });
}

function readsIn(model: Model, creation: Expression, target: Node): Expression[] {
  const spelled = ownNodesOf(creation, "name", "member").filter(
    (node) => "name" in target && node.name === target.name && accessOf(node) === "read",
  );
  const place = spelled.length > 0 ? placeOf(model, target) : undefined;
  if (!place) return [];
  return spelled.filter((read) => {
    const query = enclosing(read, "query");
    return namesPlace(model, read, place) && !(query && isInside(query, creation));
  });
}

function isNullAt(model: Model, read: Expression, { symbol, holder }: Place): boolean {
  if (isVariable(symbol)) return nullStateOf(model, read).kind === "null";
  return !holder && isStillUnset(model, symbol, read);
}

/** `head = new Node(1, head); head = new Node(2, head);` builds a list, which must end in null. */
function isPrependedAgain(model: Model, target: Node): boolean {
  const owner = flowOwnerOf(target);
  const place = placeOf(model, target);
  if (!owner || !place) return false;
  return ownNodesOf(owner, "assignment").some(
    (other) =>
      other.target !== target &&
      other.value.kind === "objectCreation" &&
      namesPlace(model, other.target, place) &&
      readsIn(model, other.value, other.target).length > 0,
  );
}
