import type { Node, TypeDeclaration } from "../../../syntax/nodes/index.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import { sameSignature } from "../../symbols/member-lookup.ts";
import type { MemberSymbol, TypeDefinition } from "../../symbols/symbols.ts";
import { ancestryOf, baseClassOf } from "../../types/hierarchy.ts";
import { isNamed } from "../../types/types.ts";

/** The repository's classes that derive from this one, at any depth, the nearest first. */
export const derivedClassesOf = question([], (model, root: TypeDefinition): TypeDefinition[] => {
  const family = new Set([root]);
  for (const base of family) {
    for (const candidate of typesInFilesDerivingFrom(model, base)) {
      const actual = baseClassOf(candidate.self);
      if (isNamed(actual) && actual.definition === base) family.add(candidate);
    }
  }
  return [...family].slice(1);
});

function typesInFilesDerivingFrom(model: Model, base: TypeDefinition): TypeDefinition[] {
  const { repository, compilation } = model;
  return repository
    .filesDerivingFrom(base.name)
    .flatMap((path) => repository.parse(path)?.root.members ?? [])
    .flatMap(typeDeclarationsIn)
    .filter(({ bases: [first] }) => first?.kind === "namedType" && first.name === base.name)
    .map((part) => compilation.definitionOf(part));
}

/** By members alone, so that no method's body has to be read. */
function typeDeclarationsIn(node: Node): TypeDeclaration[] {
  if (node.kind === "namespace") return node.members.flatMap(typeDeclarationsIn);
  return node.kind === "typeDeclaration" ? [node, ...node.members.flatMap(typeDeclarationsIn)] : [];
}

/** The override that runs in place of a virtual member on an object of a derived class. */
export function overrideIn(
  derived: TypeDefinition,
  member: MemberSymbol,
): MemberSymbol | undefined {
  const { classes } = ancestryOf(derived.self);
  const depth = classes.findIndex(({ definition }) => definition === member.owner);
  const container = classes[depth];
  if (!container) return undefined;

  let override: MemberSymbol | undefined;
  for (const below of classes.slice(0, depth).toReversed()) {
    const match = below.definition
      .membersNamed(member.name)
      .find(
        (one) => sameSignature({ member: one, container: below }, { member, container }) !== "no",
      );
    // Below a `new virtual` member, an override belongs to that one.
    if (match && !match.modifiers.has("override")) break;
    override = match ?? override;
  }
  return override;
}
