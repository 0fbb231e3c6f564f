import { defineRule } from "../../engine/rule.ts";
import { isInTestCode } from "../../semantics/facts/intent/test-code.ts";
import {
  thrownTypeOf,
  uncaughtThrowsIn,
  type Throw,
} from "../../semantics/facts/members/catching.ts";
import type { Model } from "../../semantics/model.ts";
import { keywordOf } from "../../semantics/types/built-in.ts";
import { derivesFrom } from "../../semantics/types/hierarchy.ts";
import { isType } from "../../semantics/types/types.ts";
import { ancestorsOf, hasModifier, isKind } from "../../syntax/navigation.ts";
import type { MethodDeclaration } from "../../syntax/nodes/index.ts";

export const throwHidesException = defineRule({
  id: "throw-hides-exception",
  family: "exceptions",
  level: "warning",
  summary: "A `throw` during cleanup replaces the exception that is already on its way out.",
  equivalents: ["CA1065", "CA2219", "S1163", "S3877", "MA0072"],
  on: {
    try({ finallyBlock }, { model, report }) {
      if (!finallyBlock) return;
      for (const node of uncaughtThrowsIn(model, finallyBlock)) {
        if (isPlaceholder(model, node)) continue;
        report({
          at: node,
          isOftenMeant: isInTestCode(model, node),
          message:
            "If the `try` block has thrown, this replaces its exception, and the first failure is lost without a trace.",
        });
      }
    },
    method(method, { model, report }) {
      if (!method.body || !isDisposal(model, method)) return;
      for (const node of uncaughtThrowsIn(model, method.body)) {
        if (isPlaceholder(model, node) || guardsAgainstMisuse(model, node, method)) continue;
        report({
          at: node,
          isOftenMeant:
            isInTestCode(model, node) ||
            isType(thrownTypeOf(model, node), ...THROWN_BY_DESIGN) ||
            onlyRefuses(model, node, method),
          message: `A \`using\` calls \`${method.name}\` also while an exception is leaving its block. This then replaces that exception, and the first failure is lost.`,
        });
      }
    },
  },
});

/** Failures gathered so that all cleanup runs, and an object that is not meant to be disposed. */
const THROWN_BY_DESIGN = ["System.AggregateException", "System.NotSupportedException"];

const DISPOSAL_INTERFACES = new Map([
  ["Dispose", "System.IDisposable"],
  ["DisposeAsync", "System.IAsyncDisposable"],
  ["DisposeAsyncCore", "System.IAsyncDisposable"],
]);

function isDisposal(model: Model, method: MethodDeclaration): boolean {
  const contract = DISPOSAL_INTERFACES.get(method.name);
  const type = contract && model.typeAround(method);
  if (!type || hasModifier(method, "static")) return false;
  // `Dispose(bool disposing)` is the only overload that a `using` leads to.
  if (method.parameters.some((one) => keywordOf(model.typeOf(one)) !== "bool")) return false;
  // A `ref struct` is disposable by having the method.
  return type.modifiers.has("ref") || derivesFrom(type.self, contract) === "yes";
}

/** A body that is one such `throw` forbids disposal, and does no cleanup that could fail. */
function onlyRefuses(model: Model, node: Throw, { body }: MethodDeclaration): boolean {
  const only = body?.kind === "block" && body.statements.length === 1 ? body.statements[0] : body;
  return only === node && isType(thrownTypeOf(model, node), "System.InvalidOperationException");
}

function isPlaceholder(model: Model, node: Throw): boolean {
  const placeholders = [
    "System.NotImplementedException",
    "System.Diagnostics.UnreachableException",
  ];
  return isType(thrownTypeOf(model, node), ...placeholders);
}

/** `ObjectDisposedException` is an `InvalidOperationException` too. */
function guardsAgainstMisuse(model: Model, node: Throw, method: MethodDeclaration): boolean {
  if (derivesFrom(thrownTypeOf(model, node), "System.InvalidOperationException") !== "yes") {
    return false;
  }
  const around = ancestorsOf(node, method);
  // In a `catch` it reports a failure, whatever `if` is around that.
  const nearest = around.find((outer) =>
    isKind(outer, ["if", "switch", "switchExpression", "conditional", "binary", "catch"]),
  );
  return nearest !== undefined && nearest.kind !== "catch";
}
