import { allOf, UNKNOWN, verdictOf, type Verdict } from "../answers.ts";
import { componentsOf, isNamed, isType, type Type } from "./types.ts";

/** Identity as the language has it: tuple names do not count, and `dynamic` is `object`. */
export function sameType(left: Type, right: Type): Verdict {
  if (left.kind === "unknown" || right.kind === "unknown") return "unknown";
  if (left === right) return "yes";
  if (left.kind === "dynamic" || right.kind === "dynamic") {
    return verdictOf(isType(left, "System.Object") || isType(right, "System.Object"));
  }
  if (!sameShape(left, right)) return "no";
  return sameTypes(componentsOf(left), componentsOf(right));
}

export function sameTypes(left: readonly Type[], right: readonly Type[]): Verdict {
  if (left.length !== right.length) return "no";
  return allOf(left.map((type, index) => sameType(type, right[index] ?? UNKNOWN)));
}

/** Whether the two are spelled alike, with one `unknown` as good as another. */
export function looksSame(left: Type, right: Type): boolean {
  if (left === right) return true;
  return sameShape(left, right) && lookSame(componentsOf(left), componentsOf(right));
}

export function lookSame(left: readonly Type[], right: readonly Type[]): boolean {
  if (left.length !== right.length) return false;
  return left.every((type, index) => looksSame(type, right[index] ?? UNKNOWN));
}

/** One of each spelling, in order. */
export function distinctTypes<Kind extends Type>(types: readonly Kind[]): Kind[] {
  const distinct: Kind[] = [];
  for (const type of types) {
    if (!distinct.some((listed) => looksSame(listed, type))) distinct.push(type);
  }
  return distinct;
}

/** The type on which all agree, or `unknown`. */
export function agreedType(types: readonly Type[]): Type {
  const [first] = types;
  return first && types.every((type) => looksSame(type, first)) ? first : UNKNOWN;
}

function sameShape(left: Type, right: Type): boolean {
  if (isNamed(left)) return isNamed(right) && left.definition === right.definition;
  if (left.kind === "array") return right.kind === "array" && left.rank === right.rank;
  if (left.kind === "anonymous" && right.kind === "anonymous") {
    return [...left.members.keys()].join() === [...right.members.keys()].join();
  }
  return left.kind === right.kind && left.kind !== "typeParameter";
}
