import { replace } from "../../engine/edits.ts";
import { defineRule, type Edit, type RuleContext } from "../../engine/rule.ts";
import { UNKNOWN } from "../../semantics/answers.ts";
import {
  chainedOperandOf,
  isConditionallySkipped,
} from "../../semantics/binding/conditional-access.ts";
import { isInExpressionTree } from "../../semantics/facts/expression-trees.ts";
import {
  announcesNull,
  isSetToNull,
  nullableResultsOf,
} from "../../semantics/facts/null-returns.ts";
import { isNullSuspect } from "../../semantics/facts/null-suspects.ts";
import { nullStateOf } from "../../semantics/flow/null-state.ts";
import { callOf } from "../../semantics/flow/usage.ts";
import { usesOfMember, usesOfVariable } from "../../semantics/flow/uses.ts";
import type { Model } from "../../semantics/model.ts";
import { typeArgumentOf } from "../../semantics/types/built-in.ts";
import { canBeNull } from "../../semantics/types/hierarchy.ts";
import { isType, type Type } from "../../semantics/types/types.ts";
import { hasModifier, isKind, textOf } from "../../syntax/navigation.ts";
import type {
  Expression,
  Lambda,
  LocalFunction,
  MethodDeclaration,
} from "../../syntax/nodes/index.ts";

export const nullReturned = defineRule({
  id: "null-returned",
  family: "nulls",
  level: "warning",
  summary: "Null is returned as a task or from `ToString()`, where no caller checks for it.",
  equivalents: ["CS8603", "S2225", "S4586", "MA0022", "RCS1210"],
  on: { method: checkResults, localFunction: checkResults, lambda: checkResults },
});

type Code = MethodDeclaration | LocalFunction | Lambda;

const TASK = "System.Threading.Tasks.Task";

function checkResults(code: Code, { model, report }: RuleContext): void {
  if (hasModifier(code, "async")) return;
  const results = nullableResultsOf(code);
  const nulls = results.filter(
    (value) => isConditionallySkipped(value) || isSetToNull(model, value),
  );
  if (nulls.length === 0) return;

  if (overridesToString(code)) {
    for (const value of nulls.filter((one) => !isConditionallySkipped(one))) {
      report({
        at: value,
        message: "`ToString` returns null here, so a caller that uses the text throws.",
        fix: value.kind === "name" ? undefined : replace(value, "string.Empty", value.outerSpan),
      });
    }
    return;
  }

  const type = model.resultTypeOf(code);
  if (!isType(type, TASK, `${TASK}\`1`) || announcesNull(model, code, false)) return;
  if (code.kind !== "lambda" && isExpectedByCallers(model, code)) return;
  if (nulls.some((value) => isInExpressionTree(model, value) !== "no")) return;

  const subject = code.kind === "lambda" ? "This lambda" : `\`${code.name}\``;
  for (const value of nulls) {
    const isSkipped = isConditionallySkipped(value);
    if (isSkipped && isKnownToRun(model, value)) continue;
    report({
      at: value,
      message: `${subject} is not \`async\`, so ${isSkipped ? "the null of `?.`" : "this null"} is the task itself, and a caller's \`await\` throws \`NullReferenceException\`.`,
      fix: isKind(value, ["literal", "default"]) ? completedTask(code, type, value) : undefined,
    });
  }
}

function overridesToString(code: Code): boolean {
  if (code.kind !== "method" || code.name !== "ToString") return false;
  return code.parameters.length === 0 && hasModifier(code, "override");
}

/** A private helper whose every caller tests the result uses null to mean "no task". */
function isExpectedByCallers(model: Model, code: MethodDeclaration | LocalFunction): boolean {
  const method = model.symbolDeclaredBy(code);
  if (method.kind !== "method" || method.accessibility !== "private") return false;
  const calls = usesOfMember(model, method).map(callOf);
  return (
    calls.length > 0 &&
    calls.every((call) => {
      const holder =
        call?.parent?.kind === "variable" ? model.symbolDeclaredBy(call.parent) : UNKNOWN;
      if (holder.kind === "local") return usesOfVariable(model, holder).some(isNullSuspect);
      return call?.parent?.kind === "binary" && call.parent.left === call;
    })
  );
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
function completedTask({ returnType }: Code, type: Type, value: Expression): Edit | undefined {
  if (returnType?.kind !== "namedType" || returnType.name !== "Task") return undefined;
  const task = returnType.qualifier ? `${textOf(returnType.qualifier)}.Task` : "Task";
  const [result] = returnType.typeArguments;
  if (!result) return replace(value, `${task}.CompletedTask`, value.outerSpan);
  if (canBeNull(typeArgumentOf(type)) !== "yes") return undefined;
  return replace(value, `${task}.FromResult<${textOf(result)}>(null)`, value.outerSpan);
}
