import { defineRule } from "../../engine/rule.ts";
import { kindWalkedIn, withoutView } from "../../semantics/facts/sequences/collections.ts";
import { linqCallOf } from "../../semantics/facts/sequences/deferred.ts";
import { repeatedWalkBy } from "../../semantics/facts/sequences/repeated-walks.ts";
import { hasAtMostOne } from "../../semantics/facts/sequences/single-element.ts";
import { calledNameOf } from "../../semantics/flow/usage.ts";

const BY_POSITION = /^(First|Last|ElementAt)(OrDefault)?$/;

export const dictionaryOrder = defineRule({
  id: "dictionary-order",
  family: "sequences",
  level: "note",
  summary: "A `Dictionary` or `HashSet` has no first or last element that code can rely on.",
  yieldsTo: ["linq-in-loop"],
  on: {
    call(call, { model, report }) {
      if (!BY_POSITION.test(calledNameOf(call))) return;
      const linq = linqCallOf(model, call);
      if (!linq || linq.args.some((one) => model.targetTypeOf(one).kind === "delegate")) return;

      const kind = kindWalkedIn(model, linq.source);
      if (kind !== "dictionary" && kind !== "set") return;
      // `linq-in-loop` speaks once for all that a loop takes by position.
      if (repeatedWalkBy(model, call)) return;

      const collection = withoutView(model, linq.source);
      if (hasAtMostOne(model, collection, call)) return;

      const subject = "name" in collection ? `\`${collection.name}\`` : `this ${kind}`;
      report({
        at: call,
        message: `\`${linq.name}\` relies on the order of ${subject}, which is undefined: after a removal, a new element takes the freed place.`,
      });
    },
  },
});
