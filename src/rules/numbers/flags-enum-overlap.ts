import { defineRule } from "../../engine/rule.ts";
import { flagsAttributeOf, numberedMembersOf } from "../../semantics/facts/numbers/enums.ts";

export const flagsEnumOverlap = defineRule({
  id: "flags-enum-overlap",
  family: "numbers",
  level: "warning",
  summary: "A `[Flags]` member that is left to count up shares its bits with other members.",
  equivalents: ["RCS1157"],
  equivalentsElsewhere: ["CA2217", "S2345", "S4070", "MA0062"],
  on: {
    typeDeclaration(type, { model, report }) {
      const flags = type.keyword === "enum" ? flagsAttributeOf(model, type) : undefined;
      if (!flags) return;
      const members = numberedMembersOf(model, type) ?? [];
      const counted = members.find(
        ({ node, value }) => !node.value && (value & (value - 1n)) !== 0n,
      );
      if (!counted) return;

      const { node, value } = counted;
      const shared = members.find(
        (other) => other !== counted && other.value !== 0n && (other.value & value) === other.value,
      );
      const effect = shared
        ? `, so it also tests as \`${shared.node.name}\``
        : ", which is not a single bit";
      report({
        at: node,
        message: `\`[Flags]\` does not number members by bits: \`${node.name}\` is ${value}${effect}.`,
        related: [{ at: flags, note: "the values still count up by one" }],
      });
    },
  },
});
