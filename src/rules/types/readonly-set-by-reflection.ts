import { defineRule } from "../../engine/rule.ts";
import { rootValuesOf } from "../../semantics/facts/expressions/provenance.ts";
import { membersLookedUpBy } from "../../semantics/facts/types/reflection.ts";
import { isInTestClass } from "../../semantics/facts/intent/test-code.ts";
import { assumptionsAt } from "../../semantics/flow/conditions.ts";
import { calledNameOf, receiverOf } from "../../semantics/flow/usage.ts";
import type { Model } from "../../semantics/model.ts";
import type { FieldSymbol } from "../../semantics/symbols/symbols.ts";
import { isType } from "../../semantics/types/types.ts";
import type { Call, Expression } from "../../syntax/nodes/index.ts";

export const readonlySetByReflection = defineRule({
  id: "readonly-set-by-reflection",
  family: "types",
  level: "warning",
  summary:
    "Reflection writes a `readonly` or `const` field, which throws or breaks what other code relies on.",
  on: {
    call(call, { model, report }) {
      const receiver = receiverOf(call);
      if (!receiver || !["SetValue", "SetValueDirect"].includes(calledNameOf(call))) return;

      if (!isType(model.typeOf(receiver), "System.Reflection.FieldInfo")) return;

      const fields = rootValuesOf(model, receiver).map((source) => fieldFoundBy(model, source));
      const [field] = fields;
      if (!field || !fields.every((one) => one?.isReadonly || one?.isConst)) return;
      if (checksWritability(model, call)) return;
      // A test that reaches into an object knows what it does, and the write works.
      if (!field.isStatic && isInTestClass(model, call)) return;

      report({
        at: call,
        message: `\`${field.owner.name}.${field.name}\` is ${consequenceFor(field)}.`,
        related: [{ at: field.declaration, note: "declared here" }],
      });
    },
  },
});

const LOOKUPS = ["GetField", "GetDeclaredField", "GetRuntimeField"];

function fieldFoundBy(model: Model, lookup: Expression): FieldSymbol | undefined {
  if (lookup.kind !== "call" || !LOOKUPS.includes(calledNameOf(lookup))) return undefined;
  if (model.invocationsOf(lookup).some(({ member }) => member.declaration)) return undefined;
  return membersLookedUpBy(model, lookup).find((member) => member.kind === "field");
}

/** `if (!field.IsInitOnly) field.SetValue(…)` */
function checksWritability(model: Model, call: Call): boolean {
  return assumptionsAt(model, call).some(
    ({ subject, outcome }) =>
      !outcome && subject.kind === "member" && ["IsInitOnly", "IsLiteral"].includes(subject.name),
  );
}

function consequenceFor({ isConst, isStatic }: FieldSymbol): string {
  if (isConst) return "a constant, so `SetValue` throws `FieldAccessException`";
  return isStatic
    ? "`static readonly`, so `SetValue` throws `FieldAccessException` once the type is initialized"
    : "`readonly`, and `SetValue` changes it all the same, under code that relies on it never changing";
}
