import { enclosing, isInside, isKind } from "../../../syntax/navigation.ts";
import type { Expression, Node } from "../../../syntax/nodes/index.ts";
import { descendantsOf } from "../../../syntax/traversal.ts";
import { assumptionsAt } from "../../flow/conditions.ts";
import { graphAround } from "../../flow/control-flow.ts";
import { isFeasible } from "../../flow/feasibility.ts";
import type { Assumption } from "../../flow/graph.ts";
import { isWithin, placeOf, type Place } from "../../flow/places.ts";
import { callOf, isWritten } from "../../flow/usage.ts";
import type { Model } from "../../model.ts";
import { isAddedTo, limitOf } from "../sequences/contents.ts";

const LOOPS = ["for", "foreach", "while", "do"] as const;

/**
 * Whether the tests on the way to `use` may mean that `write` has happened: they read what decided
 * on the write, what changed together with it in `region`, or the counter of a loop around both.
 *
 *     foreach (var item in items) { last = item; count++; }
 *     if (count > 0) Show(last.Value);
 */
export function mayImplyWrite(model: Model, use: Expression, write: Node, region: Node): boolean {
  const atUse = assumptionsAt(model, use);
  const atWrite = assumptionsAt(model, write);
  const later = atUse.filter((test) => !atWrite.includes(test) && !endsLoopAround(write, test));
  if (later.length === 0) return false;

  const deciding = atWrite.filter((test) => !atUse.includes(test));
  const loop = enclosing(write, "for");
  const counting = loop && isInside(use, loop) ? loop.updates : [];
  const related = new Set([
    ...deciding.flatMap(({ subject }) => placesReadBy(model, subject)),
    ...[region, ...counting].flatMap((node) => placesChangedIn(model, node)),
  ]);
  const own = placeOf(model, use);
  const isRelated = later
    .flatMap(({ subject }) => placesReadBy(model, subject))
    .some((place) => place !== own && [...related].some((other) => isWithin(place, other)));
  // In `if (!isOpen) stream.Close();` the flag says the opposite.
  return isRelated && isFeasible(model, graphAround(model, use), { from: write, to: use }) !== "no";
}

/** That a loop has ended does not say that it ran, unless it waits for something: `while (!isDone)`. */
function endsLoopAround(write: Node, { subject, outcome }: Assumption): boolean {
  const loop = enclosing(subject, ...LOOPS);
  if (!isKind(loop, ["for", "while"]) || !isInside(subject, loop.condition)) return false;
  // `reader.Read()` or `(line = reader.ReadLine()) != null` has come out false.
  const isRead =
    subject.kind === "binary" ? subject.left.kind === "assignment" : subject.kind === "call";
  const hasRunOut = isRead && !outcome;
  return (loop.kind === "for" || hasRunOut || limitOf(loop) !== undefined) && isInside(write, loop);
}

/** The whole paths only: `order.IsPaid`, and not `order`. */
function placesReadBy(model: Model, root: Node): Place[] {
  return descendantsOf(root)
    .filter((node) => node.parent?.kind !== "member" || callOf(node.parent))
    .flatMap((node) => placeOf(model, node) ?? []);
}

function placesChangedIn(model: Model, region: Node): Place[] {
  return descendantsOf(region)
    .filter((node) => isWritten(node) || isAddedTo(node))
    .flatMap((node) => placeOf(model, node) ?? []);
}
