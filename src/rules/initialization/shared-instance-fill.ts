import { replace } from "../../engine/edits.ts";
import { quote } from "../../engine/quote.ts";
import { defineRule, type Edit } from "../../engine/rule.ts";
import { linqCallOf } from "../../semantics/facts/sequences/deferred.ts";
import { callTaking } from "../../semantics/facts/sequences/enumeration.ts";
import { isKnownMutable } from "../../semantics/facts/types/mutability.ts";
import { isFresh, resultsOf } from "../../semantics/facts/members/results.ts";
import { calledNameOf, receiverOf } from "../../semantics/flow/usage.ts";
import type { Model } from "../../semantics/model.ts";
import { isKind, textOf } from "../../syntax/navigation.ts";
import type { Call, Expression } from "../../syntax/nodes/index.ts";
import { descendantsOf } from "../../syntax/traversal.ts";

export const sharedInstanceFill = defineRule({
  id: "shared-instance-fill",
  family: "initialization",
  level: "warning",
  summary: "`Enumerable.Repeat` and `Array.Fill` put one and the same object in every place.",
  on: {
    call(call, { model, report }) {
      if (!repeatsValue(model, call)) return;
      const passed = model.invocationsOf(call)[0]?.passed ?? [];
      const argumentFor = (...names: string[]) =>
        passed.find(({ parameter }) => names.includes(parameter.name))?.operand.value;

      const value = argumentFor("element", "value");
      if (!value || !isNewMutable(model, value)) return;
      const count = argumentFor("count");
      if (isAtMost(model, count, 1n) || isOnlyTemplate(model, call)) return;

      report({
        at: call,
        message: `${quote(value)} runs once, so every element is the same object, and a change to one shows in all.`,
        fix: count && createEach(call, value, count),
      });
    },
  },
});

function repeatsValue(model: Model, call: Call): boolean {
  return (
    model.calls(call, "System.Linq.Enumerable", "Repeat") ||
    model.calls(call, "System.Array", "Fill") ||
    model.calls(call, "System.Span`1", "Fill")
  );
}

function isNewMutable(model: Model, value: Expression): boolean {
  if (value.kind === "cast") return isNewMutable(model, value.operand);
  if (!isKind(value, ["objectCreation", "arrayCreation", "collection", "call"])) return false;
  if (!isKnownMutable(model, model.typeOf(value)) || isEmptyArray(model, value)) return false;
  return isFresh(model, value) === "yes";
}

function isAtMost(model: Model, count: Expression | undefined, limit: bigint): boolean {
  const constant = count && model.constantOf(count);
  return constant?.kind === "integer" && constant.value <= limit;
}

function isEmptyArray(model: Model, value: Expression): boolean {
  if (value.kind === "collection") {
    return value.elements.length === 0 && model.typeOf(value).kind === "array";
  }
  if (value.kind !== "arrayCreation") return false;
  return value.initializer?.elements.length === 0 || isAtMost(model, value.sizes[0], 0n);
}

/** `Repeat(new Dice(), 3).Select(dice => dice.Roll())` keeps the results, not the object. */
function isOnlyTemplate(model: Model, repeat: Call): boolean {
  const linq = linqCallOf(model, callTaking(repeat));
  if (linq?.name !== "Select" && linq?.name !== "SelectMany") return false;
  const [selector] = linq.args;
  if (selector?.kind !== "lambda") return true;
  const [element] = selector.parameters;
  return !resultsOf(selector).some((one) => one.kind === "name" && one.name === element?.name);
}

function createEach(call: Call, value: Expression, count: Expression): Edit | undefined {
  const enumerable = receiverOf(call);
  const isPlain = call.callee.kind === "member" && call.callee.typeArguments.length === 0;
  if (calledNameOf(call) !== "Repeat" || enumerable?.kind !== "name" || !isPlain) return undefined;
  const cannotMove = descendantsOf(value).some(
    (node) => node.kind === "await" || (node.kind === "name" && node.name === "_"),
  );
  if (cannotMove) return undefined;
  return replace(
    call,
    `${textOf(enumerable)}.Range(0, ${textOf(count)}).Select(_ => ${textOf(value)})`,
  );
}
