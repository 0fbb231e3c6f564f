import { quote } from "../../engine/quote.ts";
import { defineRule } from "../../engine/rule.ts";
import { isFresh } from "../../semantics/facts/members/results.ts";
import { variableEscapes } from "../../semantics/flow/escape.ts";
import { callOf } from "../../semantics/flow/usage.ts";
import { usesOfVariable } from "../../semantics/flow/uses.ts";
import { valuesOf } from "../../semantics/flow/values.ts";
import type { Model } from "../../semantics/model.ts";
import { isMember } from "../../semantics/symbols/symbols.ts";
import { categoryOf } from "../../semantics/types/hierarchy.ts";
import type { Expression } from "../../syntax/nodes/index.ts";

export const lockNotShared = defineRule({
  id: "lock-not-shared",
  family: "concurrency",
  level: "error",
  summary: "A `lock` is taken on an object that no other thread has, so it keeps nobody out.",
  equivalents: ["S2445", "S6507"],
  on: {
    lock(statement, { model, report }) {
      const { subject } = statement;
      if (!isPrivateToThisCall(model, subject)) return;
      const symbol = model.symbolOf(subject);
      report({
        at: statement,
        message: `${quote(subject)} is a new object each time that this runs, so every thread takes a lock of its own and none waits for another.`,
        related: [
          {
            at:
              "declaration" in symbol && subject.kind !== "objectCreation"
                ? symbol.declaration
                : undefined,
            note: "made anew here",
          },
        ],
      });
    },
  },
});

function isPrivateToThisCall(model: Model, subject: Expression): boolean {
  // Boxing makes a new object too.
  if (subject.kind === "cast" && categoryOf(model.typeOf(subject.operand)) === "value") return true;
  const local = model.symbolOf(subject);
  if (local.kind !== "local") return isFresh(model, subject) === "yes";

  // A method of the project's own may hand `this` to another thread.
  const runsOwnCode = usesOfVariable(model, local).some(({ parent }) => {
    const method = parent && callOf(parent) && model.symbolOf(parent);
    return method !== undefined && isMember(method) && method.declaration !== undefined;
  });
  if (runsOwnCode || variableEscapes(model, local) !== "no") return false;
  return valuesOf(model, subject).every(
    (value) => value !== subject && isPrivateToThisCall(model, value),
  );
}
