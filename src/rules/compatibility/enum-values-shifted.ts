import { diffArrays } from "diff";
import { defineRule } from "../../engine/rule.ts";
import { isInTestCode } from "../../semantics/facts/intent/test-code.ts";
import {
  isFlagsEnum,
  numberedMembersOf,
  type NumberedMember,
} from "../../semantics/facts/numbers/enums.ts";
import { releasedTypeOf } from "../../semantics/facts/types/released-api.ts";
import { fileOf } from "../../syntax/navigation.ts";
import type { TypeDeclaration } from "../../syntax/nodes/index.ts";
import { descendantsOf } from "../../syntax/traversal.ts";

/** Matched against a name in snake case, so that `ItemCount` is one and `Account` is not. */
const SENTINEL = /(^|_)(count|max|last)(_values?)?_*$|^_*num_/;
const C_STYLE_SENTINEL = /^_*(MAX|LAST|COUNT)_/;

const MEMBERS_OF_A_LIST = 8;

type Members = readonly NumberedMember[];

export const enumValuesShifted = defineRule({
  id: "enum-values-shifted",
  family: "compatibility",
  level: "warning",
  summary: "A change to a public enum gives its existing members other numbers.",
  onChange: {
    typeDeclaration(type, { model, baseModel, report }) {
      const after = numberedMembersOf(model, type);
      if (!after) return;
      const definition = model.compilation.definitionOf(type);
      const released = releasedTypeOf(model, baseModel, definition)?.declarations[0];
      const before =
        released?.kind === "typeDeclaration" ? numberedMembersOf(baseModel, released) : undefined;
      if (!before) return;

      const oldValues = new Map(before.map(({ node, value }) => [node.name, value]));
      const shifted = after.filter((member) => {
        const old = oldValues.get(member.node.name) ?? member.value;
        if (old === member.value || isSentinel(member.node.name, before, after)) return false;
        return !isWidenedMask(member, old, isFlagsEnum(model, type));
      });
      const [first] = shifted;
      if (!first) return;

      const cause = causeOf(first, before, after);
      const example = shifted.find((member) => member !== cause) ?? first;
      const others = shifted.length > 1 ? `, and ${shifted.length - 1} more with it` : "";
      report({
        at: cause.node,
        // Whoever types a new number knows that it changes.
        isOftenMeant:
          shifted.every(
            ({ node }) => node.value && descendantsOf(node.value, "name").length === 0,
          ) ||
          isInTestCode(model, type) ||
          isListOfNames(type, before),
        message: `This moves \`${type.name}.${example.node.name}\` from ${oldValues.get(example.node.name)} to ${example.value}${others}. Stored numbers and compiled callers will now mean other members.`,
        related: example === cause ? [] : [{ at: example.node, note: "its number changes" }],
      });
    },
  },
});

/**
 * Settings, permissions and counters are kept in reading order. A long enum whose numbers are stored
 * nearly always shows it, and Unity stores them all.
 */
function isListOfNames(type: TypeDeclaration, members: Members): boolean {
  if (members.length < MEMBERS_OF_A_LIST || fileOf(type).path.split("/").includes("Assets")) {
    return false;
  }
  const isNumbered = members.some(({ node, value }) => node.value !== undefined && value !== 0n);
  return !isNumbered && type.bases.length === 0 && type.attributes.length === 0;
}

/** A trailing `Count` is meant to move, and so are the two of `Last = Blue, Count`. */
function isSentinel(name: string, before: Members, after: Members): boolean {
  return [before, after].every((members) => {
    const position = members.findIndex(({ node }) => node.name === name);
    return members.slice(position).every(({ node }) => isNamedAsSentinel(node.name));
  });
}

function isNamedAsSentinel(name: string): boolean {
  const snakeCase = name.replaceAll(/(?<=[a-z\d])(?=[A-Z])/g, "_").toLowerCase();
  return SENTINEL.test(snakeCase) || C_STYLE_SENTINEL.test(name);
}

/** `All = Read | Write` gains a new flag, and its old number keeps its meaning. */
function isWidenedMask({ node, value }: NumberedMember, old: bigint, isFlags: boolean): boolean {
  const isUnion = node.value?.kind === "binary" && node.value.operator === "|";
  const isMask = isUnion || (isFlags && node.value !== undefined);
  return isMask && old !== 0n && (value & old) === old;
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
