import { defineRule } from "../../engine/rule.ts";
import { leastSizeOf } from "../../semantics/facts/structs/sizes.ts";
import { structDeclaredBy } from "../../semantics/facts/structs/struct-members.ts";

const MAX_BYTES = 32;

export const largeStruct = defineRule({
  id: "large-struct",
  family: "structs",
  level: "note",
  summary: "A large struct is copied whole on every assignment and call.",
  options: { "max-bytes": MAX_BYTES },
  on: {
    typeDeclaration(declaration, { model, options, report }) {
      const struct = structDeclaredBy(model, declaration);
      if (struct?.declarations[0] !== declaration) return;
      if (struct.attributes.has("StructLayout") || struct.modifiers.has("ref")) return;

      const size = leastSizeOf(model, struct.self);
      const limit = options["max-bytes"] ?? MAX_BYTES;
      if (size <= limit) return;
      report({
        at: declaration,
        message: `The fields of \`${declaration.name}\` take at least ${size} bytes, over the limit of ${limit}. Each assignment, argument and result copies them all.`,
      });
    },
  },
});
