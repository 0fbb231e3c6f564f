import { insertAfter } from "../../engine/edits.ts";
import { defineRule } from "../../engine/rule.ts";
import { isTask, wrapsDelegateInTask } from "../../semantics/facts/lifetimes/tasks.ts";
import { waitsIgnoringResultOf } from "../../semantics/facts/lifetimes/waits.ts";
import { calledNameOf } from "../../semantics/flow/usage.ts";
import { typeArgumentOf } from "../../semantics/types/built-in.ts";
import { fileOf, isInside } from "../../syntax/navigation.ts";

export const innerTaskNotAwaited = defineRule({
  id: "inner-task-not-awaited",
  family: "concurrency",
  level: "warning",
  summary: "Waiting for `StartNew(async …)` waits only for the work's first `await`.",
  on: {
    call(start, { model, report }) {
      if (!wrapsDelegateInTask(model, start) || !isTask(typeArgumentOf(model.typeOf(start)))) {
        return;
      }
      // A field may be waited for in another part of its class.
      const wait = waitsIgnoringResultOf(model, start).find((one) => fileOf(one) === fileOf(start));
      if (!wait) return;

      report({
        at: wait,
        message: `\`${calledNameOf(start)}\` gives a task inside a task. This waits for the outer one, which ends at the work's first \`await\`; the rest, and its exceptions, go unobserved.`,
        related: [
          {
            at: isInside(start, wait) ? undefined : start,
            note: "`Unwrap()` gives the inner task",
          },
        ],
        fix: start.parent?.kind === "await" ? insertAfter(start, ".Unwrap()") : undefined,
      });
    },
  },
});
