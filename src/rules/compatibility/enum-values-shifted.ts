import { diffArrays } from "diff";
import { defineRule } from "../../engine/rule.ts";
import { numberedMembersOf, type NumberedMember } from "../../semantics/facts/enums.ts";
import { releasedTypeOf } from "../../semantics/facts/released-api.ts";

const SENTINEL = /(count|max|last)(_?values?)?$|^_*(num|max|last|count)(?![a-z])/i;

type Members = readonly NumberedMember[];

export const enumValuesShifted = defineRule({
  id: "enum-values-shifted",
  family: "compatibility",
  level: "warning",
  summary: "A change to a public enum gives its existing members other numbers.",
  onChange: {
    typeDeclaration(type, { model, baseModel, report }) {
      const after = numberedMembersOf(model, type);
      const [released] =
        (after &&
          releasedTypeOf(model, baseModel, model.compilation.definitionOf(type))?.declarations) ??
        [];
      const before =
        released?.kind === "typeDeclaration" ? numberedMembersOf(baseModel, released) : undefined;
      if (!before || !after) return;

      const oldValues = new Map(before.map(({ node, value }) => [node.name, value]));
      const shifted = after.filter(
        ({ node, value }) =>
          (oldValues.get(node.name) ?? value) !== value && !isSentinel(node.name, before, after),
      );
      const [first] = shifted;
      if (!first) return;

      const cause = causeOf(first, before, after);
      const example = shifted.find((member) => member !== cause) ?? first;
      const others = shifted.length > 1 ? `, and ${shifted.length - 1} more with it` : "";
      report({
        at: cause.node,
        message: `This moves \`${type.name}.${example.node.name}\` from ${oldValues.get(example.node.name)} to ${example.value}${others}. Stored numbers and compiled callers will now mean other members.`,
        related: example === cause ? [] : [{ at: example.node, note: "its number changes" }],
      });
    },
  },
});

/** A trailing `Count` is meant to move. */
function isSentinel(name: string, before: Members, after: Members): boolean {
  return (
    SENTINEL.test(name) && [before, after].every((members) => members.at(-1)?.node.name === name)
  );
}

/** The inserted or moved member that pushes `first`; failing that, `first` itself, as after a removal. */
function causeOf(first: NumberedMember, before: Members, after: Members): NumberedMember {
  const namesOf = (members: Members) => members.map(({ node }) => node.name);
  const changes = diffArrays(namesOf(before), namesOf(after));
  const placed = new Set(changes.filter(({ added }) => added).flatMap(({ value }) => value));
  const [oldNames, newNames] = [new Set(namesOf(before)), new Set(namesOf(after))];
  const isRenamed = ({ node, value }: NumberedMember) =>
    !oldNames.has(node.name) &&
    before.some((old) => old.value === value && !newNames.has(old.node.name));

  let cause = first;
  for (const member of after.slice(0, after.indexOf(first)).reverse()) {
    if (!placed.has(member.node.name)) break;
    if (!isRenamed(member)) cause = member;
  }
  if (cause !== first || placed.has(first.node.name)) return cause;
  return after.find(({ node }) => placed.has(node.name) && oldNames.has(node.name)) ?? first;
}
