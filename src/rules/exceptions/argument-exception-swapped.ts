import { replace } from "../../engine/edits.ts";
import { quote } from "../../engine/quote.ts";
import { defineRule, type Edit, type RuleContext } from "../../engine/rule.ts";
import type { Invocation } from "../../semantics/binding/bindings.ts";
import { roleOfText } from "../../semantics/facts/text/argument-texts.ts";
import { isInTestCode } from "../../semantics/facts/intent/test-code.ts";
import { calledNameOf } from "../../semantics/flow/usage.ts";
import { isType } from "../../semantics/types/types.ts";
import { textOf } from "../../syntax/navigation.ts";
import type {
  Call,
  ConstructorInitializer,
  Expression,
  ObjectCreation,
} from "../../syntax/nodes/index.ts";

export const argumentExceptionSwapped = defineRule({
  id: "argument-exception-swapped",
  family: "exceptions",
  level: "warning",
  summary:
    "The argument exceptions disagree on whether the message or the parameter name comes first.",
  equivalents: ["CA2208", "S3928", "MA0015", "NotResolvedInText"],
  on: {
    objectCreation: checkArguments,
    constructorInitializer: checkArguments,
    call(call, context) {
      if (calledNameOf(call).startsWith("ThrowIf")) checkArguments(call, context);
    },
  },
});

const EXCEPTIONS = [
  "System.ArgumentException",
  "System.ArgumentNullException",
  "System.ArgumentOutOfRangeException",
];

function checkArguments(
  node: ObjectCreation | ConstructorInitializer | Call,
  { model, report }: RuleContext,
): void {
  if (node.args.length === 0) return;
  if (!model.mayCall(node, ({ owner }) => EXCEPTIONS.includes(owner.fullName))) return;
  const invocations = model.invocationsOf(node);
  const [invocation] = invocations;
  if (!invocation || !isType(invocation.container, ...EXCEPTIONS)) return;

  const name = positionalArgument(invocations, "paramName");
  const message = positionalArgument(invocations, "message");
  const nameRole = name && roleOfText(model, name);
  const messageRole = message && roleOfText(model, message);
  const exception = invocation.container.definition.name;

  const isSwapped =
    messageRole === "name"
      ? nameRole !== "name" && nameRole !== "null"
      : messageRole === "word" && nameRole === "sentence";
  if (name && message && isSwapped) {
    report({
      at: node,
      isOftenMeant: isInTestCode(model, node),
      message: `\`${exception}\` takes these two the other way round: ${quote(message)} becomes its message, and the message its \`ParamName\`.`,
      fix: swap(name, message),
    });
  } else if (name && nameRole === "sentence" && (exception !== "ArgumentException" || !message)) {
    report({
      at: node,
      isOftenMeant: isInTestCode(model, node),
      message: `\`${exception}\` takes a parameter's name here, so ${quote(name)} becomes its \`ParamName\`, not its message.`,
    });
  } else if (message && messageRole === "name" && node.args.length === 1) {
    report({
      at: node,
      isOftenMeant: isInTestCode(model, node),
      message: `The first argument of \`${exception}\` is the message, so all it says is ${quote(message)}, and its \`ParamName\` is null.`,
    });
  }
}

/** What every candidate overload passes to a parameter. A named argument is where its author wants it. */
function positionalArgument(
  invocations: readonly Invocation[],
  parameterName: string,
): Expression | undefined {
  const [operand, ...others] = invocations.map(
    ({ passed }) => passed.find(({ parameter }) => parameter.name === parameterName)?.operand,
  );
  const isAgreed = others.every((other) => other === operand);
  return isAgreed && !operand?.name ? operand?.value : undefined;
}

function swap(one: Expression, other: Expression): Edit[] {
  return [replace(one, textOf(other)), replace(other, textOf(one))];
}
