import { defineRule } from "../../engine/rule.ts";
import { finalCodeOf, ownNodesOf } from "../../semantics/facts/members/bodies.ts";
import { loopsRepeating } from "../../semantics/facts/sequences/enumeration.ts";
import { calledNameOf } from "../../semantics/flow/usage.ts";
import type { Model } from "../../semantics/model.ts";
import { derivesFrom } from "../../semantics/types/hierarchy.ts";
import type { Type } from "../../semantics/types/types.ts";
import { enclosing, isInside, isKind } from "../../syntax/navigation.ts";
import type { MethodDeclaration, Node } from "../../syntax/nodes/index.ts";

const MAX_GUARD_DEPTH = 2;

export const iteratorValidatesLate = defineRule({
  id: "iterator-validates-late",
  family: "sequences",
  level: "note",
  summary: "An iterator checks its arguments only when its result is walked, far from the call.",
  equivalentsElsewhere: ["S4456", "MA0050", "RCS1227"],
  on: {
    method(method, { model, report }) {
      const { body, returnType: written } = method;
      const returnType = written.kind === "nullableType" ? written.element : written;
      if (returnType.kind !== "namedType" || !returnType.name.includes("Enumera")) return;
      if (!body || method.parameters.length === 0) return;
      if (!isOffered(model, method)) return;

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

/** Public, also through an interface, or protected. */
function isOffered(model: Model, method: MethodDeclaration): boolean {
  const symbol = model.symbolDeclaredBy(method);
  if (method.explicitInterface) return true;
  return symbol.kind === "method" && ["public", "protected"].includes(symbol.accessibility);
}

/** A `throw` of an `ArgumentException`, or a call of a guard that is there to throw one. */
function rejectsArgument(model: Model, node: Node, depth: number): boolean {
  const isRejection = (type: Type) => derivesFrom(type, "System.ArgumentException") === "yes";
  if (node.kind === "throw") return !!node.value && isRejection(model.typeOf(node.value));
  if (node.kind === "throwExpression") return isRejection(model.typeOf(node.operand));
  if (node.kind !== "call") return false;

  const [guard] = model.invocationsOf(node).map(({ member }) => member);
  if (!guard) return false;
  if (calledNameOf(node).startsWith("ThrowIf") && isRejection(guard.owner.self)) return true;
  const code = depth > 0 ? finalCodeOf(guard) : undefined;
  if (!code || !onlyChecks(model, code.body)) return false;
  const parts = ownNodesOf(code, "throw", "throwExpression", "call");
  return parts.some((part) => rejectsArgument(model, part, depth - 1));
}

/** A method that goes on to do work of its own is no guard. One that hands its argument back is. */
function onlyChecks(model: Model, body: Node | undefined): boolean {
  switch (body?.kind) {
    case "block":
      return body.statements.every((statement) => onlyChecks(model, statement));
    case "return":
      return !body.value || body.value.kind === "name" || onlyChecks(model, body.value);
    case "expressionStatement":
      return onlyChecks(model, body.expression);
    case "call":
      return model.typeOf(body).kind === "void";
    default:
      return isKind(body, ["if", "throw", "throwExpression", "binary", "conditional"]);
  }
}

/** The `if` whose job is this `throw`, perhaps after a line that logs or builds the message. */
function testAround(check: Node): Node | undefined {
  const test = enclosing(check, "if");
  if (!test || !isInside(check, test.whenTrue)) return undefined;
  return test.whenTrue.kind !== "block" || test.whenTrue.statements.length <= 2 ? test : undefined;
}
