import { defineRule } from "../../engine/rule.ts";
import { structDeclaredBy } from "../../semantics/facts/structs/struct-members.ts";
import { effectOnThis } from "../../semantics/facts/structs/this-effects.ts";
import type { MemberSymbol, TypeDefinition } from "../../semantics/symbols/symbols.ts";

export const mutableStruct = defineRule({
  id: "mutable-struct",
  family: "structs",
  level: "note",
  summary: "A public struct with a mutating method invites calls that change only a copy.",
  on: {
    typeDeclaration(declaration, { model, report }) {
      const struct = structDeclaredBy(model, declaration);
      if (!struct || !isPublic(struct)) return;
      if (struct.modifiers.has("ref") || isEnumerator(struct)) return;

      for (const method of struct.members().filter(isPublicMethod)) {
        const effect = effectOnThis(model, method);
        if (effect.kind !== "writes") continue;
        // Of a partial struct, only the part with the first such method gets the comment.
        if (method.declaration?.parent !== declaration) return;
        return report({
          at: declaration,
          message: `\`${method.name}\` changes the struct \`${struct.name}\`. Called through a property, a list or a \`readonly\` field, it changes a copy, with no warning.`,
          related: [{ at: effect.firstWrite, note: `\`${method.name}\` writes here` }],
        });
      }
    },
  },
});

function isPublic({ accessibility, container }: TypeDefinition): boolean {
  return accessibility === "public" && (!container || isPublic(container));
}

function isPublicMethod({ kind, accessibility, name }: MemberSymbol): boolean {
  return kind === "method" && accessibility === "public" && name !== ".ctor";
}

function isEnumerator(struct: TypeDefinition): boolean {
  return struct.members().some(({ name }) => /(^|\.)MoveNext(Async)?$/.test(name));
}
