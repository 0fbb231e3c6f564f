import { defineRule } from "../../engine/rule.ts";
import { isInAssertion } from "../../semantics/facts/intent/assertions.ts";
import { possibleReceptionsOf, receptionOf } from "../../semantics/facts/types/rival-overloads.ts";
import { displayType } from "../../semantics/types/display.ts";
import { canBeNull } from "../../semantics/types/hierarchy.ts";
import { sameType } from "../../semantics/types/identity.ts";
import { elementTypeOf } from "../../semantics/types/shapes.ts";

export const nullPicksOverload = defineRule({
  id: "null-picks-overload",
  family: "types",
  level: "note",
  summary:
    "A bare `null` fits several overloads, or becomes a whole `params` array, and the reader cannot see which.",
  on: {
    argument(argument, { model, report }) {
      const { value, parent: call } = argument;
      if (!call || value.kind !== "literal" || value.type !== "null") return;
      const chosen = receptionOf(model, argument);
      // Every `Equals` gives one answer for null.
      if (!chosen || chosen.invocation.member.name === "Equals") return;

      const { parameter, invocation, type } = chosen;
      const related = [{ at: invocation.member.declaration, note: "the overload that runs" }];
      if (parameter.isParams && !invocation.isExpanded) {
        if (canBeNull(type) === "no" || canBeNull(elementTypeOf(type)) === "no") return;
        const message = `This \`null\` becomes the whole \`params\` ${type.kind === "array" ? "array" : "collection"} \`${parameter.name}\`, not an element of it. Cast it to say which is meant.`;
        return report({ at: call, message, related });
      }

      const rival = possibleReceptionsOf(model, call, chosen).find(
        (other) =>
          other.invocation.member !== invocation.member &&
          canBeNull(other.type) === "yes" &&
          sameType(other.type, type) === "no",
      );
      // `Assert.AreEqual(null, actual)` means the same in every overload.
      if (!rival || isInAssertion(argument)) return;
      report({
        at: call,
        message: `This \`null\` fits both \`${displayType(type)}\` and \`${displayType(rival.type)}\`, and selects the overload that takes \`${displayType(type)}\`. Cast it to say which is meant.`,
        related: [
          ...related,
          { at: rival.invocation.member.declaration, note: "this one fits too" },
        ],
      });
    },
  },
});
