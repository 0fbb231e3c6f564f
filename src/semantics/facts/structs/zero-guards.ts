import { isInside, isKind } from "../../../syntax/navigation.ts";
import type { Expression, MemberAccess } from "../../../syntax/nodes/index.ts";
import { descendantsOf } from "../../../syntax/traversal.ts";
import { assumptionsAt } from "../../flow/conditions.ts";
import type { Assumption } from "../../flow/graph.ts";
import { nullFactsOf } from "../../flow/null-tests.ts";
import { originsOf, soleValueOf } from "../../flow/values.ts";
import type { Model } from "../../model.ts";
import { keywordOf } from "../../types/built-in.ts";
import { boundIn, holds } from "../numbers/counted-loops.ts";
import { stateBehind, type State } from "./struct-members.ts";
import { isZeroValue } from "./zero-values.ts";

/**
 * Whether a test of the struct may keep a zeroed one from this read: `if (lease.IsValid)`. One that a
 * zeroed struct passes, on some other member, does not: `if (bag.Count == 0) bag.Items.Add(1);`
 */
export function isGuardedAgainstZero(
  model: Model,
  read: Expression,
  member: State | undefined,
): boolean {
  const name = "name" in read ? read.name : "";
  const guards = (mention: Expression, test: Assumption) => {
    const access = mention.parent;
    if (access?.kind === "member" && model.typeOf(mention).kind === "array") return false;
    const tested = memberTestedBy(mention);
    const state = tested && stateBehind(model, model.symbolOf(tested));
    if (!tested || !state || !member || state === member) return true;
    return !admitsZero(model, test, tested) && !isSetOnItsOwn(model, tested);
  };
  return assumptionsAt(model, read)
    .filter(({ subject }) => !isInside(read, subject))
    .some((test) =>
      descendantsOf(test.subject)
        .filter((node) => isKind(node, ["name", "member"]))
        .some((node) => node.name === name && guards(node, test)),
    );
}

/** Of `bag.Count`, and of `bags[i].Count`. */
function memberTestedBy({ parent }: Expression): MemberAccess | undefined {
  if (parent?.kind === "element") return memberTestedBy(parent);
  return parent?.kind === "member" ? parent : undefined;
}

function admitsZero(model: Model, test: Assumption, tested: MemberAccess): boolean {
  const { subject, outcome } = test;
  const facts = nullFactsOf(model, test);
  if (facts.some((fact) => fact.subject === tested && fact.state === "null")) return true;
  if (subject === tested) return !outcome && keywordOf(model.typeOf(tested)) === "bool";
  const bound = boundIn(subject, outcome, (side) => side === tested);
  const limit = bound && model.constantOf(bound.limit);
  return !!bound && limit?.kind === "integer" && holds(0n, bound.operator, limit.value);
}

/** After `bag.Size = n;` or `new Bag { Size = n }`, a test of the size says nothing of the rest. */
function isSetOnItsOwn(model: Model, tested: MemberAccess): boolean {
  const [origin, another] = originsOf(model, tested);
  if (origin?.kind === "assigned" && !another) return !isZeroValue(model, origin.value);
  const struct = soleValueOf(model, tested.receiver);
  if (struct.kind !== "objectCreation" || another) return false;
  return (struct.initializer?.entries ?? [])
    .filter((entry) => entry.kind === "memberInitializer")
    .some(
      ({ name, value }) =>
        name === tested.name && value.kind !== "objectInitializer" && !isZeroValue(model, value),
    );
}
