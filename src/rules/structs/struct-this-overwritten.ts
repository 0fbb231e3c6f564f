import { defineRule } from "../../engine/rule.ts";
import { ownNodesOf } from "../../semantics/facts/bodies.ts";
import { isSameValue } from "../../semantics/facts/same-value.ts";
import { isInstanceState, stateBehind } from "../../semantics/facts/struct-members.ts";
import { writesToThisIn } from "../../semantics/facts/this-effects.ts";
import { isZeroValue } from "../../semantics/facts/zero-values.ts";
import { canReach, graphAround } from "../../semantics/flow/control-flow.ts";
import { isOnSelf, placeOf, rootOf } from "../../semantics/flow/places.ts";
import { accessOf } from "../../semantics/flow/usage.ts";
import { writesOf, type Write } from "../../semantics/flow/writes.ts";
import type { Model } from "../../semantics/model.ts";
import { isMember, type CodeSymbol } from "../../semantics/symbols/symbols.ts";
import { enclosingFunction, isInside } from "../../syntax/navigation.ts";
import type { Assignment, Expression, Node } from "../../syntax/nodes/index.ts";
import { descendantsOf, isExpression } from "../../syntax/traversal.ts";

export const structThisOverwritten = defineRule({
  id: "struct-this-overwritten",
  family: "structs",
  level: "error",
  summary: "Assigning to `this` wipes the fields that were just set.",
  on: {
    assignment(overwrite, { model, report }) {
      const code =
        overwrite.target.kind === "this" && !overwrite.compound && enclosingFunction(overwrite);
      if (!code) return;

      for (const at of writesToThisIn(model, code)) {
        const wiped = writesOf(at).find((write) => isWiped(model, at, write, overwrite, code));
        const place = wiped && placeOf(model, wiped.target);
        if (!place) continue;
        return report({
          at: overwrite,
          message: `Assigning to \`this\` replaces every field, so the value just given to \`${rootOf(place).symbol.name}\` is lost.`,
          related: [{ at, note: "this write is lost" }],
        });
      }
    },
  },
});

function isWiped(
  model: Model,
  at: Node,
  { target, value }: Write,
  overwrite: Assignment,
  code: Node,
): boolean {
  const place = placeOf(model, target);
  const graph = graphAround(model, overwrite);
  if (!place || isInside(at, overwrite) || canReach(graph, { from: at, to: overwrite }) !== "yes")
    return false;
  if (value && (isZeroValue(model, value) || isPutBack(model, value, overwrite))) return false;

  const avoiding = (step: { node: Node | undefined }) => step.node === overwrite;
  const isConditional = canReach(graph, { from: at, to: "exit", avoiding }) !== "no";
  // `if (!isValid) this = Empty;` throws the fields away on purpose.
  const isBuilt = "args" in overwrite.value && overwrite.value.args.length > 0;
  if (isConditional && !isBuilt) return false;

  const { symbol } = rootOf(place);
  return !ownNodesOf(code, "this", "name", "member").some(
    (read) =>
      mayRead(model, read, stateBehind(model, symbol) ?? symbol) &&
      canReach(graph, { from: at, to: read, avoiding }) === "yes" &&
      canReach(graph, { from: read, to: overwrite }) === "yes",
  );
}

/** `_to = to; this = new Range(0, to);` */
function isPutBack(model: Model, value: Expression, overwrite: Assignment): boolean {
  return descendantsOf(overwrite.value).some(
    (part) => part.kind !== "literal" && isExpression(part) && isSameValue(model, part, value),
  );
}

/** The field itself, the whole of `this`, or a method or getter that may look at it. */
function mayRead(model: Model, node: Expression, state: CodeSymbol): boolean {
  if (accessOf(node) === "write" || accessOf(node) === "nameof") return false;
  if (node.kind === "this") return node.parent?.kind !== "member";
  if (!isOnSelf(node)) return false;
  const symbol = model.symbolOf(node);
  return symbol === state || (isMember(symbol) && !symbol.isStatic && !isInstanceState(symbol));
}
