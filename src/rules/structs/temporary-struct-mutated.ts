import { quote } from "../../engine/quote.ts";
import { defineRule } from "../../engine/rule.ts";
import { UNKNOWN } from "../../semantics/answers.ts";
import { codeOf } from "../../semantics/facts/members/bodies.ts";
import {
  isResultUnused,
  mayStandAlone,
  outsideEffectOf,
} from "../../semantics/facts/structs/outside-effects.ts";
import { storageOf } from "../../semantics/facts/structs/storage.ts";
import {
  effectOnReceiver,
  effectOnThis,
  writesToThisIn,
} from "../../semantics/facts/structs/this-effects.ts";
import { calledNameOf, receiverOf } from "../../semantics/flow/usage.ts";
import type { Model } from "../../semantics/model.ts";
import { isMember, type CodeSymbol } from "../../semantics/symbols/symbols.ts";
import { isNullable, withoutNullable } from "../../semantics/types/built-in.ts";
import { categoryOf } from "../../semantics/types/hierarchy.ts";
import { isKind } from "../../syntax/navigation.ts";
import type { Call, Expression } from "../../syntax/nodes/index.ts";

export const temporaryStructMutated = defineRule({
  id: "temporary-struct-mutated",
  family: "structs",
  level: "error",
  summary:
    "A mutating method called on a struct that a property, indexer or method returned changes only that copy.",
  on: {
    call(call, { model, report }) {
      if (!mayStandAlone(call) && call.parent?.kind !== "while") return;
      const receiver = receiverOf(call);
      const copy = receiver && copyMadeBy(model, receiver);
      if (!copy || !(isResultUnused(model, call) || advancesLoop(call, copy))) return;

      const method = copy.isBoxed
        ? implementationOf(model, call, copy.source)
        : model.targetOf(call);
      const effect = copy.isBoxed ? effectOnThis(model, method) : effectOnReceiver(model, call);
      if (effect.kind !== "writes" || isWorthCallingOnCopy(model, method, copy.source)) return;

      const source = model.symbolOf(copy.source);
      const copied =
        isMember(source) && !copy.isBoxed
          ? `the copy that ${quote(copy.source)} returns`
          : `a temporary copy, ${quote(receiver)}`;
      report({
        at: call,
        message: `\`${calledNameOf(call)}\` changes only ${copied}; the original struct keeps its old value.`,
        related: [
          {
            at: isMember(source) ? source.declaration : undefined,
            note: "the struct is copied from here",
          },
          { at: effect.firstWrite, note: "this write is lost" },
        ],
      });
    },
  },
});

interface Copy {
  readonly source: Expression;
  /** By a cast to an interface. */
  readonly isBoxed: boolean;
}

function copyMadeBy(model: Model, receiver: Expression): Copy | undefined {
  const type = model.typeOf(receiver);
  if (type.kind === "interface" && isKind(receiver, ["cast", "as"])) {
    const { operand } = receiver;
    return model.typeOf(operand).kind === "struct" ? { source: operand, isBoxed: true } : undefined;
  }
  if (categoryOf(type) !== "value") return undefined;
  // `?.` takes the value out of a `T?`, as `.Value` does.
  if (isNullable(type)) return { source: receiver, isBoxed: false };
  const storage = storageOf(model, receiver);
  if (storage.kind !== "temporary" || storage.at.kind === "objectCreation") return undefined;
  return { source: storage.at, isBoxed: false };
}

/** `while (Cursor.MoveNext())` starts afresh each time, and never ends. */
function advancesLoop(call: Call, { source }: Copy): boolean {
  return (
    call.parent?.kind === "while" && calledNameOf(call) === "MoveNext" && source.kind !== "call"
  );
}

function implementationOf(model: Model, call: Call, struct: Expression): CodeSymbol {
  const type = withoutNullable(model.typeOf(struct));
  const members = type.kind === "struct" ? type.definition.members() : [];
  const [only, rival] = members.filter(({ name }) => name.split(".").at(-1) === calledNameOf(call));
  return only && !rival ? only : UNKNOWN;
}

/** `Rent().Send()` has no original, and `Lease.Release()` only forgets what it has released. */
function isWorthCallingOnCopy(model: Model, method: CodeSymbol, source: Expression): boolean {
  if (outsideEffectOf(model, method) !== "work") return false;
  const code = codeOf(method);
  if (!code || source.kind === "call" || (isMember(method) && method.name.startsWith("Dispose"))) {
    return true;
  }
  return writesToThisIn(model, code).every(
    (write) =>
      write.kind === "assignment" && !write.compound && isKind(write.value, ["literal", "default"]),
  );
}
