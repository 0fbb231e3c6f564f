import { defineRule } from "../../engine/rule.ts";
import {
  effectOnReceiver,
  effectOnThis,
  writesToThisIn,
} from "../../semantics/facts/structs/this-effects.ts";
import { hasModifier } from "../../syntax/navigation.ts";

export const structGetterMutates = defineRule({
  id: "struct-getter-mutates",
  family: "structs",
  level: "warning",
  summary: "A struct's getter that writes to the struct often writes only to a copy.",
  on: {
    property(property, { model, report }) {
      const getter = property.accessors.find(({ keyword, body }) => keyword === "get" && body);
      if (!getter || hasModifier(getter, "readonly")) return;
      if (model.typeAround(property)?.kind !== "struct") return;
      if (effectOnThis(model, model.symbolDeclaredBy(property)).kind !== "writes") return;

      for (const write of writesToThisIn(model, getter)) {
        const effect = write.kind === "call" ? effectOnReceiver(model, write) : undefined;
        report({
          at: write,
          message: `Reading \`${property.name}\` changes the struct. Through a \`readonly\` field, an \`in\` parameter, a property or a list it runs on a copy, and this change is lost.`,
          related: [
            {
              at: effect?.kind === "writes" ? effect.firstWrite : undefined,
              note: "the call writes here",
            },
          ],
        });
      }
    },
  },
});
