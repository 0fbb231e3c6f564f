import { fileOf } from "../../../syntax/navigation.ts";
import type { Node, TypeNode } from "../../../syntax/nodes/index.ts";
import { tokensOf } from "../../../syntax/tokens.ts";
import type { Model } from "../../model.ts";
import { parametersOf } from "../../symbols/member-lookup.ts";
import type { MemberSymbol, TypeDefinition } from "../../symbols/symbols.ts";
import { displayType } from "../../types/display.ts";
import { substitute } from "../../types/substitution.ts";
import type { TypeParameter } from "../../types/types.ts";

// What other assemblies can see of a type, and what it was at the base of a change.

export function isInPackagedProject(model: Model, node: Node): boolean {
  return model.repository.projectOf(fileOf(node).path).isPackaged;
}

export function isVisibleOutside(declared: TypeDefinition | MemberSymbol): boolean {
  const holder = "owner" in declared ? declared.owner : declared.container;
  const isInheritable = holder !== undefined && !holder.modifiers.has("sealed");
  const isOpen =
    declared.accessibility === "public" ||
    (declared.accessibility === "protected" && isInheritable);
  return isOpen && (!holder || isVisibleOutside(holder));
}

/** The type of the same full name at the base, if other assemblies could see it there and can now. */
export function releasedTypeOf(
  model: Model,
  baseModel: Model,
  type: TypeDefinition,
): TypeDefinition | undefined {
  const earlier = isVisibleOutside(type) ? counterpartOf(model, baseModel, type) : undefined;
  return earlier && isVisibleOutside(earlier) ? earlier : undefined;
}

function counterpartOf(
  model: Model,
  baseModel: Model,
  type: TypeDefinition,
): TypeDefinition | undefined {
  if (type.container) {
    return counterpartOf(model, baseModel, type.container)?.nestedType(type.name, type.arity);
  }

  const paths = type.declarations.map((part) => fileOf(part).path);
  const project = model.repository.projectOf(paths[0] ?? "").path;
  const { repository, compilation } = baseModel;
  const namespace = type.fullName.slice(0, Math.max(type.fullName.lastIndexOf("."), 0));
  const rows = repository
    .typesNamed(type.name)
    .filter((row) => row.namespace === namespace && row.arity === type.arity);
  // Its own file first; failing that, one of its project that has since lost the type.
  const stillThere = new Set(model.repository.typesNamed(type.name).map(({ path }) => path));
  const row =
    rows.find(({ path }) => paths.includes(path)) ??
    rows.find(({ path }) => repository.projectOf(path).path === project && !stillThere.has(path));
  const file = row && repository.parse(row.path);
  const [part] = file ? compilation.types.partsIn(file, type.fullName) : [];
  return part && compilation.definitionOf(part);
}

/** The member of a released type that compiled callers would take for this one. */
export function counterpartIn(
  released: TypeDefinition,
  member: MemberSymbol,
): MemberSymbol | undefined {
  return released.membersNamed(member.name).find((earlier) => hasSameSignature(earlier, member));
}

function hasSameSignature(one: MemberSymbol, other: MemberSymbol): boolean {
  if (one.kind !== other.kind || genericsOf(one).length !== genericsOf(other).length) return false;
  const [these, those] = [parameterTypesOf(one), parameterTypesOf(other)];
  return (
    these.length === those.length &&
    these.every(({ resolved, written }, index) => {
      const rival = those[index];
      return resolved && rival?.resolved ? resolved === rival.resolved : written === rival?.written;
    })
  );
}

function genericsOf(member: MemberSymbol): TypeParameter[] {
  return [
    ...member.owner.typeParameters,
    ...(member.kind === "method" ? member.typeParameters : []),
  ];
}

/** As text, since the types of two models never compare equal. A package's type has only its spelling. */
function parameterTypesOf(
  member: MemberSymbol,
): { resolved: string | undefined; written: string }[] {
  const generics = genericsOf(member);
  const numbered = generics.map((one, index): TypeParameter => ({ ...one, name: String(index) }));
  return parametersOf(member).map(({ refKind, type, declaration }) => {
    const prefix = refKind ? "ref " : "";
    const shown = displayType(substitute(type, generics, numbered));
    const node = declaration?.kind === "parameter" ? declaration.type : undefined;
    return {
      resolved: shown.includes("…") ? undefined : prefix + shown,
      written: prefix + (node ? spellingOf(node, generics) : shown),
    };
  });
}

const QUALIFYING = new Set([".", "::"]);

/** Without what can change harmlessly: namespaces, `?` and the names of type parameters. */
function spellingOf(type: TypeNode, generics: readonly TypeParameter[]): string {
  const names = generics.map(({ name }) => name);
  return tokensOf(type)
    .filter((token, index, all) => !QUALIFYING.has(token) && !QUALIFYING.has(all[index + 1] ?? ""))
    .filter((token) => token !== "?")
    .map((token) => (names.includes(token) ? names.indexOf(token) : token))
    .join(" ");
}
