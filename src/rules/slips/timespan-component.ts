import { insertBefore, replace } from "../../engine/edits.ts";
import { quote } from "../../engine/quote.ts";
import { defineRule, type Edit } from "../../engine/rule.ts";
import { isSameCode } from "../../semantics/facts/same-value.ts";
import { destinationOf, receiverOf } from "../../semantics/flow/usage.ts";
import { soleValueOf, valuesOf } from "../../semantics/flow/values.ts";
import type { Model } from "../../semantics/model.ts";
import { memberAround } from "../../semantics/scopes/locals.ts";
import { isMember, isMemberOf } from "../../semantics/symbols/symbols.ts";
import { keywordOf, withoutNullable } from "../../semantics/types/built-in.ts";
import { isType } from "../../semantics/types/types.ts";
import { isConditionallySkipped } from "../../semantics/binding/conditional-access.ts";
import type { Expression, MemberAccess } from "../../syntax/nodes/index.ts";
import { descendantsOf } from "../../syntax/traversal.ts";

/** Smallest first. */
const UNITS = ["Milliseconds", "Seconds", "Minutes", "Hours", "Days"];
const WRAPS_EVERY = new Map([
  ["Milliseconds", "second"],
  ["Seconds", "minute"],
  ["Minutes", "hour"],
]);
const WAITING_TIME = /timeout|delay|duetime|period|interval/i;

export const timespanComponent = defineRule({
  id: "timespan-component",
  family: "slips",
  level: "warning",
  summary: "`Seconds` and its kin are one part of a `TimeSpan`, not its whole length.",
  on: {
    member(access, { model, report }) {
      const period = WRAPS_EVERY.get(access.name);
      if (!period) return;
      // `DateTime.UtcNow - entry.Created` has parts only if it is a span, whatever `Created` is.
      const symbol = model.symbolOf(access);
      const isUnseen = symbol.kind === "unknown";
      if (!isUnseen && !isMemberOf(symbol, "System.TimeSpan")) return;
      const isMeasured = valuesOf(model, access.receiver).every((span) =>
        isElapsedTime(model, span),
      );
      const isWhole = isMeasured || (!isUnseen && isWaitingTime(model, access));
      if (!isWhole || isLargerUnitUsed(model, access)) return;

      report({
        at: access,
        span: access.nameSpan,
        message: `\`${access.name}\` is only one part of ${quote(access.receiver)}, and starts again from 0 every ${period}. The whole length is \`Total${access.name}\`.`,
        fix: useTotal(model, access),
      });
    },
  },
});

function isElapsedTime(model: Model, span: Expression): boolean {
  const symbol = model.symbolOf(span);
  if (isMemberOf(symbol, "System.Diagnostics.Stopwatch", "Elapsed", "GetElapsedTime")) return true;
  if (isMemberOf(symbol, "System.TimeProvider", "GetElapsedTime")) return true;
  if (span.kind === "member" && isMemberOf(symbol, "System.Nullable`1", "Value")) {
    return isElapsedTime(model, soleValueOf(model, span.receiver));
  }

  const isTime = (value: Expression) =>
    isType(
      withoutNullable(model.typeOf(value)),
      "System.DateTime",
      "System.DateTimeOffset",
      "System.TimeOnly",
    );
  if (span.kind === "binary" && span.operator === "-") {
    return [span.left, span.right].some((side) => isTime(side) || isElapsedTime(model, side));
  }
  const receiver = span.kind === "call" ? receiverOf(span) : undefined;
  if (!receiver || !isMember(symbol)) return false;
  return symbol.name === "Subtract"
    ? isTime(receiver)
    : symbol.name === "Duration" && isElapsedTime(model, receiver);
}

/** Given to a library's parameter or property that takes a delay or a timeout. */
function isWaitingTime(model: Model, value: Expression): boolean {
  if (value.parent?.kind === "binary" && value.parent.operator === "*")
    return isWaitingTime(model, value.parent);
  const destination = destinationOf(value);
  if (destination.kind === "stored") {
    const target = model.symbolOf(destination.target);
    return isMember(target) && !target.declaration && WAITING_TIME.test(target.name);
  }
  const call = destination.kind === "argument" ? destination.argument.parent : undefined;
  if (destination.kind !== "argument" || !call) return false;
  return model
    .invocationsOf(call)
    .some(({ passed }) =>
      passed.some(
        ({ operand, parameter }) =>
          operand === destination.argument && WAITING_TIME.test(parameter.name),
      ),
    );
}

function isLargerUnitUsed(model: Model, access: MemberAccess): boolean {
  const larger = UNITS.slice(UNITS.indexOf(access.name) + 1).flatMap((unit) => [
    unit,
    `Total${unit}`,
  ]);
  const span = soleValueOf(model, access.receiver);
  return descendantsOf(memberAround(access), "member").some(
    (other) =>
      larger.includes(other.name) &&
      (isSameCode(model, other.receiver, access.receiver) ||
        isSameCode(model, soleValueOf(model, other.receiver), span)),
  );
}

/** `Total…` is a `double`, so anywhere but in a comparison it needs a cast. */
function useTotal(model: Model, access: MemberAccess): Edit[] | undefined {
  const rename = replace(access, `Total${access.name}`, access.nameSpan);
  const { parent } = access;
  const isOrdered = parent?.kind === "binary" && ["<", "<=", ">", ">="].includes(parent.operator);
  if (isOrdered || keywordOf(model.targetTypeOf(access)) === "double") return [rename];
  const canCast =
    !isConditionallySkipped(access) && parent?.kind !== "member" && parent?.kind !== "cast";
  return canCast ? [insertBefore(access, "(int)"), rename] : undefined;
}
