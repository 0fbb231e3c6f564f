import { insertAfter, replace } from "../../engine/edits.ts";
import { quote } from "../../engine/quote.ts";
import { defineRule, type Edit } from "../../engine/rule.ts";
import { boundIn, loopCounting } from "../../semantics/facts/numbers/counted-loops.ts";
import {
  isHeldBack,
  isUnderLoopFlag,
  mayGrowAfter,
  runsOnEveryPass,
  type Indexing,
} from "../../semantics/facts/numbers/index-limits.ts";
import { isIndexedByPosition, isLengthOf } from "../../semantics/facts/numbers/lengths.ts";
import { isSameValue } from "../../semantics/facts/expressions/same-value.ts";
import { assumptionsAt } from "../../semantics/flow/conditions.ts";
import type { Assumption } from "../../semantics/flow/graph.ts";
import { calledNameOf, isWritten } from "../../semantics/flow/usage.ts";
import { originsOf } from "../../semantics/flow/values.ts";
import type { Model } from "../../semantics/model.ts";
import { memberAround, namesakesOf } from "../../semantics/scopes/locals.ts";
import { enclosing, isInside } from "../../syntax/navigation.ts";
import type { Binary, Expression } from "../../syntax/nodes/index.ts";
import { descendantsOf } from "../../syntax/traversal.ts";

/** The test or start value that lets the index reach the length. */
interface Overrun {
  readonly cause: Expression;
  readonly fix: Edit | undefined;
}

interface Suspect extends Indexing {
  readonly isLength: (limit: Expression) => boolean;
}

export const indexPastEnd = defineRule({
  id: "index-past-end",
  family: "slips",
  level: "error",
  summary: "An index can equal the length, which is one past the last element.",
  on: {
    element(access, { model, report }) {
      for (const [dimension, { value }] of access.args.entries()) {
        const index = value.kind === "increment" && !value.isPrefix ? value.operand : value;
        if (index.kind === "literal" || index.kind === "binary") continue;
        const isLength = (limit: Expression) => isLengthOf(model, limit, access, dimension);
        const isAlways = isLength(index) || isZeroFromEnd(model, index);
        const overrun = isAlways ? undefined : overrunOf(model, { access, index, isLength });
        if ((!isAlways && !overrun) || !isIndexedByPosition(model, access)) continue;

        const how = overrun
          ? `${quote(overrun.cause)} lets ${quote(index)} reach`
          : `${quote(index)} is`;
        report({
          at: access,
          message: `${how} the length of ${quote(access.receiver)}, one past its last element, and then this throws.`,
          related: [{ at: overrun?.cause, note: "the last valid index is one less" }],
          fix: overrun?.fix,
        });
      }
    },
  },
});

function isZeroFromEnd(model: Model, index: Expression): boolean {
  const distance =
    index.kind === "unary" && index.operator === "^" ? model.constantOf(index.operand) : undefined;
  return distance?.kind === "integer" && distance.value === 0n;
}

function overrunOf(model: Model, suspect: Suspect): Overrun | undefined {
  if (suspect.index.kind !== "name") return undefined;
  return (
    forFromLength(model, suspect) ??
    whileFromLength(model, suspect) ??
    looseTestOf(model, suspect) ??
    looseGuardOf(model, suspect)
  );
}

/** `for (var i = a.Length; i >= 0; i--)` */
function forFromLength(model: Model, suspect: Suspect): Overrun | undefined {
  const counted = loopCounting(model, suspect.index);
  if (!counted) return undefined;
  const { start, step = 0n, loop, bounds } = counted;
  if (!start || step >= 0n || counted.isWrittenInBody || !suspect.isLength(start)) return undefined;
  if (!isInside(suspect.access, loop.body) || isHeldBack(model, suspect, loop.body)) {
    return undefined;
  }
  const endsAtZero = bounds.some(
    ({ operator, limit }) => operator === ">=" && isLiteral(limit, 0n),
  );
  return { cause: start, fix: endsAtZero ? insertAfter(start, " - 1") : undefined };
}

/** `var i = a.Length; while (i >= 0) { Use(a[i]); i--; }` */
function whileFromLength(model: Model, suspect: Suspect): Overrun | undefined {
  const { access, index, isLength } = suspect;
  const loop = enclosing(access, "while", "do");
  const local = loop && model.symbolOf(index);
  const start = local?.kind === "local" ? local.declaration.initializer : undefined;
  if (!loop || start?.kind !== "member" || !isLength(start)) return undefined;
  const arrives = originsOf(model, index).some((one) => "value" in one && one.value === start);
  if (!arrives || !runsOnEveryPass(access, loop)) return undefined;
  return isHeldBack(model, suspect, memberAround(access))
    ? undefined
    : { cause: start, fix: undefined };
}

/** `i <= a.Length` and `i < a.Length + 1`, in the head of a loop or in a guard. */
function looseTestOf(model: Model, suspect: Suspect): Overrun | undefined {
  const { access, index } = suspect;
  if (!isEverLooselyTested(index)) return undefined;
  const tests = [...assumptionsAt(model, index), ...testsOfLaterPasses(model, index)];
  const cause = tests.find((test) => admitsLength(model, test, suspect))?.subject;
  if (cause?.kind !== "binary") return undefined;

  const loop = enclosing(cause, "for", "while", "do");
  const scope = loop && isInside(cause, loop.condition) ? loop : memberAround(access);
  if (isHeldBack(model, suspect, scope, cause)) return undefined;
  const isExcused =
    scope === loop ? isUnderLoopFlag(model, access, loop) : mayGrowAfter(model, cause, suspect);
  if (isExcused) return undefined;
  const counted = loopCounting(model, index);
  const startsAtZero = counted?.loop === scope && isLiteral(counted.start, 0n);
  return { cause, fix: startsAtZero ? tighten(cause) : undefined };
}

/** `ArgumentOutOfRangeException.ThrowIfGreaterThan(i, a.Length);` */
function looseGuardOf(model: Model, suspect: Suspect): Overrun | undefined {
  const { access, index, isLength } = suspect;
  const uses = index.kind === "name" ? namesakesOf(index) : [];
  const guard = uses
    .map((use) => use.parent?.parent)
    .find((call) => call?.kind === "call" && calledNameOf(call) === "ThrowIfGreaterThan");
  if (guard?.kind !== "call" || guard.end > access.start || uses.some(isWritten)) return undefined;

  const [value, limit] = guard.args.map((argument) => argument.value);
  if (!value || !limit || !isSameValue(model, value, index) || !isLength(limit)) return undefined;
  const isExcused =
    !model.calls(guard, "System.ArgumentOutOfRangeException") ||
    isHeldBack(model, suspect, memberAround(access)) ||
    mayGrowAfter(model, guard, suspect);
  return isExcused ? undefined : { cause: guard, fix: undefined };
}

/** The condition of a `do` holds on every pass but the first, until the index is stepped. */
function testsOfLaterPasses(model: Model, index: Expression): Assumption[] {
  const loop = enclosing(index, "do");
  if (!loop || !isInside(index, loop.body)) return [];
  const isSteppedFirst = descendantsOf(loop, "name").some(
    (use) =>
      isWritten(use) &&
      isSameValue(model, use, index) &&
      (use.start < index.start || use.start > loop.body.end),
  );
  return isSteppedFirst ? [] : [{ kind: "condition", subject: loop.condition, outcome: true }];
}

/** The flow graph is costly, and few indexes are ever compared in a way that could admit a length. */
function isEverLooselyTested(index: Expression): boolean {
  const uses = index.kind === "name" ? namesakesOf(index) : [];
  return uses.some((use) => {
    const bound =
      use.parent?.kind === "binary" && boundIn(use.parent, true, (side) => side === use);
    return !!bound && (["<=", ">", "=="].includes(bound.operator) || !!beforePlusOne(bound.limit));
  });
}

function admitsLength(model: Model, test: Assumption, { index, isLength }: Suspect): boolean {
  if (test.kind !== "condition") return false;
  const bound = boundIn(test.subject, test.outcome, (side) => isSameValue(model, side, index));
  if (bound?.operator === "<=" || bound?.operator === "==") return isLength(bound.limit);
  const limit = bound?.operator === "<" ? beforePlusOne(bound.limit) : undefined;
  return !!limit && isLength(limit);
}

function beforePlusOne(sum: Expression): Expression | undefined {
  const isSuccessor = sum.kind === "binary" && sum.operator === "+" && isLiteral(sum.right, 1n);
  return isSuccessor ? sum.left : undefined;
}

function isLiteral(node: Expression | undefined, value: bigint): boolean {
  return node?.kind === "literal" && node.value === value;
}

function tighten(test: Binary): Edit | undefined {
  if (test.operator !== "<=" && test.operator !== ">=") return undefined;
  return replace(test, test.operator.replace("=", ""), test.operatorSpan);
}
