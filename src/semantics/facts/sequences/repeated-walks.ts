import { isInside } from "../../../syntax/navigation.ts";
import type { Call, Expression, Loop } from "../../../syntax/nodes/index.ts";
import { calledNameOf } from "../../flow/usage.ts";
import type { Model } from "../../model.ts";
import { derivesFrom } from "../../types/hierarchy.ts";
import { isType } from "../../types/types.ts";
import { ownNodesOf } from "../members/bodies.ts";
import { concreteTypeOf, kindWalkedIn, mutationBy, withoutView } from "./collections.ts";
import {
  deferredOf,
  isQueryable,
  linqCallOf,
  type Deferred,
  type LinqCall,
  type Stage,
} from "./deferred.ts";
import { isRepeatedIn, loopsRepeating, variesIn } from "./enumeration.ts";
import { isSameValue } from "../expressions/same-value.ts";

/** A `Count()` or `ElementAt(i)` that goes through one unchanged sequence on each pass of a loop. */
export interface RepeatedWalk {
  readonly linq: LinqCall;
  readonly loop: Loop;
  readonly deferred: Deferred | undefined;
}

export function repeatedWalkBy(model: Model, call: Call): RepeatedWalk | undefined {
  const name = calledNameOf(call);
  const counts = name === "Count" || name === "LongCount";
  if (!counts && !name.startsWith("ElementAt")) return undefined;
  const loops = loopsRepeating(call);
  const linq = loops.length > 0 ? linqCallOf(model, call) : undefined;
  if (!linq) return undefined;

  const loop = loops.find((one) =>
    counts
      ? one.kind !== "foreach" && isInside(call, one.condition)
      : linq.args.some((index) => variesIn(model, index, one)),
  );
  if (!loop || variesIn(model, linq.source, loop)) return undefined;

  const deferred = deferredOf(model, linq.source);
  const walks = counts
    ? walksToCount(model, linq, deferred) && !isPolled(model, deferred?.origin ?? linq.source, loop)
    : walksToIndex(model, linq.source, deferred);
  return walks && isRepeatedIn(model, call, loop) ? { linq, loop, deferred } : undefined;
}

/** `while (open.Count() > 3) jobs.RemoveAt(0);` has to count again. */
function isPolled(model: Model, origin: Expression, loop: Loop): boolean {
  if (loop.kind === "for") return false;
  return ownNodesOf(loop, "call").some((call) => {
    const changed = mutationBy(model, call)?.collection;
    return changed && isSameValue(model, changed, withoutView(model, origin));
  });
}

function walksToCount(model: Model, linq: LinqCall, deferred: Deferred | undefined): boolean {
  if (!deferred) return false;
  if (deferred.originKind === "iterator" || isQueryable(model, linq.source)) return true;
  // .NET works out the length of a sorted or spliced list without walking it.
  const keepsCount = ({ role }: Stage) => role === "orders" || role === "splices";
  if (!deferred.stages.every(keepsCount) || linq.args.length > 0) return true;
  return deferred.originKind === "other" && !isIndexed(model, deferred.origin);
}

const KEEPS_INDEXING = ["Select", "Skip", "Take"];
const UNINDEXED = ["dictionary", "set", "sorted", "linkedList", "queue"];

const KEYED_INTERFACES = ["IDictionary`2", "IReadOnlyDictionary`2", "IReadOnlySet`1", "ISet`1"].map(
  (name) => `System.Collections.Generic.${name}`,
);

function walksToIndex(model: Model, source: Expression, deferred: Deferred | undefined): boolean {
  if (deferred?.originKind === "iterator") return true;
  if (deferred?.stages.some(({ name }) => !KEEPS_INDEXING.includes(name))) return true;
  const origin = deferred?.origin ?? source;
  if (isIndexed(model, origin)) return false;
  if (isType(concreteTypeOf(model, withoutView(model, origin)), ...KEYED_INTERFACES)) return true;
  return deferred?.originKind === "other" || UNINDEXED.includes(kindWalkedIn(model, origin) ?? "");
}

function isIndexed(model: Model, node: Expression): boolean {
  if (model.calls(node, "System.Linq.Enumerable", "Range", "Repeat")) return true;
  const type = concreteTypeOf(model, node);
  return ["IList`1", "IReadOnlyList`1"].some(
    (name) => derivesFrom(type, `System.Collections.Generic.${name}`) !== "no",
  );
}
