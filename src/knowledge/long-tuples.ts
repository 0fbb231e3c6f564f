import type { StoredMember, StoredType } from "./stored-facts.ts";

const LONGEST_REAL_TUPLE = 7;

/**
 * The runtime nests a tuple's eighth element and those after it in a further tuple, and C# hides
 * that. This is the flat type that C# shows; undefined for any other name.
 */
export function longTupleNamed(fullName: string): StoredType | undefined {
  const length = Number(/^System\.ValueTuple`(\d+)$/.exec(fullName)?.[1] ?? 0);
  if (length <= LONGEST_REAL_TUPLE) return undefined;
  const members = Array.from({ length }, (_, index): StoredMember => ({
    kind: "field",
    name: `Item${index + 1}`,
    modifiers: "public",
    type: { owner: "type", index },
  }));
  return {
    fullName,
    kind: "struct",
    modifiers: "public",
    typeParameters: members.map((_, index) => ({ name: `T${index + 1}` })),
    base: "System.ValueType",
    isAbridged: true,
    members,
  };
}
