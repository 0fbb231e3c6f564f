import { defineRule } from "../../engine/rule.ts";
import { ownNodesOf } from "../../semantics/facts/members/bodies.ts";
import { repeatedWalkBy } from "../../semantics/facts/sequences/repeated-walks.ts";
import type { Model } from "../../semantics/model.ts";
import { question } from "../../semantics/question.ts";
import type { Call, Loop } from "../../syntax/nodes/index.ts";

export const linqInLoop = defineRule({
  id: "linq-in-loop",
  family: "sequences",
  level: "warning",
  summary: "`Count()` or `ElementAt(i)` walks the whole sequence again on each pass of a loop.",
  equivalents: ["CA1851", "PossibleMultipleEnumeration"],
  on: {
    call(call, { model, report }) {
      const walk = repeatedWalkBy(model, call);
      if (!walk || firstWalkIn(model, walk.loop) !== call) return;

      const { name, source } = walk.linq;
      const subject = "name" in source ? `\`${source.name}\`` : "the sequence";
      const work = name.startsWith("ElementAt")
        ? `\`${name}\` walks ${subject} from its start`
        : `\`${name}()\` runs through all of ${subject}`;
      report({
        at: call,
        message: `${work} on each pass, so the loop's time grows with the square of its length. Use \`foreach\`, or copy it to a list first.`,
        related: [{ at: walk.deferred?.at, note: "this is computed anew for each walk" }],
      });
    },
  },
});

const firstWalkIn = question(null, (model: Model, loop: Loop): Call | null => {
  const calls = ownNodesOf(loop, "call");
  return calls.find((call) => repeatedWalkBy(model, call)?.loop === loop) ?? null;
});
