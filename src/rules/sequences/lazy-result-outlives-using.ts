import { appendCall, insertBefore, replace } from "../../engine/edits.ts";
import { defineRule, type Edit } from "../../engine/rule.ts";
import { ownNodesOf } from "../../semantics/facts/members/bodies.ts";
import { deferredOf, isLinqInScope } from "../../semantics/facts/sequences/deferred.ts";
import { Reliance } from "../../semantics/facts/nulls/reliance.ts";
import { resourcesAround } from "../../semantics/facts/lifetimes/resources.ts";
import { isWaitedFor } from "../../semantics/facts/lifetimes/waiting.ts";
import { usesOfVariable } from "../../semantics/flow/uses.ts";
import { valuesOf } from "../../semantics/flow/values.ts";
import type { Model } from "../../semantics/model.ts";
import { isSpan, taskResultOf } from "../../semantics/types/built-in.ts";
import { isType } from "../../semantics/types/types.ts";
import {
  ancestorsOf,
  enclosingFunction,
  hasModifier,
  isInside,
  isKind,
} from "../../syntax/navigation.ts";
import type { Expression, FunctionNode, Node } from "../../syntax/nodes/index.ts";

export const lazyResultOutlivesUsing = defineRule({
  id: "lazy-result-outlives-using",
  family: "sequences",
  level: "error",
  summary: "A returned query, iterator or task still needs a resource that `using` has disposed.",
  equivalents: ["MA0100", "AccessToDisposedClosure", "ReturnOfTaskProducedByUsingVariable"],
  equivalentsElsewhere: ["RCS1229"],
  on: {
    return(statement, { model, report }) {
      const { value } = statement;
      const code = enclosingFunction(statement);
      if (!value || !code || code.kind === "topLevel") return;

      for (const { place, at } of resourcesAround(model, statement)) {
        const isTask = !hasModifier(code, "async") && !!taskResultOf(model.resultTypeOf(code));
        const reliance = new Reliance(model, place);
        const culprit = valuesOf(model, value).find((one) =>
          isTask
            ? reliance.ofTask(one) && !hasEnded(model, one, value, code)
            : reliance.ofSequence(one),
        );
        if (!culprit) continue;

        const consequence = isTask
          ? "while the returned task may still be using it. Await the task inside the `using`"
          : "before the caller walks the returned sequence, which reads from it only then";
        report({
          at: statement,
          message: `\`${place.symbol.name}\` is disposed ${consequence}.`,
          related: [
            { at, note: "disposed as the method returns" },
            { at: culprit === value ? undefined : culprit, note: "not finished by then" },
          ],
          fix: isTask ? awaitResult(model, code, value) : collectResult(model, code, value),
        });
        return;
      }
    },
  },
});

/** `var task = reader.ReadAsync(); task.Wait(); return task;` */
function hasEnded(model: Model, task: Expression, returned: Expression, code: Node): boolean {
  const variable = model.symbolOf(returned);
  if (task === returned || variable.kind !== "local") return false;
  return usesOfVariable(model, variable).some(
    (use) => use.start < returned.start && isWaitedFor(model, use, code),
  );
}

function collectResult(model: Model, code: FunctionNode, value: Expression): Edit | undefined {
  const isPlain = isType(model.resultTypeOf(code), "System.Collections.Generic.IEnumerable`1");
  const isCollectable = isPlain && deferredOf(model, value) && isLinqInScope(model, value);
  return isCollectable ? appendCall(value, "ToList") : undefined;
}

/** With another `return`, or a `ref` or `out` parameter, `async` takes more than this edit. */
function awaitResult(model: Model, code: FunctionNode, value: Expression): Edit[] | undefined {
  if (code.kind !== "method" || value.kind !== "call") return undefined;
  const returns = ownNodesOf(code, "return", "lock");
  const takesByValue = code.parameters.every(
    (parameter) => parameter.modifiers.length === 0 && !isSpan(model.typeOf(parameter)),
  );
  const [statement] = returns;
  if (!statement || returns.length > 1 || !takesByValue) return undefined;

  const addAsync = insertBefore(code.returnType, "async ");
  if (taskResultOf(model.resultTypeOf(code))?.kind !== "void") {
    return [addAsync, insertBefore(value, "await ")];
  }
  // Without its `return`, the statement must have nothing after it.
  const isLast = ancestorsOf(value, code).every(
    (outer) =>
      outer === statement || (isKind(outer, ["block", "using"]) && isAtEnd(outer, statement)),
  );
  const keyword = { start: statement.start, end: statement.start + "return".length };
  return isLast ? [addAsync, replace(statement, "await", keyword)] : undefined;
}

function isAtEnd(outer: Node, statement: Node): boolean {
  return outer.kind !== "block" || isInside(statement, outer.statements.at(-1));
}
