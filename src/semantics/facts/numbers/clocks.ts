import { clockOfMember, type Clock } from "../../../knowledge/clocks.ts";
import type { Expression, Node } from "../../../syntax/nodes/index.ts";
import { UNKNOWN, type Unknown } from "../../answers.ts";
import { isNullConstant } from "../../flow/null-tests.ts";
import { isWritten, receiverOf } from "../../flow/usage.ts";
import { usesOfMember, usesOfVariable } from "../../flow/uses.ts";
import { valuesOf } from "../../flow/values.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import {
  isMember,
  isMemberOf,
  type FieldSymbol,
  type LocalSymbol,
  type PropertySymbol,
} from "../../symbols/symbols.ts";
import { finalCodeOf } from "../members/bodies.ts";
import { initializerOf } from "../construction/construction.ts";
import { resultsOf } from "../members/results.ts";

/** Whether a `DateTime` is local or UTC, and the expression that makes it so. */
export type ClockReading = { readonly kind: Clock; readonly source: Expression } | Unknown;

/** Of a value that fits either clock: null, `MinValue`, or the very field that is being asked about. */
const EITHER = null;
type Reading = ClockReading | typeof EITHER;

export function clockOf(model: Model, time: Expression): ClockReading {
  return readingOf(model, time) ?? UNKNOWN;
}

const readingOf = question(EITHER, (model, time: Expression): Reading =>
  agreed(valuesOf(model, time).map((value) => readingOfValue(model, value))),
);

function agreed(readings: readonly Reading[]): Reading {
  const telling = readings.filter((reading) => reading !== EITHER);
  const [first = EITHER] = telling;
  return telling.every(({ kind }) => kind === first?.kind) ? first : UNKNOWN;
}

function readingOfValue(model: Model, value: Expression): Reading {
  if (value.kind === "default" || isNullConstant(model, value)) return EITHER;
  if (value.kind === "cast") return readingOf(model, value.operand);
  if (value.kind === "binary") {
    return value.operator === "+" || value.operator === "-"
      ? readingOf(model, value.left)
      : UNKNOWN;
  }

  const symbol = model.symbolOf(value);
  if (symbol.kind === "local") return readingOfLocal(model, symbol);
  if (!isMember(symbol)) return UNKNOWN;
  if (symbol.declaration) {
    return symbol.kind === "field" || symbol.kind === "property"
      ? readingOfMember(model, symbol)
      : UNKNOWN;
  }
  const kind = clockOfMember(symbol.owner.fullName, symbol.name);
  if (kind) return { kind, source: value };
  if (isMemberOf(symbol, "System.DateTime", "MinValue", "MaxValue")) return EITHER;

  if (isMemberOf(symbol, "System.DateTime", ".ctor", "SpecifyKind") && "args" in value) {
    const stated = value.args.at(-1)?.value;
    const isKind = stated && isMemberOf(model.symbolOf(stated), "System.DateTimeKind");
    return isKind ? readingOf(model, stated) : UNKNOWN;
  }
  const keepsClock =
    isMemberOf(symbol, "System.Nullable`1", "Value", "GetValueOrDefault") ||
    (isMemberOf(symbol, "System.DateTime") && /^(Add|Subtract$|Date$)/.test(symbol.name));
  const original =
    value.kind === "call" ? receiverOf(value) : value.kind === "member" && value.receiver;
  return keepsClock && original ? readingOf(model, original) : UNKNOWN;
}

/** Only its own type can set it, and all that it sets it to is by one clock. */
const readingOfMember = question(EITHER, (model, member: FieldSymbol | PropertySymbol): Reading => {
  if (member.kind === "property" && !member.isAuto) {
    const getter = finalCodeOf(member);
    return getter ? agreed(resultsOf(getter).map((result) => readingOf(model, result))) : UNKNOWN;
  }
  const isClosed =
    member.accessibility === "private" ||
    (member.kind === "field" ? member.isReadonly : !member.hasSetter);
  if (!isClosed || member.attributes.size > 0) return UNKNOWN;

  return readingOfWrites(model, initializerOf(member), usesOfMember(model, member));
});

/** Of one that flow has lost track of, as after `deadline += timeout`. */
const readingOfLocal = question(EITHER, (model, local: LocalSymbol): Reading => {
  const { initializer } = local.declaration;
  if (!initializer || local.refKind) return UNKNOWN;
  return readingOfWrites(model, initializer, usesOfVariable(model, local));
});

function readingOfWrites(
  model: Model,
  initializer: Expression | undefined,
  uses: readonly Node[],
): Reading {
  const writes = uses.flatMap((use): Reading[] => {
    if (use.kind === "memberInitializer") return [UNKNOWN];
    if (!isWritten(use)) return [];
    const { parent } = use;
    if (parent?.kind !== "assignment") return [UNKNOWN];
    const isShift = parent.compound === "+" || parent.compound === "-";
    return isShift ? [] : [readingOf(model, parent.value)];
  });
  return agreed(initializer ? [readingOf(model, initializer), ...writes] : writes);
}
