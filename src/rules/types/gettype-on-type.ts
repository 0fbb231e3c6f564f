import { operandText, replace } from "../../engine/edits.ts";
import { quote } from "../../engine/quote.ts";
import { defineRule } from "../../engine/rule.ts";
import { isGetTypeCall, isTypeObject } from "../../semantics/facts/types/reflection.ts";
import { destinationOf, receiverOf } from "../../semantics/flow/usage.ts";
import type { Model } from "../../semantics/model.ts";
import { derivesFrom } from "../../semantics/types/hierarchy.ts";
import { ancestorsOf, isKind } from "../../syntax/navigation.ts";
import type { Call } from "../../syntax/nodes/index.ts";
import { descendantsOf, isExpression } from "../../syntax/traversal.ts";

export const gettypeOnType = defineRule({
  id: "gettype-on-type",
  family: "types",
  level: "warning",
  summary: "`GetType()` on a `Type` gives the runtime's own class, not the type that it describes.",
  equivalents: [
    "S3443",
    "MA0130",
    "PossibleMistakenCallToGetType",
    "PossibleMistakenCallToGetType.2",
  ],
  on: {
    call(call, { model, report }) {
      const receiver = receiverOf(call);
      if (!receiver || !isGetTypeCall(model, call) || !isTypeObject(model, receiver)) return;
      if (receiver.kind === "this" || asksForImplementation(model, call)) return;

      const canDrop =
        call.callee.kind === "member" &&
        !call.callee.isConditional &&
        destinationOf(call).kind !== "discarded";
      report({
        at: call,
        message: `${quote(receiver)} is already a \`Type\`, so \`GetType()\` gives \`System.RuntimeType\` whichever type it describes.`,
        fix: canDrop ? replace(call, operandText(receiver)) : undefined,
      });
    },
  },
});

const IMPLEMENTATIONS = /RuntimeType|MonoType|TypeBuilder|TypeDelegator|ReflectionOnlyType/;

/** `typeof(Type).GetType()`, and a comparison that tells one implementation of `Type` from another. */
function asksForImplementation(model: Model, call: Call): boolean {
  const whole = ancestorsOf(call).findLast(isExpression) ?? call;
  const holder = whole.parent?.kind === "variable" ? whole.parent.name : "";
  if (/runtimeType/i.test(holder) && receiverOf(call)?.kind === "typeof") return true;

  const nearby = isKind(call.parent, ["member"]) ? call.parent.parent : call.parent;
  const isComparison = nearby?.kind === "binary" || nearby?.kind === "is";
  return descendantsOf(isComparison ? nearby : call).some((part) => {
    if (part.kind === "literal") return part.type === "string" && IMPLEMENTATIONS.test(part.value);
    const named = part.kind === "typeof" ? model.resolveType(part.type) : undefined;
    return named?.kind === "class" && derivesFrom(named, "System.Type") === "yes";
  });
}
