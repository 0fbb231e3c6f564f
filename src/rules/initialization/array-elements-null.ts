import { quote } from "../../engine/quote.ts";
import { defineRule } from "../../engine/rule.ts";
import { unfilledReadsOf } from "../../semantics/facts/construction/unfilled-arrays.ts";
import { throwingReadOf, throwingUseOf } from "../../semantics/facts/nulls/unguarded-uses.ts";
import type { Model } from "../../semantics/model.ts";
import { categoryOf } from "../../semantics/types/hierarchy.ts";
import type { Expression } from "../../syntax/nodes/index.ts";
import { descendantsOf } from "../../syntax/traversal.ts";

export const arrayElementsNull = defineRule({
  id: "array-elements-null",
  family: "initialization",
  level: "error",
  summary: "`new C[n]` makes an array of nulls, not of objects.",
  on: {
    arrayCreation(creation, { model, report }) {
      const [size] = creation.sizes;
      if (!size || !creation.elementType || creation.initializer) return;
      if (categoryOf(model.resolveType(creation.elementType)) !== "reference") return;
      // An empty array only stands in until the real one comes.
      const length = model.constantOf(size);
      if (length.kind === "integer" && length.value === 0n) return;

      for (const array of unfilledReadsOf(model, creation)) {
        const element = throwingElementOf(model, array);
        if (!element) continue;
        report({
          at: element,
          message: `${quote(element)} is null here, so this throws: ${quote(creation)} makes the slots, and nothing has put an object in them.`,
          related: [{ at: creation, note: "every element starts as null" }],
        });
      }
    },
  },
});

function throwingElementOf(model: Model, array: Expression): Expression | undefined {
  const { parent } = array;
  if (parent?.kind === "element") {
    // `items[1..]` is another array.
    return parent.args[0]?.value.kind === "range" ? undefined : throwingUseOf(model, parent);
  }
  const [variable] = parent?.kind === "foreach" ? descendantsOf(parent.target, "variable") : [];
  return variable && throwingReadOf(model, variable);
}
