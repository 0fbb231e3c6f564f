import { replace } from "../../engine/edits.ts";
import { defineRule, type Edit, type RuleContext } from "../../engine/rule.ts";
import {
  chainedOperandOf,
  isConditionallySkipped,
} from "../../semantics/binding/conditional-access.ts";
import { isInExpressionTree } from "../../semantics/facts/expressions/expression-trees.ts";
import { isInTestCode } from "../../semantics/facts/intent/test-code.ts";
import {
  announcesNull,
  isExpectedByCallers,
  mayBeSetToNull,
  nullableResultsOf,
  titleOf,
  type ReturningCode,
} from "../../semantics/facts/nulls/null-returns.ts";
import { isNullSuspect } from "../../semantics/facts/nulls/null-suspects.ts";
import { nullStateOf } from "../../semantics/flow/null-state.ts";
import { isNullConstant } from "../../semantics/flow/null-tests.ts";
import type { Model } from "../../semantics/model.ts";
import { typeArgumentOf } from "../../semantics/types/built-in.ts";
import { canBeNull } from "../../semantics/types/hierarchy.ts";
import { isType, type Type } from "../../semantics/types/types.ts";
import { hasModifier, isKind, textOf } from "../../syntax/navigation.ts";
import type { Expression } from "../../syntax/nodes/index.ts";

export const nullReturned = defineRule({
  id: "null-returned",
  family: "nulls",
  level: "warning",
  summary: "Null is returned as a task or from `ToString()`, where no caller checks for it.",
  equivalents: ["CS8603", "S2225", "S4586", "MA0022", "RCS1210"],
  on: {
    method: checkResults,
    localFunction: checkResults,
    lambda: checkResults,
    accessor: checkResults,
  },
});

const TASK = "System.Threading.Tasks.Task";

function checkResults(code: ReturningCode, { model, report }: RuleContext): void {
  if (hasModifier(code, "async")) return;
  const suspects = nullableResultsOf(code).filter(
    (value) =>
      isConditionallySkipped(value) || isNullSuspect(value) || isNullConstant(model, value),
  );
  if (suspects.length === 0) return;

  if (overridesToString(code)) {
    for (const value of suspects.filter((one) => mayBeSetToNull(model, one))) {
      report({
        at: value,
        isOftenMeant: value.isForgiven || isInTestCode(model, value),
        message: "`ToString` returns null here, so a caller that uses the text throws.",
        fix: value.kind === "name" ? undefined : replace(value, "string.Empty", value.outerSpan),
      });
    }
    return;
  }

  const type = model.resultTypeOf(code);
  if (!isType(type, TASK, `${TASK}\`1`) || announcesNull(model, code, false)) return;
  if (isExpectedByCallers(model, code)) return;

  for (const value of suspects) {
    const isSkipped = isConditionallySkipped(value);
    const isNull = isSkipped ? !isKnownToRun(model, value) : mayBeSetToNull(model, value);
    if (!isNull || isInExpressionTree(model, value) !== "no") continue;
    report({
      at: value,
      isOftenMeant: value.isForgiven || isInTestCode(model, value),
      message: `${titleOf(code)} is not \`async\`, so ${isSkipped ? "the null of `?.`" : "this null"} is the task itself, and a caller's \`await\` throws \`NullReferenceException\`.`,
      fix: isKind(value, ["literal", "default"]) ? completedTask(code, type, value) : undefined,
    });
  }
}

function overridesToString(code: ReturningCode): boolean {
  if (code.kind !== "method" || code.name !== "ToString") return false;
  return code.parameters.length === 0 && hasModifier(code, "override");
}

function isKnownToRun(model: Model, chain: Expression): boolean {
  const receiver = chainedOperandOf(chain);
  if (!receiver || !isConditionallySkipped(chain)) return true;
  const isTested = "isConditional" in chain && chain.isConditional;
  return (
    (!isTested || nullStateOf(model, receiver).kind === "notNull") && isKnownToRun(model, receiver)
  );
}

/** Only where the declaration shows how this file spells `Task`. */
function completedTask(code: ReturningCode, type: Type, value: Expression): Edit | undefined {
  const returnType = code.kind === "accessor" ? undefined : code.returnType;
  if (returnType?.kind !== "namedType" || returnType.name !== "Task") return undefined;
  const task = returnType.qualifier ? `${textOf(returnType.qualifier)}.Task` : "Task";
  const [result] = returnType.typeArguments;
  if (!result) return replace(value, `${task}.CompletedTask`, value.outerSpan);
  if (canBeNull(typeArgumentOf(type)) !== "yes") return undefined;
  return replace(value, `${task}.FromResult<${textOf(result)}>(null)`, value.outerSpan);
}
