import { defineRule } from "../../engine/rule.ts";
import { codeOf, ownNodesOf } from "../../semantics/facts/members/bodies.ts";
import { mayImplyWrite } from "../../semantics/facts/nulls/companion-guards.ts";
import { isNullSuspect } from "../../semantics/facts/nulls/null-suspects.ts";
import { dereferenceOf } from "../../semantics/flow/dereference.ts";
import { staysNull } from "../../semantics/flow/null-paths.ts";
import { nullOriginsOf } from "../../semantics/flow/null-state.ts";
import { isNullConstant } from "../../semantics/flow/null-tests.ts";
import { isSelf } from "../../semantics/flow/places.ts";
import { isWritten } from "../../semantics/flow/usage.ts";
import { usesOfVariable } from "../../semantics/flow/uses.ts";
import { originsOf } from "../../semantics/flow/values.ts";
import type { Model } from "../../semantics/model.ts";
import type { LocalSymbol } from "../../semantics/symbols/symbols.ts";
import { isNamed } from "../../semantics/types/types.ts";
import { enclosing, isInside } from "../../syntax/navigation.ts";
import type { CatchClause, Name, Node, TryStatement } from "../../syntax/nodes/index.ts";

export const nullAfterCatch = defineRule({
  id: "null-after-catch",
  family: "nulls",
  level: "warning",
  summary: "A local that is set only in a `try` is still null when the `try` fails.",
  equivalents: [
    "CS8602",
    "S2259",
    "PossibleNullReferenceException",
    "cs/dereferenced-value-may-be-null",
  ],
  yieldsTo: ["eager-boolean-guard", "nullable-value-unchecked", "nullable-gettype"],
  on: {
    try(statement, { model, report }) {
      for (const [local, write] of firstWritesIn(model, statement)) {
        if (!mayFailBefore(model, write, statement)) continue;

        for (const read of usesOfVariable(model, local)) {
          const use = read.start > statement.body.end ? dereferenceOf(model, read) : undefined;
          const start = use && nullLeftBy(model, statement, read);
          if (!start || mayImplyWrite(model, read, storeOf(write), statement)) continue;
          report({
            at: use,
            isOftenMeant:
              !isInside(use, statement) && statement.catches.every((one) => mayThrow(model, one)),
            message: `If the \`try\` fails before setting it, \`${local.name}\` is still null here, and this throws${isInside(use, statement) ? " in place of the real exception" : ""}.`,
            related: [
              { at: start, note: "it starts as null" },
              { at: write, note: "an exception skips this assignment" },
            ],
          });
        }
      }
    },
  },
});

/** To the locals that are declared outside it. */
function firstWritesIn(model: Model, statement: TryStatement): Map<LocalSymbol, Name> {
  const writes = new Map<LocalSymbol, Name>();
  for (const name of ownNodesOf(statement.body, "name").filter(isWritten).filter(isNullSuspect)) {
    const local = model.symbolOf(name);
    const isOuter = local.kind === "local" && !isInside(local.declaration, statement);
    if (isOuter && !writes.has(local)) writes.set(local, name);
  }
  return writes;
}

const FALLIBLE = ["call", "await", "member", "element", "cast", "objectCreation", "throw"] as const;

/** The assignment, or the call with an `out` argument. */
function storeOf(write: Name): Node {
  return enclosing(write, "assignment", "call") ?? write;
}

function mayFailBefore(model: Model, write: Name, statement: TryStatement): boolean {
  const { end } = storeOf(write);
  return ownNodesOf(statement.body, ...FALLIBLE).some(
    (node) => node.start < end && !isHarmless(model, node),
  );
}

/** `string.Empty` cannot throw, and `new List<int>()` only when memory runs out. */
function isHarmless(model: Model, node: Node): boolean {
  if (node.kind === "member") {
    return isSelf(node.receiver) || model.symbolOf(node.receiver).kind === "type";
  }
  if (node.kind !== "objectCreation" || node.args.length > 0) return false;
  const type = model.typeOf(node);
  return isNamed(type) && type.definition.declarations.length === 0;
}

/** The assignment of null from before the `try` that an exception lets through to this read. */
function nullLeftBy(model: Model, statement: TryStatement, read: Name): Node | undefined {
  if (read.isForgiven || !nullOriginsOf(model, read).some(({ kind }) => kind === "null")) {
    return undefined;
  }
  const isHandling = isInside(read, statement);
  const carriesOn = (clause: CatchClause) =>
    !mayBeRetry(clause, read) && staysNull(model, { from: clause, to: read });
  if (!isHandling && !statement.catches.some(carriesOn)) return undefined;

  return originsOf(model, read)
    .filter((origin) => origin.kind === "assigned")
    .find(
      ({ at, value }) =>
        at.start < statement.start &&
        isNullConstant(model, value) &&
        staysNull(model, { from: at, to: read }),
    )?.at;
}

/** It ends with a `throw`, or with a call of a method that may well throw for it. */
function mayThrow(model: Model, { body }: CatchClause): boolean {
  const last = body.statements.at(-1);
  if (last?.kind !== "expressionStatement") return last?.kind === "throw";
  const helper = codeOf(model.symbolOf(last.expression));
  return !!helper && ownNodesOf(helper, "throw").length > 0;
}

/** A `catch` in a loop that lets some exceptions out is likely to do so on the last attempt. */
function mayBeRetry(clause: CatchClause, read: Name): boolean {
  const loop = enclosing(clause, "for", "while", "do", "foreach");
  return (
    !!loop &&
    !isInside(read, loop) &&
    (!!clause.filter || ownNodesOf(clause, "throw", "return").length > 0)
  );
}
