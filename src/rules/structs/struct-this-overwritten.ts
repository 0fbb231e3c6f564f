import { defineRule } from "../../engine/rule.ts";
import { ownNodesOf } from "../../semantics/facts/members/bodies.ts";
import { isResultUnused, outsideEffectOf } from "../../semantics/facts/structs/outside-effects.ts";
import { isSameValue } from "../../semantics/facts/expressions/same-value.ts";
import { isInstanceState, stateBehind } from "../../semantics/facts/structs/struct-members.ts";
import { effectOnReceiver, writesToThisIn } from "../../semantics/facts/structs/this-effects.ts";
import { isZeroValue } from "../../semantics/facts/structs/zero-values.ts";
import { assumptionsAt } from "../../semantics/flow/conditions.ts";
import { canReach, graphAround } from "../../semantics/flow/control-flow.ts";
import type { Step } from "../../semantics/flow/graph.ts";
import { isOnSelf, placeOf, rootOf } from "../../semantics/flow/places.ts";
import { accessOf } from "../../semantics/flow/usage.ts";
import { writesOf, type Write } from "../../semantics/flow/writes.ts";
import type { Model } from "../../semantics/model.ts";
import { isMember, type CodeSymbol } from "../../semantics/symbols/symbols.ts";
import { enclosing, enclosingFunction, isInside } from "../../syntax/navigation.ts";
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
        const wiped = storesBy(model, at).find((write) =>
          isWiped(model, at, write, overwrite, code),
        );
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

/** A mutating call stands for the first write in its method. */
function storesBy(model: Model, at: Node): readonly Write[] {
  if (at.kind !== "call") return writesOf(at);
  const effect = effectOnReceiver(model, at);
  const isOnlyWrite =
    effect.kind === "writes" && outsideEffectOf(model, model.targetOf(at)) === "none";
  return isOnlyWrite && isResultUnused(model, at) ? writesOf(effect.firstWrite) : [];
}

function isWiped(
  model: Model,
  at: Node,
  { target, value }: Write,
  overwrite: Assignment,
  code: Node,
): boolean {
  const place = placeOf(model, target);
  const graph = graphAround(model, overwrite);
  if (!place || isInside(at, overwrite) || canReach(graph, { from: at, to: overwrite }) !== "yes") {
    return false;
  }
  if (value && (isZeroValue(model, value) || mentions(model, overwrite.value, value))) return false;

  const avoiding = (step: Step) => step.node === overwrite;
  const isConditional = canReach(graph, { from: at, to: "exit", avoiding }) !== "no";
  if (isConditional && isFallback(model, overwrite, value)) return false;

  const { symbol } = rootOf(place);
  return !ownNodesOf(code, "this", "name", "member").some(
    (read) =>
      !(code.kind === "constructor" && isOnlyLookedAt(read)) &&
      mayRead(model, read, stateBehind(model, symbol) ?? symbol) &&
      canReach(graph, { from: at, to: read, avoiding }) === "yes" &&
      canReach(graph, { from: read, to: overwrite }) === "yes",
  );
}

/** `_to = to; if (to < 0) this = Invalid;` throws the fields away on purpose. */
function isFallback(model: Model, overwrite: Assignment, stored: Expression | undefined): boolean {
  if (!stored || isZeroValue(model, overwrite.value) || enclosing(overwrite, "catch")) return true;
  return assumptionsAt(model, overwrite).some(({ subject }) => mentions(model, subject, stored));
}

/** As the right side does in `_to = to; this = new Range(0, to);`. */
function mentions(model: Model, whole: Expression, value: Expression): boolean {
  return descendantsOf(whole).some(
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

/** A constructor that logs or validates a field still means to keep it. */
function isOnlyLookedAt(read: Node): boolean {
  return enclosing(read, "expressionStatement")?.expression.kind === "call";
}
