import { appendCall } from "../../engine/edits.ts";
import { defineRule, type Edit, type RuleContext } from "../../engine/rule.ts";
import { roleOfOperator, runsAtOnce } from "../../knowledge/linq-operators.ts";
import { isInAssertion } from "../../semantics/facts/intent/assertions.ts";
import { isInTestCode } from "../../semantics/facts/intent/test-code.ts";
import {
  deferredOf,
  isLinqInScope,
  isQueryable,
  mayBeLazy,
  type Deferred,
  type Stage,
} from "../../semantics/facts/sequences/deferred.ts";
import {
  loopsRepeating,
  mayStartRun,
  runsOf,
} from "../../semantics/facts/sequences/enumeration.ts";
import { repeatsAmong } from "../../semantics/flow/repeats.ts";
import { calledNameOf, callOf } from "../../semantics/flow/usage.ts";
import { isReassigned, usesOfVariable } from "../../semantics/flow/uses.ts";
import type { Model } from "../../semantics/model.ts";
import { namesAround } from "../../semantics/scopes/locals.ts";
import {
  isMember,
  isOverridable,
  isVariable,
  type CodeSymbol,
  type VariableSymbol,
} from "../../semantics/symbols/symbols.ts";
import { derivesFrom } from "../../semantics/types/hierarchy.ts";
import { isType } from "../../semantics/types/types.ts";
import { enclosing, isInside, isKind } from "../../syntax/navigation.ts";
import type { Expression, Name, Node, Parameter, Variable } from "../../syntax/nodes/index.ts";
import { descendantsOf } from "../../syntax/traversal.ts";

export const multipleEnumeration = defineRule({
  id: "multiple-enumeration",
  family: "sequences",
  level: "warning",
  summary: "A deferred query does all of its work again each time that it is walked.",
  equivalents: ["CA1851", "PossibleMultipleEnumeration", "cs/linq/inconsistent-enumeration"],
  yieldsTo: ["linq-in-loop"],
  on: {
    variable(variable, context) {
      if (variable.parent?.kind === "localDeclaration") check(variable, context);
    },
    parameter(parameter, context) {
      if (parameter.type?.kind === "namedType" && parameter.type.name === "IEnumerable") {
        check(parameter, context);
      }
    },
  },
});

function check(declaration: Variable | Parameter, { model, report }: RuleContext): void {
  if (!mayRunTwice(declaration)) return;
  const variable = model.symbolDeclaredBy(declaration);
  if (!isVariable(variable)) return;
  if (holdsResult(declaration) && isReassigned(model, variable) === "no") return;
  if (!mayBeLazy(model, declaration)) return;

  // Two queries over one plain sequence are no second run of either.
  if (!usesOfVariable(model, variable).some((use) => costlyQueryIn(model, use))) return;

  // An assertion's extra run costs the product nothing.
  const runs = runsOf(model, variable).filter(
    (run) => costlyQueryIn(model, run) && !isInAssertion(run),
  );
  // `while (pending.Any())` asks again on purpose.
  if (runs.some(isPolling)) return;

  const repeats = repeatsAmong(model, variable, runs);
  for (const { first, second } of repeats) {
    const query = costlyQueryIn(model, first);
    if (!query || isFallbackSearch(model, first, second)) continue;
    const what = query.stages.length > 0 ? "a deferred query" : "an iterator";
    const when = first === second ? "on each pass of the loop" : "a second time";
    report({
      at: second,
      isOftenMeant:
        isCheap(model, query) || onlyPeeks(query, first, second) || isInTestCode(model, second),
      message: `\`${second.name}\` holds ${what}, which runs here ${when}: its work is repeated, and it may give other results.`,
      related: [
        { at: query.at, note: "nothing is computed or kept here" },
        { at: first === second ? undefined : first, note: "the first run" },
      ],
      fix: repeats.length === 1 ? materialize(model, variable, query) : undefined,
    });
  }
}

/** By syntax alone. */
function mayRunTwice(declaration: Variable | Parameter): boolean {
  const uses = namesAround(declaration).meaning(declaration.name, declaration);
  const [first, second] = uses.filter(mayStartRun);
  if (!first || second) return second !== undefined;
  return loopsRepeating(first).some((loop) => !isInside(declaration, loop.body));
}

/** What a task gives is not followed, and a `ToList()` has run. Both would be costly to type. */
function holdsResult(declaration: Variable | Parameter): boolean {
  const value = declaration.kind === "variable" ? declaration.initializer : undefined;
  const role = value?.kind === "call" ? roleOfOperator(calledNameOf(value)) : undefined;
  return value?.kind === "await" || (role !== undefined && runsAtOnce(role));
}

function costlyQueryIn(model: Model, run: Name): Deferred | undefined {
  const query = deferredOf(model, run);
  if (!query || isQueryable(model, run) || isQueryable(model, query.at)) return undefined;
  if (query.stages.length === 0 && mayBeOverridden(model, query.origin)) return undefined;
  const computes = query.stages.some(({ role }) => role === "projects" || role === "filters");
  return computes || query.originKind === "iterator" ? query : undefined;
}

/** An override of a visible iterator may return a list. */
function mayBeOverridden(model: Model, origin: Expression): boolean {
  const producer = model.symbolOf(origin);
  return isMember(producer) && producer.declaration !== undefined && isOverridable(producer);
}

/** `found = items.FirstOrDefault(A); found ??= items.FirstOrDefault(B);` stops early on purpose. */
function isFallbackSearch(model: Model, first: Name, second: Name): boolean {
  const fallback = enclosing(second, "binary");
  if (fallback?.operator === "??" && isInside(first, fallback.left)) return first !== second;
  const holder = holderOfSearch(model, first);
  return first !== second && holder?.kind === "local" && holder === holderOfSearch(model, second);
}

function holderOfSearch(model: Model, source: Expression): CodeSymbol | undefined {
  const call = source.parent?.kind === "member" ? callOf(source.parent) : undefined;
  if (!call) return undefined;
  if (calledNameOf(call) !== "FirstOrDefault") return holderOfSearch(model, call);
  const { parent } = call;
  if (parent?.kind === "assignment") return model.symbolOf(parent.target);
  return parent?.kind === "variable" ? model.symbolDeclaredBy(parent) : undefined;
}

/** It filters a sequence that is at hand, or picks parts of it, which costs about as much as a copy. */
function isCheap(model: Model, { origin, originKind, stages }: Deferred): boolean {
  const picksParts = ({ name, operands }: Stage) =>
    name === "Select" &&
    operands.every(({ kind }) => kind === "lambda") &&
    operands.flatMap((one) => descendantsOf(one)).every((node) => isLight(model, node));
  return (
    originKind === "other" &&
    (isKind(origin, ["name", "member"]) ||
      derivesFrom(model.typeOf(origin), "System.Collections.Generic.ICollection`1") === "yes") &&
    stages.every((stage) => ["Where", "OfType"].includes(stage.name) || picksParts(stage))
  );
}

function isLight(model: Model, node: Node): boolean {
  if (node.kind === "call") return model.calls(node, "System.String");
  return !isKind(node, ["objectCreation", "await", "assignment", "increment"]);
}

/** `if (items.Any()) Use(items);` computes one element twice. */
function onlyPeeks({ originKind }: Deferred, first: Name, second: Name): boolean {
  const call = first.parent?.kind === "member" ? callOf(first.parent) : undefined;
  if (!call || first === second || originKind !== "other") return false;
  return calledNameOf(call) === "Any" && call.args.length === 0;
}

function isPolling(run: Name): boolean {
  return loopsRepeating(run).some(
    (loop) => isKind(loop, ["while", "do"]) && isInside(run, loop.condition),
  );
}

/** An iterator may be endless, so only a query over something else is collected. */
function materialize(model: Model, variable: VariableSymbol, query: Deferred): Edit | undefined {
  const isInitializer = query.at.parent === variable.declaration;
  if (!isInitializer || query.originKind !== "other" || !isLinqInScope(model, query.at)) {
    return undefined;
  }
  const isPlain = isType(model.typeOf(query.at), "System.Collections.Generic.IEnumerable`1");
  if (!isPlain || isReassigned(model, variable) !== "no") return undefined;
  // On a `List<T>`, `Reverse()` would be the list's own, which returns nothing.
  const isReversed = usesOfVariable(model, variable).some(
    ({ parent }) => parent?.kind === "member" && parent.name === "Reverse",
  );
  return isReversed ? undefined : appendCall(query.at, "ToList");
}
