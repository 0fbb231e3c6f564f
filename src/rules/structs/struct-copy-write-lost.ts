import { insertBefore } from "../../engine/edits.ts";
import { quote } from "../../engine/quote.ts";
import { defineRule, type Edit } from "../../engine/rule.ts";
import { isPlainData } from "../../knowledge/mutating-methods.ts";
import { isInAssertion } from "../../semantics/facts/intent/assertions.ts";
import { isIterator } from "../../semantics/facts/members/bodies.ts";
import { mayStandAlone } from "../../semantics/facts/structs/outside-effects.ts";
import { returnsFreshObject } from "../../semantics/facts/members/results.ts";
import {
  isStoredOrAdded,
  lostWritesTo,
  type VariableChange,
} from "../../semantics/facts/structs/struct-copies.ts";
import { canReach, graphAround } from "../../semantics/flow/control-flow.ts";
import { isWritten } from "../../semantics/flow/usage.ts";
import { isReassigned, usesOfVariable } from "../../semantics/flow/uses.ts";
import { originsOf } from "../../semantics/flow/values.ts";
import type { Model } from "../../semantics/model.ts";
import { isMember, isVariable, type VariableSymbol } from "../../semantics/symbols/symbols.ts";
import { displayType } from "../../semantics/types/display.ts";
import { sameType } from "../../semantics/types/identity.ts";
import type { Type } from "../../semantics/types/types.ts";
import { enclosingFunction, hasModifier, isKind } from "../../syntax/navigation.ts";
import type { Expression, Name, Node } from "../../syntax/nodes/index.ts";

export const structCopyWriteLost = defineRule({
  id: "struct-copy-write-lost",
  family: "structs",
  level: "warning",
  summary: "A write to a by-value struct parameter or a local copy never reaches the original.",
  yieldsTo: ["constructor-assigns-parameter", "self-assignment"],
  on: {
    name(use, { model, report }) {
      if (!startsWrite(use)) return;
      const variable = model.storedSymbolOf(use);
      if (!isVariable(variable) || model.typeOf(use).kind !== "struct") return;
      if (isWritten(use) && !isData(model.typeOf(use))) return;

      const first = lostWritesTo(model, variable).find(
        (write) => isToCopy(model, write) || copyKeptBefore(model, write),
      );
      if (first?.use !== use) return;
      const kept = isToCopy(model, first) ? undefined : copyKeptBefore(model, first);
      if (kept) {
        return report({
          at: first.at,
          message: `\`${displayType(model.typeOf(use))}\` is a struct, so what was stored earlier is a copy of \`${use.name}\`. This write does not reach it, and goes nowhere.`,
          related: [{ at: kept, note: "the copy is stored here" }],
        });
      }
      const source = sourceOf(model, use);
      if (source && isShownUnchanged(model, source)) return;

      const unnamed = variable.kind === "parameter" ? "the caller's value" : "the original";
      const original = source ? quote(source) : unnamed;
      report({
        at: first.at,
        message: `\`${use.name}\` is a copy, because \`${displayType(model.typeOf(use))}\` is a struct. This write goes nowhere, and ${original} stays as it was.`,
        related: [{ at: variable.declaration, note: "the copy is made here" }],
        isOftenMeant: (!!source && isComputed(model, source)) || isWorkingCopy(model, variable),
        fix: source && referToElement(model, variable, source),
      });
    },
  },
});

/** By syntax alone: the name begins the target of a write, or the receiver of a call. */
function startsWrite(node: Node): boolean {
  const { parent } = node;
  if (isKind(parent, ["member", "element"])) return startsWrite(parent);
  return (
    isWritten(node) || (parent?.kind === "call" && node.kind === "member" && mayStandAlone(parent))
  );
}

/** `var p = new Point(); all.Add(p); p.X = 1;` */
function copyKeptBefore(model: Model, { at, part, use }: VariableChange): Name | undefined {
  const variable = model.symbolOf(use);
  if (!isVariable(variable) || (part === use && at.kind !== "call")) return undefined;
  const uses = usesOfVariable(model, variable);
  const previous = uses[uses.indexOf(use) - 1];
  if (!previous || !isStoredOrAdded(previous)) return undefined;
  if (uses.some((later) => later.start > use.start && isStoredOrAdded(later))) return undefined;
  return canReach(graphAround(model, use), { from: previous, to: use }) === "yes"
    ? previous
    : undefined;
}

/** Replacing a number or a date is an ordinary dead store. */
function isData(type: Type): boolean {
  if (type.kind !== "struct") return false;
  return type.definition.declarations.length > 0 || isPlainData(type.definition.fullName);
}

function isToCopy(model: Model, { at, part, use }: VariableChange): boolean {
  if (at.kind !== "call" && part === use && isOrdinaryDeadStore(model, at, use)) return false;
  const origins = originsOf(model, use);
  return origins.every((origin) => {
    if (origin.kind === "assigned") {
      return !isNewValue(model, origin.value) && !isPlaceholder(model, origin.value, use);
    }
    // `Point p;` is filled field by field.
    return origin.kind !== "changed" || origin.at.parent?.kind !== "localDeclaration";
  });
}

/** Replacing a number or a date is one, and so is giving a local an unrelated value. */
function isOrdinaryDeadStore(model: Model, write: Node, use: Name): boolean {
  const type = model.typeOf(use);
  if (type.kind !== "struct") return true;
  const { declarations, fullName } = type.definition;
  if (declarations.length === 0 && !isPlainData(fullName)) return true;
  const isDerived =
    write.kind === "assignment" && (write.compound !== undefined || write.value.kind === "with");
  return !isDerived && originsOf(model, use).some(({ kind }) => kind !== "incoming");
}

/** What was made on the spot, or by a factory, is not a copy of anything. */
function isNewValue(model: Model, value: Expression): boolean {
  if (value.kind !== "call") {
    return isKind(value, ["objectCreation", "default", "tuple", "with", "binary"]);
  }
  const method = model.targetOf(value);
  if (method.kind === "unknown") return false;
  const isFactory = method.isStatic && method.owner.kind === "struct";
  return (
    isFactory || method.name === "GetEnumerator" || returnsFreshObject(model, method) === "yes"
  );
}

/** `var state = State.Default;`, where `state` gets its real value later. */
function isPlaceholder(model: Model, value: Expression, use: Name): boolean {
  const [source, variable] = [model.symbolOf(value), model.symbolOf(use)];
  return (
    isMember(source) &&
    source.isStatic &&
    isVariable(variable) &&
    isReassigned(model, variable) === "yes"
  );
}

/** `PointToClient(position)` has no original that the write could have been meant for. */
function isComputed(model: Model, source: Expression): boolean {
  if (source.kind !== "call" || source.args.length === 0) return false;
  const type = model.typeOf(source);
  return (
    model.targetOf(source).kind === "unknown" ||
    source.args.some(({ value }) => sameType(model.typeOf(value), type) === "yes")
  );
}

/** Its other writes are read, so it is known to be a copy and one store is merely dead. */
function isWorkingCopy(model: Model, variable: VariableSymbol): boolean {
  const lost = lostWritesTo(model, variable).map(({ use }) => use);
  return usesOfVariable(model, variable).some(
    (use) =>
      use.parent?.kind === "member" &&
      isWritten(use.parent) &&
      use.start > (lost[0]?.start ?? 0) &&
      !lost.includes(use),
  );
}

function sourceOf(model: Model, use: Name): Expression | undefined {
  const [origin, another] = originsOf(model, use);
  return origin?.kind === "assigned" && !another ? origin.value : undefined;
}

/** A test that copies are independent changes one, and then asserts on the other. */
function isShownUnchanged(model: Model, source: Expression): boolean {
  if (isKind(source, ["member", "element"])) return isShownUnchanged(model, source.receiver);
  const original = model.symbolOf(source);
  return (
    isVariable(original) &&
    usesOfVariable(model, original).some((use) => use.start > source.start && isInAssertion(use))
  );
}

/** `var p = all[i]` becomes `ref var p = ref all[i]`. */
function referToElement(
  model: Model,
  variable: VariableSymbol,
  source: Expression,
): Edit[] | undefined {
  const statement = variable.declaration?.parent;
  if (statement?.kind !== "localDeclaration" || statement.variables.length > 1) return undefined;
  if (source.kind !== "element" || source.isConditional || isReassigned(model, variable) !== "no") {
    return undefined;
  }
  if (!allowsRefLocals(model, source)) return undefined;

  const array = model.typeOf(source.receiver);
  const fits =
    array.kind === "array" &&
    sameType(array.element, model.typeOf(statement.variables[0] ?? source)) === "yes";
  return fits ? [insertBefore(statement.type, "ref "), insertBefore(source, "ref ")] : undefined;
}

function allowsRefLocals(model: Model, at: Node): boolean {
  const code = enclosingFunction(at);
  if (!code || code.kind === "topLevel") return false;
  return !hasModifier(code, "async") && isIterator(model, code) === "no";
}
