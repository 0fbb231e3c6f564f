import { removeModifier } from "../../engine/edits.ts";
import { quote } from "../../engine/quote.ts";
import { defineRule, type Edit } from "../../engine/rule.ts";
import { UNKNOWN } from "../../semantics/answers.ts";
import { storageOf, storageOfThis, type Storage } from "../../semantics/facts/structs/storage.ts";
import { effectOnReceiver } from "../../semantics/facts/structs/this-effects.ts";
import { calledNameOf, receiverOf } from "../../semantics/flow/usage.ts";
import type { Model } from "../../semantics/model.ts";
import type { MemberSymbol, VariableSymbol } from "../../semantics/symbols/symbols.ts";
import { categoryOf } from "../../semantics/types/hierarchy.ts";
import type { Call, Expression } from "../../syntax/nodes/index.ts";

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
      const storage = receiver ? storageOfStruct(model, receiver) : storageOfThis(model, call);
      if (storage.kind !== "readonly") return;

      // A method without `readonly` proves nothing: plenty of them only read.
      const effect = effectOnReceiver(model, call);
      if (effect.kind !== "writes") return;

      // What these write is a cache, and their result is right without it.
      if (["GetHashCode", "ToString"].includes(calledNameOf(call))) return;

      const { cause } = storage;
      const { noun, keyword } = describe(cause);
      const copied = isReadonlyMember(cause) ? quoteReceiver(call) : `\`${cause.name}\``;
      report({
        at: call,
        message: `\`${calledNameOf(call)}\` changes a copy of ${copied}; the ${noun} keeps its old value.`,
        related: [
          { at: cause.declaration, note: `\`${keyword}\` makes the call run on a copy` },
          { at: effect.firstWrite, note: "this write is lost" },
        ],
        fix: makeWritable(cause),
      });
    },
  },
});

function storageOfStruct(model: Model, receiver: Expression): Storage {
  // A call's result is a temporary, unless it is returned by reference.
  if (
    receiver.kind === "call" &&
    !model.mayCall(receiver, ({ refKind }) => refKind !== undefined)
  ) {
    return UNKNOWN;
  }
  const storage = storageOf(model, receiver);
  const isStruct = storage.kind === "readonly" && categoryOf(model.typeOf(receiver)) === "value";
  return isStruct ? storage : UNKNOWN;
}

/** As in `readonly int Peek()`, where it is `this` that cannot change. */
function isReadonlyMember({ kind, refKind }: MemberSymbol | VariableSymbol): boolean {
  return (kind === "method" || kind === "property") && !refKind;
}

function quoteReceiver(call: Call): string {
  const receiver = receiverOf(call);
  return receiver ? quote(receiver) : "`this`";
}

function describe(cause: MemberSymbol | VariableSymbol): { noun: string; keyword: string } {
  if (cause.kind === "parameter") return { noun: "caller's struct", keyword: "in" };
  if (isReadonlyMember(cause)) return { noun: "struct", keyword: "readonly" };
  if (cause.refKind) return { noun: "struct that it refers to", keyword: "ref readonly" };
  return { noun: "field", keyword: "readonly" };
}

/** The fields of a `readonly struct` must stay readonly, and `in` cannot change without its callers. */
function makeWritable(cause: MemberSymbol | VariableSymbol): Edit | undefined {
  if (cause.kind !== "field" || cause.refKind || cause.owner.modifiers.has("readonly")) {
    return undefined;
  }
  return removeModifier(cause.declaration, "readonly");
}
