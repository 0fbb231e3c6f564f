import { defineRule } from "../../engine/rule.ts";
import { finalCodeOf, ownNodesOf } from "../../semantics/facts/bodies.ts";
import { loopsRepeating } from "../../semantics/facts/enumeration.ts";
import { calledNameOf } from "../../semantics/flow/usage.ts";
import type { Model } from "../../semantics/model.ts";
import { derivesFrom } from "../../semantics/types/hierarchy.ts";
import { enclosing, hasModifier, isInside, isKind } from "../../syntax/navigation.ts";
import type { Node } from "../../syntax/nodes/index.ts";
import type { Type } from "../../semantics/types/types.ts";

const MAX_GUARD_DEPTH = 2;

export const iteratorValidatesLate = defineRule({
  id: "iterator-validates-late",
  family: "sequences",
  level: "note",
  summary: "An iterator checks its arguments only when its result is walked, far from the call.",
  equivalentsElsewhere: ["S4456", "MA0050", "RCS1227"],
  on: {
    method(method, { model, report }) {
      const { body, returnType } = method;
      if (returnType.kind !== "namedType" || !returnType.name.includes("Enumera")) return;
      if (!body || method.parameters.length === 0) return;
      if (!hasModifier(method, "public") && !hasModifier(method, "protected")) return;

      const yields = ownNodesOf(body, "yieldReturn", "yieldBreak");
      const firstYield = yields.find(({ kind }) => kind === "yieldReturn") ?? yields.at(-1);
      if (!firstYield) return;

      const check = ownNodesOf(body, "throw", "throwExpression", "call").find(
        (node) =>
          node.start < firstYield.start &&
          loopsRepeating(node).length === 0 &&
          rejectsArgument(model, node, MAX_GUARD_DEPTH),
      );
      if (!check) return;

      const at = testAround(check) ?? check;
      report({
        at,
        span: at,
        message: `\`${method.name}\` is an iterator, so this check runs when its result is first walked, not when it is called.`,
        related: [{ at: firstYield, note: "`yield` defers the whole body" }],
      });
    },
  },
});

/** A `throw` of an `ArgumentException`, or a call of a guard that is there to throw one. */
function rejectsArgument(model: Model, node: Node, depth: number): boolean {
  const isRejection = (type: Type) => derivesFrom(type, "System.ArgumentException") === "yes";
  if (node.kind === "throw") return !!node.value && isRejection(model.typeOf(node.value));
  if (node.kind === "throwExpression") return isRejection(model.typeOf(node.operand));
  if (node.kind !== "call" || !isKind(node.parent, ["expressionStatement", "method"])) return false;

  const [guard] = model.invocationsOf(node).map(({ member }) => member);
  if (!guard) return false;
  if (calledNameOf(node).startsWith("ThrowIf") && isRejection(guard.owner.self)) return true;
  const code = depth > 0 ? finalCodeOf(guard) : undefined;
  // A method that goes on to do work of its own is no guard.
  if (
    !code ||
    (code.body?.kind === "block" &&
      code.body.statements.some(
        (one, index) => index > 0 && one.kind !== "if" && one.kind !== "return",
      ))
  )
    return false;
  const parts = ownNodesOf(code, "throw", "throwExpression", "call");
  return parts.some((part) => rejectsArgument(model, part, depth - 1));
}

/** The `if` whose only job is this `throw`. */
function testAround(check: Node): Node | undefined {
  const test = enclosing(check, "if");
  if (!test || !isInside(check, test.whenTrue)) return undefined;
  return test.whenTrue.kind !== "block" || test.whenTrue.statements.length === 1 ? test : undefined;
}
