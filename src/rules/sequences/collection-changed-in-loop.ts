import { appendCall, insertAfter } from "../../engine/edits.ts";
import { defineRule, type Edit, type Report } from "../../engine/rule.ts";
import { ownNodesOf } from "../../semantics/facts/members/bodies.ts";
import { isLinqInScope } from "../../semantics/facts/sequences/deferred.ts";
import {
  invalidationsIn,
  invalidationsInForEach,
  type Invalidation,
} from "../../semantics/facts/sequences/loop-mutations.ts";
import { skipAfter } from "../../semantics/facts/sequences/skipped-elements.ts";
import { calledNameOf } from "../../semantics/flow/usage.ts";
import { supertypeNamed } from "../../semantics/types/hierarchy.ts";
import type { Call, Expression, Loop, Name, Node } from "../../syntax/nodes/index.ts";
import { descendantsOf } from "../../syntax/traversal.ts";

export const collectionChangedInLoop = defineRule({
  id: "collection-changed-in-loop",
  family: "sequences",
  level: "error",
  summary: "Changing a collection while a loop walks it throws, or skips elements.",
  equivalents: ["PossibleInvalidOperationExceptionCollectionWasModified"],
  on: {
    foreach(loop, { model, report }) {
      const invalidations = invalidationsIn(model, loop);
      for (const invalidation of invalidations) {
        // A loop that adds may mean to visit what it adds, which a copy would not do.
        const isCopyEnough =
          invalidations.length === 1 &&
          invalidation.mutation.change !== "adds" &&
          supertypeNamed(model.typeOf(loop.source), "System.Collections.Generic.IEnumerable`1") &&
          isLinqInScope(model, loop);
        report({
          ...thrownBy(invalidation, loop),
          fix: isCopyEnough ? appendCall(loop.source, "ToList") : undefined,
        });
      }
    },
    call(call, { model, report }) {
      for (const invalidation of invalidationsInForEach(model, call)) {
        report(thrownBy(invalidation, call));
      }

      const skip = skipAfter(model, call);
      if (!skip) return;
      const { index, list, step, loop } = skip;
      report({
        at: call,
        message: `The next element of ${describe(list)} moves down to \`${index.name}\`, and the loop then steps over it.`,
        related: [{ at: step, note: "this skips the element that moved" }],
        fix: stepBack(call, index, loop),
      });
    },
  },
});

function thrownBy({ at, mutation }: Invalidation, loop: Node): Report {
  const walker = loop.kind === "foreach" ? "foreach" : "ForEach";
  return {
    at,
    message: `This changes ${describe(mutation.collection)} while \`${walker}\` is walking it, so the next pass throws \`InvalidOperationException\`.`,
    related: [
      { at: loop, note: "the loop that walks it" },
      { at: mutation.at === at ? undefined : mutation.at, note: "the change" },
    ],
  };
}

function describe(collection: Expression): string {
  return "name" in collection ? `\`${collection.name}\`` : "the collection";
}

/** Only where the loop measures the list anew, and the rest of the pass does not read the index. */
function stepBack(call: Call, index: Name, loop: Loop): Edit | undefined {
  if (calledNameOf(call) !== "RemoveAt" || loop.kind !== "for") return undefined;
  const limits = loop.condition ? descendantsOf(loop.condition, "member") : [];
  if (!limits.some(({ name }) => name === "Count")) return undefined;
  const readsLater = descendantsOf(loop.body, "name").some(
    ({ name, start }) => name === index.name && start >= call.end,
  );
  const removals = ownNodesOf(loop, "call").filter((one) => calledNameOf(one) === "RemoveAt");
  return readsLater || removals.length > 1 ? undefined : insertAfter(index, "--");
}
