import { defineRule } from "../../engine/rule.ts";
import { isFlagsEnum, numberedMembersOf } from "../../semantics/facts/numbers/enums.ts";

export const enumDefaultUndefined = defineRule({
  id: "enum-default-undefined",
  family: "numbers",
  level: "note",
  summary: "An enum has no member for zero, which is the value that it starts with.",
  equivalents: ["CA1008"],
  on: {
    typeDeclaration(type, { model, report }) {
      const members = numberedMembersOf(model, type) ?? [];
      if (members.length === 0 || isFlagsEnum(model, type)) return;
      if (members.some(({ value }) => value === 0n)) return;
      report({
        at: type,
        message: `No member of \`${type.name}\` is 0, so a field or array element that is never set holds a value that is none of them.`,
      });
    },
  },
});
