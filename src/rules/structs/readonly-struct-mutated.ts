import { removeModifier } from "../../engine/edits.ts";
import { defineRule, type Edit } from "../../engine/rule.ts";
import { storageOf } from "../../semantics/facts/storage.ts";
import { effectOnThis } from "../../semantics/facts/this-effects.ts";
import { calledNameOf, receiverOf } from "../../semantics/flow/usage.ts";
import type { MemberSymbol, VariableSymbol } from "../../semantics/symbols/symbols.ts";

export const readonlyStructMutated = defineRule({
  id: "readonly-struct-mutated",
  family: "structs",
  level: "error",
  summary: "A mutating method called on a readonly struct changes only a copy.",
  equivalents: [
    "PossiblyImpureMethodCallOnReadonlyVariable",
    "ImpureMethodCallOnReadonlyValueField",
  ],
  equivalentsElsewhere: ["SpinLockInReadonlyField"],
  on: {
    call(call, { model, report }) {
      const receiver = receiverOf(call);
      if (!receiver || model.typeOf(receiver).kind !== "struct") return;

      const storage = storageOf(model, receiver);
      if (storage.kind !== "readonly") return;

      // A method without `readonly` proves nothing: plenty of them only read.
      const effect = effectOnThis(model, model.targetOf(call));
      if (effect.kind !== "writes") return;

      const { cause } = storage;
      const { noun, keyword } = describe(cause);
      report({
        at: call,
        message: `\`${calledNameOf(call)}\` changes a copy of \`${cause.name}\`; the ${noun} keeps its old value.`,
        related: [
          { at: cause.declaration, note: `\`${keyword}\` makes the call run on a copy` },
          { at: effect.firstWrite, note: "this write is lost" },
        ],
        fix: makeWritable(cause),
      });
    },
  },
});

function describe(cause: MemberSymbol | VariableSymbol): { noun: string; keyword: string } {
  if (cause.kind === "parameter") return { noun: "caller's struct", keyword: "in" };
  if (cause.refKind) return { noun: "struct that it refers to", keyword: "ref readonly" };
  return { noun: "field", keyword: "readonly" };
}

/** The fields of a `readonly struct` must stay readonly, and `in` cannot change without its callers. */
function makeWritable(cause: MemberSymbol | VariableSymbol): Edit | undefined {
  if (cause.kind !== "field" || cause.refKind || cause.owner.modifiers.has("readonly"))
    return undefined;
  return removeModifier(cause.declaration, "readonly");
}
