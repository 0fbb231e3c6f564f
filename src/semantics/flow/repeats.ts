import { ancestorsOf } from "../../syntax/navigation.ts";
import type { Name, Span } from "../../syntax/nodes/index.ts";
import type { Model } from "../model.ts";
import type { VariableSymbol } from "../symbols/symbols.ts";
import { graphAround, stepsAfter, stepsOf } from "./control-flow.ts";
import { isFeasible, isOutside } from "./feasibility.ts";
import type { Step } from "./graph.ts";
import { placeFor } from "./places.ts";
import { writeTo } from "./writes.ts";

/** Keeps the cost linear in a `switch` with a use in each of its thousand cases. */
const MAX_USES = 16;

export interface Repeat {
  readonly first: Name;
  /** The same as `first` where a loop comes back to it. */
  readonly second: Name;
}

/** Which of these uses of a variable can be the second to see one value. A third is left out. */
export function repeatsAmong(
  model: Model,
  variable: VariableSymbol,
  uses: readonly Name[],
): Repeat[] {
  const candidates = uses.slice(0, MAX_USES).toSorted((left, right) => left.start - right.start);
  const graph = candidates[0] && graphAround(model, candidates[0]);
  if (!graph) return [];
  const span = spanOfUses(variable, candidates);
  const avoiding = (step: Step) =>
    isOutside(step, span) || writeTo(model, step, placeFor(variable)) !== undefined;
  const reachedFrom = (use: Name) =>
    new Set([...stepsAfter(stepsOf(graph, use), avoiding)].map(({ node }) => node));

  const repeats: Repeat[] = [];
  const settled = new Set<unknown>();
  for (const first of candidates) {
    if (settled.has(first)) continue;
    const later = reachedFrom(first);
    for (const second of [...candidates.filter((use) => use !== first), first]) {
      if (settled.has(second) || !later.has(second)) continue;
      if (isFeasible(model, graph, { from: first, to: second, avoiding }, span) !== "yes") continue;
      repeats.push({ first, second });
      for (const node of [first, second, ...reachedFrom(second)]) settled.add(node);
    }
  }
  return repeats;
}

/** From the declaration to the end of the statement beside it that holds the last use. */
function spanOfUses({ declaration }: VariableSymbol, uses: readonly Name[]): Span {
  const start = declaration?.start ?? 0;
  const last = uses.at(-1);
  const statement = last && ancestorsOf(last).findLast((outer) => outer.start > start);
  return { start, end: statement?.end ?? Infinity };
}
