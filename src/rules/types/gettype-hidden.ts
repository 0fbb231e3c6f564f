import { defineRule } from "../../engine/rule.ts";
import type { Model } from "../../semantics/model.ts";
import { ancestryOf } from "../../semantics/types/hierarchy.ts";
import { hasModifier } from "../../syntax/navigation.ts";
import type { MethodDeclaration } from "../../syntax/nodes/index.ts";

export const gettypeHidden = defineRule({
  id: "gettype-hidden",
  family: "types",
  level: "warning",
  summary: "A type's own `GetType()` hides the real one from some callers and not from others.",
  equivalents: ["CS0108"],
  on: {
    method(method, { model, report }) {
      if (method.name !== "GetType") return;
      if (method.parameters.length > 0 || method.typeParameters.length > 0) return;

      const owner = method.parent;
      if (owner?.kind !== "typeDeclaration" || owner.keyword === "interface") return;

      // `Type IColumn.GetType()` can be reached through the interface only, so it hides nothing.
      if (method.explicitInterface || hasModifier(method, "static")) return;

      // The mistake is the declaration that this one overrides.
      if (hasModifier(method, "override")) return;

      report({
        at: method,
        isOftenMeant: isDemandedByInterface(model, method),
        message:
          `\`${owner.name}.GetType()\` hides \`object.GetType()\` and cannot override it: the same ` +
          `object gives one answer as \`${owner.name}\` and another as \`object\`. Rename it.`,
      });
    },
  },
});

function isDemandedByInterface(model: Model, method: MethodDeclaration): boolean {
  const owner = model.typeAround(method);
  const interfaces = owner ? ancestryOf(owner.self).interfaces : [];
  return interfaces.some(({ definition }) => definition.membersNamed("GetType").length > 0);
}
