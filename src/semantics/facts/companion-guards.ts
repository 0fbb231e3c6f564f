import { ancestorsOf, isKind } from "../../syntax/navigation.ts";
import type { Expression, Node } from "../../syntax/nodes/index.ts";
import { descendantsOf } from "../../syntax/traversal.ts";
import { assumptionsAt } from "../flow/conditions.ts";
import { flowOwnerOf, graphAround } from "../flow/control-flow.ts";
import { isFeasible } from "../flow/feasibility.ts";
import { placeOf, type Place } from "../flow/places.ts";
import { callOf, isWritten } from "../flow/usage.ts";
import type { Model } from "../model.ts";

const LOOPS = ["for", "foreach", "while", "do"] as const;

/**
 * Whether the tests on the way to `use` may mean that `write` has happened: they read what decided
 * on the write, or what changed together with it in `region`.
 *
 *     foreach (var item in items) { last = item; count++; }
 *     if (count > 0) Show(last.Value);
 */
export function mayImplyWrite(model: Model, use: Expression, write: Node, region: Node): boolean {
  const atUse = assumptionsAt(model, use);
  if (atUse.length === 0) return false;
  const atWrite = assumptionsAt(model, write);
  const loops = ancestorsOf(write, flowOwnerOf(write)).filter((node) => isKind(node, LOOPS));

  const own = placeOf(model, use);
  const readBy = (nodes: readonly Node[]) =>
    nodes.flatMap((node) => placesReadBy(model, node)).filter((place) => place !== own);
  const deciding = atWrite.filter((test) => !atUse.includes(test)).map(({ subject }) => subject);
  const later = atUse.filter((test) => !atWrite.includes(test)).map(({ subject }) => subject);
  const related = new Set([
    ...readBy(deciding),
    ...placesChangedIn(model, region),
    ...loops
      .flatMap((loop) => (loop.kind === "for" ? loop.updates : []))
      .flatMap((update) => placesChangedIn(model, update)),
  ]);
  const isRelated = readBy(later).some(
    (place) => related.has(place) || (!!place.holder && related.has(place.holder)),
  );
  if (!isRelated) return false;
  // In `if (!isOpen) stream.Close();` the flag says the opposite.
  return isFeasible(model, graphAround(model, use), { from: write, to: use }) !== "no";
}

/** The whole paths only: `order.IsPaid`, and not `order`. */
function placesReadBy(model: Model, root: Node): Place[] {
  return descendantsOf(root)
    .filter((node) => node.parent?.kind !== "member" || callOf(node.parent))
    .flatMap((node) => placeOf(model, node) ?? []);
}

/** By a write, or by a statement such as `errors.Add(e)`. */
function placesChangedIn(model: Model, region: Node): Place[] {
  return descendantsOf(region)
    .filter((node) => isWritten(node) || isToldToAct(node))
    .flatMap((node) => placeOf(model, node) ?? []);
}

function isToldToAct({ parent }: Node): boolean {
  return parent?.kind === "member" && callOf(parent)?.parent?.kind === "expressionStatement";
}
