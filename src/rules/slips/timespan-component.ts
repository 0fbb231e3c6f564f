import { insertBefore, replace } from "../../engine/edits.ts";
import { quote } from "../../engine/quote.ts";
import { defineRule, type Edit } from "../../engine/rule.ts";
import { rootValuesOf } from "../../semantics/facts/expressions/provenance.ts";
import { isSameCode } from "../../semantics/facts/expressions/same-value.ts";
import { destinationOf, receiverOf } from "../../semantics/flow/usage.ts";
import { isReassigned, usesOfVariable } from "../../semantics/flow/uses.ts";
import { soleValueOf, valuesOf } from "../../semantics/flow/values.ts";
import type { Model } from "../../semantics/model.ts";
import { memberAround } from "../../semantics/scopes/locals.ts";
import { isMember, isMemberOf, type CodeSymbol } from "../../semantics/symbols/symbols.ts";
import { keywordOf, withoutNullable } from "../../semantics/types/built-in.ts";
import { isType } from "../../semantics/types/types.ts";
import { isConditionallySkipped } from "../../semantics/binding/conditional-access.ts";
import { enclosing } from "../../syntax/navigation.ts";
import type { Argument, Call, Expression, MemberAccess, Node } from "../../syntax/nodes/index.ts";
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
        isOftenMeant: isClockFace(model, access),
        fix: useTotal(model, access),
      });
    },
  },
});

function isElapsedTime(model: Model, span: Expression): boolean {
  const symbol = model.symbolOf(span);
  if (isMemberOf(symbol, "System.Diagnostics.Stopwatch", "Elapsed", "GetElapsedTime")) return true;
  if (isMemberOf(symbol, "System.TimeProvider", "GetElapsedTime")) return true;
  if (isComputedProperty(symbol)) {
    const results = rootValuesOf(model, span);
    return !results.includes(span) && results.every((result) => isElapsedTime(model, result));
  }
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

/** `TimeSpan Length => End - Start;` */
function isComputedProperty(symbol: CodeSymbol): boolean {
  return symbol.kind === "property" && !!symbol.declaration && !symbol.isAuto;
}

/** Given to a parameter or property that takes a delay or a timeout, also scaled or by way of a local. */
function isWaitingTime(model: Model, value: Expression): boolean {
  const destination = destinationOf(value);
  switch (destination.kind) {
    case "operand": {
      const { consumer } = destination;
      const isScaled = consumer.kind === "binary" && ["*", "+"].includes(consumer.operator);
      return isScaled && isWaitingTime(model, consumer);
    }
    case "stored":
      return storesWaitingTime(model, destination.target);
    case "argument":
      return takesWaitingTime(model, destination.argument);
    default:
      return false;
  }
}

function storesWaitingTime(model: Model, target: Node): boolean {
  if (target.kind !== "variable") {
    const member = model.symbolOf(target);
    return isMember(member) && !member.declaration && WAITING_TIME.test(member.name);
  }
  const local = model.symbolDeclaredBy(target);
  if (local.kind !== "local" || isReassigned(model, local) !== "no") return false;
  return usesOfVariable(model, local).some(
    (use) => use.start >= target.end && isWaitingTime(model, use),
  );
}

function takesWaitingTime(model: Model, argument: Argument): boolean {
  const call = argument.parent;
  if (!call) return false;
  if (call.kind === "call" && keepsAmount(model, call)) return isWaitingTime(model, call);
  if (model.calls(call, "System.Diagnostics.Process", "WaitForExit")) return true;
  return model
    .invocationsOf(call)
    .flatMap(({ passed }) => passed)
    .some(({ operand, parameter }) => operand === argument && WAITING_TIME.test(parameter.name));
}

function keepsAmount(model: Model, call: Call): boolean {
  return (
    model.calls(call, "System.Math", "Max", "Min") ||
    model.calls(call, "System.TimeSpan", "FromMilliseconds", "FromSeconds", "FromMinutes")
  );
}

function isLargerUnitUsed(model: Model, access: MemberAccess): boolean {
  const larger = UNITS.slice(UNITS.indexOf(access.name) + 1);
  return isUsedWith(
    model,
    access,
    larger.flatMap((unit) => [unit, `Total${unit}`]),
  );
}

/** The minutes of `mm:ss`, or the beat of `elapsed.Seconds % 5`. */
function isClockFace(model: Model, access: MemberAccess): boolean {
  const { parent } = access;
  if (parent?.kind === "binary" && parent.operator === "%") return true;
  return access.name === "Minutes" && isUsedWith(model, access, ["Seconds"]);
}

function isUsedWith(model: Model, access: MemberAccess, parts: readonly string[]): boolean {
  const span = soleValueOf(model, access.receiver);
  // The parts of a property may each have a member of their own.
  const type = isComputedProperty(model.symbolOf(span)) && enclosing(access, "typeDeclaration");
  return descendantsOf(type || memberAround(access), "member").some(
    (other) =>
      parts.includes(other.name) &&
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
