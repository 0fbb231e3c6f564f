import { operandText, replace, replaceOperand } from "../../engine/edits.ts";
import { quote } from "../../engine/quote.ts";
import { defineRule, type Edit, type RuleContext } from "../../engine/rule.ts";
import { isInAssertion } from "../../semantics/facts/intent/assertions.ts";
import { equatedIn } from "../../semantics/facts/expressions/comparisons.ts";
import { nullEqualityOf } from "../../semantics/facts/nulls/null-equality.ts";
import { isOnNullSide } from "../../semantics/facts/nulls/null-suspects.ts";
import {
  callsOnType,
  isGetTypeCall,
  isNearGetType,
  isTypeObject,
  isTypeOfInstance,
  typeSourceOf,
} from "../../semantics/facts/types/reflection.ts";
import { typePatternsIn } from "../../semantics/facts/types/type-tests.ts";
import { nullStateOf } from "../../semantics/flow/null-state.ts";
import { calledNameOf, receiverOf } from "../../semantics/flow/usage.ts";
import { soleValueOf } from "../../semantics/flow/values.ts";
import type { Model } from "../../semantics/model.ts";
import { keywordOf } from "../../semantics/types/built-in.ts";
import { displayType } from "../../semantics/types/display.ts";
import { isNamed } from "../../semantics/types/types.ts";
import { isKind, textOf } from "../../syntax/navigation.ts";
import type { Binary, Call, Expression, IsExpression } from "../../syntax/nodes/index.ts";
import { descendantsOf } from "../../syntax/traversal.ts";

export const typeTestNeverTrue = defineRule({
  id: "type-test-never-true",
  family: "types",
  level: "error",
  summary: "A type test that no object can pass.",
  equivalents: ["S2583", "ConditionIsAlwaysTrueOrFalse"],
  yieldsTo: ["gettype-on-type", "type-test-shadowed"],
  on: { binary: checkEquality, call: checkCall, is: checkNullOperand },
});

/** Why no object has exactly the type that this expression holds; undefined if one can. */
function neverInstantiated(model: Model, value: Expression) {
  const source = typeSourceOf(model, value);
  if (source.kind !== "typeof" || isParameter(model, value)) return undefined;
  const type = model.resolveType(source.type);
  if (!isNamed(type)) return undefined;
  const isOpen = descendantsOf(source, "omittedType").length > 0;
  const named = { name: textOf(source.type), isOpen, isInterface: type.kind === "interface" };
  if (named.isInterface) return { ...named, reason: "an interface" };
  if (type.definition.modifiers.has("abstract")) return { ...named, reason: "abstract" };
  return isOpen ? { ...named, reason: "an open generic type" } : undefined;
}

/** A method that takes any `Type` is not wrong for what today's callers pass. */
function isParameter(model: Model, value: Expression): boolean {
  return model.symbolOf(value).kind === "parameter";
}

function checkEquality(test: Binary | Call, { model, report }: RuleContext): void {
  if (!isNearGetType(test)) return;
  for (const [actual, expected] of equatedIn(model, test)) {
    if (expected.kind === "literal" || !isTypeObject(model, expected)) continue;
    const target = neverInstantiated(model, expected);
    const source = soleValueOf(model, actual);
    if (!target || !isGetTypeCall(model, source)) continue;
    if (isCoveredBeside(test, target.name) || isInAssertion(test)) continue;

    const receiver = receiverOf(source);
    const isTest = `${receiver ? operandText(receiver) : "this"} is ${target.name}`;
    const isNegated = test.kind === "binary" && test.operator === "!=";
    const canFix = source === actual && expected.kind === "typeof" && !target.isOpen;
    report({
      at: test,
      message: `\`${target.name}\` is ${target.reason}, so ${quote(actual)} is never equal to it and this is always ${isNegated}.`,
      fix: canFix ? replaceTest(test, isTest, isNegated) : undefined,
    });
  }
}

function replaceTest(test: Expression, text: string, isNegated: boolean): Edit {
  if (isNegated) return replace(test, `!(${text})`);
  return test.kind === "binary" ? replace(test, text) : replaceOperand(test, text);
}

/** `type == typeof(Shape) || type.IsSubclassOf(typeof(Shape))` is redundant, and works. */
function isCoveredBeside(test: Expression, name: string): boolean {
  const { parent } = test;
  const joiner = test.kind === "binary" && test.operator === "!=" ? "&&" : "||";
  if (parent?.kind !== "binary" || parent.operator !== joiner) return false;
  return descendantsOf(parent, "typeof").filter(({ type }) => textOf(type) === name).length > 1;
}

const RELATIONS = ["IsSubclassOf", "IsAssignableFrom", "IsAssignableTo"];

function checkCall(call: Call, context: RuleContext): void {
  const { model, report } = context;
  const name = calledNameOf(call);
  const receiver = receiverOf(call);
  const argument = call.args[0]?.value;
  if (!RELATIONS.includes(name)) return checkEquality(call, context);
  if (!receiver || !argument || !callsOnType(model, call) || isInAssertion(call)) return;

  const [actual, expected] =
    name === "IsAssignableTo" ? [argument, receiver] : [receiver, argument];
  const target = neverInstantiated(model, expected);
  if (!target || isCoveredBeside(call, target.name)) return;
  const isReversed = name !== "IsSubclassOf";
  if (isReversed ? !isTypeOfInstance(model, actual) : !target.isInterface) return;

  const mayBeSkipped = descendantsOf(call.callee, "member").some((link) => link.isConditional);
  report({
    at: call,
    message: isReversed
      ? `This is the wrong way round: it asks whether any \`${target.name}\` can be stored as ${quote(actual)}, which is false for every type that derives from it.`
      : `\`IsSubclassOf\` follows base classes only, so it is always false for the interface \`${target.name}\`.`,
    fix:
      target.isOpen || mayBeSkipped
        ? undefined
        : replace(call, `${operandText(expected)}.IsAssignableFrom(${textOf(actual)})`),
  });
}

function checkNullOperand(test: IsExpression, { model, report }: RuleContext): void {
  const { operand } = test;
  if (!isOnNullSide(operand) && !isKind(operand, ["literal", "default"])) return;
  const [tested] = typePatternsIn(model, test.pattern);
  if (!tested) return;
  // `is null or string` expects the null.
  if (descendantsOf(test.pattern, "literal").some(({ type }) => type === "null")) return;

  const state = nullStateOf(model, operand);
  if (state.kind !== "null" || isInAssertion(test)) return;
  const hasOwnEquality = ["unity", "nullObject"].includes(
    nullEqualityOf(model, model.typeOf(operand)).kind,
  );
  // After a null test, `is object` merely repeats it.
  const isNullTest = keywordOf(tested.type) === "object";
  if ((hasOwnEquality || isNullTest) && state.causes.some(({ by }) => by === "test")) return;
  report({
    at: test,
    message: `${quote(operand)} is null here, and null never matches \`${displayType(tested.type)}\`, whatever the declared type.`,
    related: state.causes.map(({ at }) => ({ at, note: "null from here" })),
  });
}
