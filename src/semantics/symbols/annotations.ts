import { textOf } from "../../syntax/navigation.ts";
import type { Attribute, Modifier, TypeNode } from "../../syntax/nodes/index.ts";

// What a declaration says of itself, read from syntax alone.

const NONE: ReadonlySet<string> = new Set();

export function modifiersOf(
  ...declarations: { readonly modifiers: readonly Modifier[] }[]
): ReadonlySet<string> {
  let keywords: Set<string> | undefined;
  for (const { modifiers } of declarations) {
    for (const { keyword } of modifiers) (keywords ??= new Set()).add(keyword);
  }
  return keywords ?? NONE;
}

export function attributesOf(
  ...declarations: { readonly attributes: readonly Attribute[] }[]
): ReadonlySet<string> {
  if (declarations.every(({ attributes }) => attributes.length === 0)) return NONE;
  return new Set(declarations.flatMap(({ attributes }) => attributes.flatMap(spellingsOf)));
}

export function attributeName(attribute: Attribute): string {
  return attribute.type.name.replace(/(?<=.)Attribute$/, "");
}

function spellingsOf(attribute: Attribute): string[] {
  const name = attributeName(attribute);
  const argument = attribute.args[0]?.value;
  if (argument?.kind !== "literal" || argument.type !== "bool") return [name];
  return [name, `${name}(${argument.value})`];
}

export function refKindOf(type: TypeNode | undefined): "ref" | "refReadonly" | undefined {
  if (type?.kind !== "refType") return undefined;
  return type.isReadonly ? "refReadonly" : "ref";
}

export function isAnnotatedNullable(type: TypeNode | undefined): boolean {
  return (type?.kind === "refType" ? type.element : type)?.kind === "nullableType";
}

/** From `[OverloadResolutionPriority(n)]`, where `n` is written as a number; otherwise 0. */
export function priorityOf({ attributes }: { readonly attributes: readonly Attribute[] }): number {
  const attribute = attributes.find((one) => attributeName(one) === "OverloadResolutionPriority");
  const argument = attribute?.args[0]?.value;
  return (argument && Number(textOf(argument))) || 0;
}
