import { defineRule } from "../../engine/rule.ts";
import { isVariable } from "../../semantics/symbols/symbols.ts";
import { returnsFreshObject } from "../../semantics/facts/members/results.ts";
import {
  changedBy,
  isOwnState,
  unconditionalCodeOf,
} from "../../semantics/facts/members/side-effects.ts";
import { calledNameOf } from "../../semantics/flow/usage.ts";
import { usesOfVariable } from "../../semantics/flow/uses.ts";
import type { Model } from "../../semantics/model.ts";
import { isOnlyCompiledWith } from "../../syntax/conditions/enclosing-branches.ts";
import { ancestorsOf, enclosing, isInside, isKind } from "../../syntax/navigation.ts";
import type { Call, Expression, Node } from "../../syntax/nodes/index.ts";
import { descendantsOf } from "../../syntax/traversal.ts";

export const assertHasSideEffect = defineRule({
  id: "assert-has-side-effect",
  family: "exceptions",
  level: "warning",
  summary: "A release build drops `Debug.Assert` together with the work in its arguments.",
  equivalents: ["S3346", "PossiblyUnintendedSideEffectsInsideConditionalInvocation"],
  on: {
    call(call, { model, report }) {
      if (!isAssertion(model, call) || isInDebugOnlyMethod(model, call)) return;
      const effects = call.args
        .flatMap((argument) => descendantsOf(argument))
        .flatMap((node) => {
          const loss = effectOf(model, node, call);
          return loss
            ? { loss, isOftenMeant: isExpectedToFail(node) || detectsDebugBuild(node) }
            : [];
        });
      const effect = effects.find(({ isOftenMeant }) => !isOftenMeant) ?? effects[0];
      if (!effect || isOnlyCompiledWith(call, "DEBUG")) return;

      report({
        at: call,
        isOftenMeant: effect.isOftenMeant,
        message: `A release build leaves out this \`Debug.Assert\` with its arguments, so there ${effect.loss}.`,
      });
    },
  },
});

function isAssertion(model: Model, node: Node): boolean {
  return node.kind === "call" && model.calls(node, "System.Diagnostics.Debug", "Assert");
}

function isInDebugOnlyMethod(model: Model, call: Call): boolean {
  const method = enclosing(call, "method");
  const symbol = method && model.symbolDeclaredBy(method);
  return symbol?.kind === "method" && symbol.attributes.has("Conditional");
}

/** What does not happen in a release build, as the end of a sentence. */
function effectOf(model: Model, node: Node, assertion: Call): string | undefined {
  if (node.kind === "argument") {
    const variable = node.refKind === "out" ? node.value : undefined;
    const isNeeded = variable && "name" in variable && isReadElsewhere(model, variable);
    return isNeeded ? `\`${variable.name}\` is never set` : undefined;
  }
  if (!isKind(node, ["assignment", "increment", "call"])) return undefined;

  const changed = changedBy(model, node);
  if (changed && !outlasts(model, changed, assertion)) return undefined;
  if (node.kind === "call") {
    const hasEffect = changed !== undefined || changesField(model, node);
    return hasEffect ? `\`${calledNameOf(node)}\` is never called` : undefined;
  }
  if (!changed) return undefined;
  return "name" in changed
    ? `\`${changed.name}\` keeps its old value`
    : "the element keeps its old value";
}

/** `Debug.Assert(!items.MoveNext())` holds only when the call has changed nothing. */
function isExpectedToFail({ kind, parent }: Node): boolean {
  return kind === "call" && parent?.kind === "unary" && parent.operator === "!";
}

/** `Debug.Assert(isDebug = true)` */
function detectsDebugBuild(node: Node): boolean {
  if (node.kind !== "assignment" || node.value.kind !== "literal") return false;
  return (
    node.value.value === true && "name" in node.target && /debug|assert/i.test(node.target.name)
  );
}

/** False for a temporary, and for a variable of the assertion's own lambda. */
function outlasts(model: Model, changed: Expression, assertion: Call): boolean {
  if (changed.kind === "member" || changed.kind === "element") {
    return outlasts(model, changed.receiver, assertion);
  }
  if (changed.kind === "call") {
    return returnsFreshObject(model, model.symbolOf(changed)) === "no";
  }
  if (changed.kind !== "name") return isKind(changed, ["this", "base", "tuple"]);
  const symbol = model.symbolOf(changed);
  if (!isVariable(symbol)) return symbol.kind !== "unknown";
  return !symbol.declaration || !isInside(symbol.declaration, assertion);
}

function isReadElsewhere(model: Model, node: Expression): boolean {
  const symbol = model.symbolOf(node);
  if (!isVariable(symbol)) return symbol.kind === "field";
  return usesOfVariable(model, symbol).some(
    (use) => use.start > node.end && !ancestorsOf(use).some((outer) => isAssertion(model, outer)),
  );
}

/** A visible method that always changes a field. One that only may could be filling a cache. */
function changesField(model: Model, call: Call): boolean {
  return unconditionalCodeOf(model, call).some((node) => {
    const changed =
      node.kind === "assignment" && node.compound === "??" ? undefined : changedBy(model, node);
    const holder = changed?.kind === "element" ? changed.receiver : changed;
    return !!holder && isOwnState(model, holder);
  });
}
