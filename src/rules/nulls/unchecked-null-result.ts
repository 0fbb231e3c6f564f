import { quote } from "../../engine/quote.ts";
import { defineRule } from "../../engine/rule.ts";
import { isContentChecked } from "../../semantics/facts/sequences/contents.ts";
import { nullSourceOf } from "../../semantics/facts/nulls/null-sources.ts";
import { examinedBefore } from "../../semantics/facts/nulls/prior-checks.ts";
import { isSameCode } from "../../semantics/facts/expressions/same-value.ts";
import { isInTestClass, isInTestCode } from "../../semantics/facts/intent/test-code.ts";
import { mayHaveMemberUsed, uncheckedUsesOf } from "../../semantics/facts/nulls/unchecked-uses.ts";
import { assumptionsAt } from "../../semantics/flow/conditions.ts";
import { calledNameOf, callOf, receiverOf } from "../../semantics/flow/usage.ts";
import { soleValueOf } from "../../semantics/flow/values.ts";
import type { Model } from "../../semantics/model.ts";
import { canBeNull } from "../../semantics/types/hierarchy.ts";
import { enclosing, textOf } from "../../syntax/navigation.ts";
import type { Call, Expression, Node, Span } from "../../syntax/nodes/index.ts";

export const uncheckedNullResult = defineRule({
  id: "unchecked-null-result",
  family: "nulls",
  level: "warning",
  summary: "A result that is null when nothing is found has a member used with no check.",
  equivalents: ["CS8602", "S2259", "PossibleNullReferenceException"],
  yieldsTo: ["eager-boolean-guard"],
  on: {
    call(call, { model, report }) {
      const awaited = awaitOf(call);
      const result = withCast(awaited ?? call);
      if (!mayHaveMemberUsed(model, result)) return;
      const source = nullSourceOf(model, call, awaited !== undefined);
      // A test knows its data, and the exception fails it as well as an assertion would.
      if (!source || isInTestClass(model, call) || canBeNull(model.typeOf(result)) === "no") return;

      // Which services exist is settled at start-up, and the code that asks for one knows it.
      const name = calledNameOf(call);
      if (name === "GetService") return;

      for (const { operand, use } of uncheckedUsesOf(model, result)) {
        if (wasAskedFor(model, call, use) || wasFoundElsewhere(model, operand)) continue;
        if (source.kind === "search" && isContentChecked(model, source.collection, use)) continue;

        const subject = operand === result ? "its result" : quote(operand);
        const returns =
          source.kind === "search" ? "returns null when it finds nothing" : "can return null";
        report({
          at: use,
          span: operand === result ? fromNameOf(call, use) : undefined,
          isOftenMeant:
            isInTestCode(model, call) ||
            (source.kind === "search" && isOfKnownCode(model, source.collection)) ||
            (source.kind === "method" && !isNullForeseeable(name, source.returned)),
          message: `\`${name}\` ${returns}, and this use of ${subject} then throws.`,
          related: [
            { at: operand === result ? undefined : call, note: "the result comes from here" },
            {
              at: source.kind === "method" ? source.returned : undefined,
              note: "null is returned here",
            },
          ],
        });
      }
    },
  },
});

/**
 * Most `return null` answer an argument or a state that the caller knows it does not have. A caller
 * cannot rule out a failure, and is warned by the name.
 */
function isNullForeseeable(name: string, returned: Expression): boolean {
  return /Or(Null|Default)(Async)?$|^Try[A-Z]/.test(name) || !!enclosing(returned, "catch");
}

/** The members of a `typeof(T)`, and a method's parameters, are what the author sees in the source. */
function isOfKnownCode(model: Model, collection: Expression): boolean {
  const listing = soleValueOf(model, collection);
  const owner = listing.kind === "call" ? receiverOf(listing) : undefined;
  if (!owner) return false;
  if (model.calls(listing, "System.Reflection.MethodBase", "GetParameters")) return true;
  return owner.kind === "typeof"
    ? model.resolveType(owner.type).kind !== "typeParameter"
    : isOfKnownCode(model, owner);
}

/** Of `await call` and `await call.ConfigureAwait(false)`. */
function awaitOf({ parent }: Call): Expression | undefined {
  const configured =
    parent?.kind === "member" && parent.name === "ConfigureAwait" && callOf(parent);
  if (configured) return awaitOf(configured);
  return parent?.kind === "await" ? parent : undefined;
}

function withCast(value: Expression): Expression {
  return value.parent?.kind === "cast" && !value.isForgiven ? value.parent : value;
}

/** The end of a long chain is the part that matters. */
function fromNameOf({ callee }: Call, use: Node): Span | undefined {
  if (callee.kind !== "member" || use.kind !== "member") return undefined;
  const span = { start: callee.nameSpan.start, end: use.end };
  return textOf(use, span).split("\n").length > 5 ? use.nameSpan : span;
}

const ASKS_FOR_PRESENCE = /^(Has|Contains|Exists|Is|Can|Try)|Exists$/;

/** `if (Find(id) != null) Find(id).Run();` and `if (Contains(id)) Find(id).Run();` */
function wasAskedFor(model: Model, call: Call, use: Node): boolean {
  return examinedBefore(model, use).some((other) => {
    if (other.kind !== "call" || other === call) return false;
    if (isSameCode(model, other, call)) return true;
    const isAboutText = model.calls(other, "System.String") || model.calls(other, "System.Char");
    if (isAboutText || !ASKS_FOR_PRESENCE.test(calledNameOf(other))) return false;
    return other.args.some((one) =>
      call.args.some((own) => isSameCode(model, one.value, own.value)),
    );
  });
}

/** `if (active.Contains(user)) user.Run();` */
function wasFoundElsewhere(model: Model, result: Expression): boolean {
  return assumptionsAt(model, result).some(
    ({ subject, outcome }) =>
      outcome &&
      subject.kind === "call" &&
      /^(Contains|Remove$)/.test(calledNameOf(subject)) &&
      subject.args.some(({ value }) => isSameCode(model, value, result)),
  );
}
