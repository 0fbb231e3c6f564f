import { defineRule } from "../../engine/rule.ts";
import { leastSizeOf } from "../../semantics/facts/sizes.ts";

const MAX_BYTES = 32;

export const largeStruct = defineRule({
  id: "large-struct",
  family: "structs",
  level: "note",
  summary: "A large struct is copied whole on every assignment and call.",
  options: { "max-bytes": MAX_BYTES },
  on: {
    typeDeclaration(declaration, { model, options, report }) {
      const symbol =
        declaration.keyword === "struct" ? model.symbolDeclaredBy(declaration) : undefined;
      if (symbol?.kind !== "type" || symbol.type.kind !== "struct") return;
      const { attributes, modifiers, declarations } = symbol.type.definition;
      if (attributes.has("StructLayout") || modifiers.has("ref") || declarations[0] !== declaration)
        return;

      const size = leastSizeOf(model, symbol.type);
      const limit = options["max-bytes"] ?? MAX_BYTES;
      if (size <= limit) return;
      report({
        at: declaration,
        message: `The fields of \`${declaration.name}\` take at least ${size} bytes, over the limit of ${limit}. Each assignment, argument and result copies them all.`,
      });
    },
  },
});
