import type { MemberAccess, Name } from "../../syntax/nodes/index.ts";
import { UNKNOWN } from "../answers.ts";
import { lookupTypeName, memberTypeOrNamespace } from "../scopes/type-names.ts";
import { lookupMembers, type MemberLookup } from "../symbols/member-lookup.ts";
import type { MemberSymbol } from "../symbols/symbols.ts";
import { isTuple, typeArgumentOf, withoutNullable } from "../types/built-in.ts";
import { asSeenIn } from "../types/substitution.ts";
import { isNamed, type Type } from "../types/types.ts";
import type { Binder } from "./binder.ts";
import { UNBOUND, valueOf, type Binding, type MethodGroup, type Operand } from "./bindings.ts";
import { bindExtensionProperty } from "./extensions.ts";
import { bindTypeName } from "./names.ts";

export function bindMemberAccess(binder: Binder, node: MemberAccess): Binding {
  const { compilation } = binder;
  const left = binder.bind(node.receiver);
  if (left.kind === "namespace" || left.kind === "type") {
    const lookup = left.kind === "type" ? lookupIn(binder, left.type, node) : undefined;
    const member = lookup && bindFoundMembers(binder, node, lookup, "static");
    if (member) return member;
    const scope = compilation.scopes.around(node);
    const found = memberTypeOrNamespace(scope, left, node.name, node.typeArguments.length);
    return bindTypeName(binder, node, found);
  }

  const type = receiverTypeOf(binder, node);
  if (type.kind === "unknown") return UNBOUND;
  if (type.kind === "dynamic") return valueOf(type);

  const mayBeType = namesItsOwnType(binder, node, type);
  const receiver = { value: node.receiver, type };
  const lookup = lookupIn(binder, type, node);
  const binding =
    bindElementByName(binder, node, type) ??
    bindFoundMembers(binder, node, lookup, mayBeType ? "either" : "instance", receiver);
  if (binding) return binding;

  if (mayBeType && !isCalled(node)) {
    const scope = compilation.scopes.around(node);
    const nested = memberTypeOrNamespace(scope, { kind: "type", type }, node.name, 0);
    if (nested.kind === "type") return nested;
  }
  const extension = isCalled(node) ? undefined : bindExtensionProperty(binder, node, receiver);
  if (extension) return extension;
  return isCalled(node) || lookup.isComplete
    ? groupOf(binder, node, { ...lookup, members: [] }, "instance", receiver)
    : UNBOUND;
}

/** The type whose members `a.b`, `a?.b`, `a->b` or `a?[i]` looks into. */
export function receiverTypeOf(
  binder: Binder,
  node: Pick<MemberAccess, "receiver" | "isConditional"> & { readonly isPointer?: boolean },
): Type {
  const type = binder.typeOf(node.receiver);
  if (node.isPointer) return type.kind === "pointer" ? type.element : UNKNOWN;
  return node.isConditional ? withoutNullable(type) : type;
}

function lookupIn(binder: Binder, type: Type, node: MemberAccess): MemberLookup {
  return lookupMembers(type, node.name, binder.compilation.typeAround(node));
}

/** In `Color Color { get; }`, `Color.Red` means the type and `Color.R` the property. */
export function namesItsOwnType(binder: Binder, node: MemberAccess, type: Type): boolean {
  const { receiver } = node;
  if (receiver.kind !== "name" || !isNamed(type)) return false;
  if (type.definition.name !== receiver.name) return false;
  const found = lookupTypeName(binder.compilation, receiver, receiver.name, 0);
  return found?.kind === "type" && isNamed(found.type) && found.type.definition === type.definition;
}

/** The members of anonymous types and the named elements of tuples. */
function bindElementByName(binder: Binder, node: MemberAccess, type: Type): Binding | undefined {
  if (type.kind === "anonymous") {
    const member = type.members.get(node.name);
    return member && valueOf(member);
  }
  const index = isTuple(type) ? (type.tupleNames?.indexOf(node.name) ?? -1) : -1;
  if (index < 0) return undefined;
  const from = binder.compilation.typeAround(node);
  const [field] = lookupMembers(type, `Item${index + 1}`, from).members;
  return valueOf(typeArgumentOf(type, index), field?.member);
}

/** Undefined when none of the members can be meant. */
export function bindFoundMembers(
  binder: Binder,
  node: Name | MemberAccess,
  lookup: MemberLookup,
  wants: MethodGroup["wants"],
  receiver?: Operand,
): Binding | undefined {
  if (lookup.members.length === 0) return undefined;
  const arity = node.typeArguments.length;
  // `list.Count(…)` passes over the property, which cannot be called.
  const members = lookup.members.filter(({ member, container }) =>
    member.kind === "method"
      ? arity === 0 || member.typeParameters.length === arity
      : arity === 0 && (!isCalled(node) || canBeCalled(member, asSeenIn(container, member.type))),
  );
  const [nearest] = members;
  if (!nearest) return undefined;
  if (nearest.member.kind !== "method") {
    return valueOf(asSeenIn(nearest.container, nearest.member.type), nearest.member);
  }
  const methods = members.filter(({ member }) => member.kind === "method");
  return groupOf(binder, node, { ...lookup, members: methods }, wants, receiver);
}

function groupOf(
  binder: Binder,
  node: Name | MemberAccess,
  { members, isComplete }: MemberLookup,
  wants: MethodGroup["wants"],
  receiver: Operand | undefined,
): MethodGroup {
  const typeArguments = node.typeArguments.map((one) => binder.compilation.resolveType(one));
  return { kind: "methods", name: node.name, members, isComplete, typeArguments, wants, receiver };
}

function isCalled(node: Name | MemberAccess): boolean {
  return node.parent?.kind === "call" && node.parent.callee === node;
}

function canBeCalled(member: MemberSymbol, type: Type): boolean {
  return member.kind === "event" || ["delegate", "dynamic", "unknown"].includes(type.kind);
}
