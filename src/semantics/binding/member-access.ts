import type { MemberAccess, Name, Node } from "../../syntax/nodes/index.ts";
import { UNKNOWN } from "../answers.ts";
import type { TypeOrNamespace } from "../scopes/namespace-scope.ts";
import { lookupTypeName, memberTypeOrNamespace } from "../scopes/type-names.ts";
import { lookupMembers, type MemberLookup } from "../symbols/member-lookup.ts";
import type { CodeSymbol, MemberSymbol } from "../symbols/symbols.ts";
import { isTuple, typeArgumentOf, withoutNullable } from "../types/built-in.ts";
import { asSeenIn } from "../types/substitution.ts";
import { isNamed, type NamedType, type Type } from "../types/types.ts";
import type { Binder } from "./binder.ts";
import {
  UNBOUND,
  valueOf,
  type Binding,
  type MethodGroup,
  type Operand,
  type ValueBinding,
} from "./bindings.ts";
import { bindExtensionProperty } from "./extensions.ts";
import { bindTypeName } from "./names.ts";

export function bindMemberAccess(binder: Binder, node: MemberAccess): Binding {
  const left = binder.bind(node.receiver);
  if (left.kind === "namespace") return bindInnerType(binder, node, left) ?? UNBOUND;

  const type = left.kind === "type" ? left.type : receiverTypeOf(binder, node);
  if (type.kind === "unknown") return UNBOUND;
  if (type.kind === "dynamic") return valueOf(type);

  const wants = left.kind === "type" ? "static" : wantedOfValue(binder, node, type);
  const receiver = { value: node.receiver, type };
  const lookup = lookupMembers(type, node.name, binder.compilation.typeAround(node));
  const member =
    bindElementByName(type, node.name) ?? bindFoundMembers(binder, node, lookup, wants, receiver);
  if (member) return member;

  const extensions = groupOf(binder, node, { ...lookup, members: [] }, wants, receiver);
  if (isCalled(node)) return extensions;
  return (
    (wants === "instance" ? undefined : bindInnerType(binder, node, { kind: "type", type })) ??
    bindExtensionProperty(binder, node, receiver, wants) ??
    (lookup.isComplete && wants !== "static" ? extensions : UNBOUND)
  );
}

function bindInnerType(
  binder: Binder,
  node: MemberAccess,
  left: TypeOrNamespace,
): Binding | undefined {
  const scope = binder.compilation.scopes.around(node);
  const found = memberTypeOrNamespace(scope, left, node.name, node.typeArguments.length);
  return found.kind === "unknown" ? undefined : bindTypeName(binder, node, found);
}

function wantedOfValue(binder: Binder, node: MemberAccess, type: Type): MethodGroup["wants"] {
  const isNamedAsType =
    isNamed(type) && "name" in node.receiver && type.definition.name === node.receiver.name;
  return isNamedAsType && namesItsOwnType(binder, node) ? "either" : "instance";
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

/** In `Color Color { get; }`, `Color.Red` means the type and `Color.R` the property. */
export function namesItsOwnType(binder: Binder, { receiver }: MemberAccess): boolean {
  if (receiver.kind !== "name") return false;
  const binding = binder.bind(receiver);
  if (binding.kind !== "value") return false;
  const typeOfThatName = () => lookupTypeName(binder.compilation, receiver, receiver.name, 0);
  // A type that must be inferred costs more than the lookup, and a written one less.
  if (isInferred(binding.symbol) && !typeOfThatName()) return false;

  const { type } = binding;
  if (!isNamed(type) || type.definition.name !== receiver.name) return false;
  const found = typeOfThatName();
  return found?.kind === "type" && isNamed(found.type) && found.type.definition === type.definition;
}

function isInferred(symbol: CodeSymbol): boolean {
  if (symbol.kind === "local") return true;
  const declaration = symbol.kind === "parameter" ? symbol.declaration : undefined;
  return declaration?.kind === "parameter" && !declaration.type;
}

/** False where the receiver of `a.b` is sure to be a value. */
export function mayAccessStatic(binder: Binder, node: MemberAccess): boolean {
  const { receiver } = node;
  if (receiver.kind === "member") return mayAccessStatic(binder, receiver);
  if (receiver.kind !== "name") return receiver.kind === "typeExpression";
  return binder.bind(receiver).kind !== "value" || namesItsOwnType(binder, node);
}

/** The field or property that an initializer or a pattern names. */
export function bindStoredMember(binder: Binder, at: Node, type: Type, name: string): ValueBinding {
  const element = bindElementByName(type, name);
  if (element) return element;
  const [found] = lookupMembers(type, name, binder.compilation.typeAround(at)).members;
  return found ? valueOf(asSeenIn(found.container, found.member.type), found.member) : UNBOUND;
}

/** The members of anonymous types and the named elements of tuples. */
function bindElementByName(type: Type, name: string): ValueBinding | undefined {
  if (type.kind === "anonymous") {
    const member = type.members.get(name);
    return member && valueOf(member);
  }
  if (!isTuple(type)) return undefined;
  const index = type.tupleNames?.indexOf(name) ?? -1;
  const [field] = index < 0 ? [] : type.definition.membersNamed(`Item${index + 1}`);
  return field && valueOf(typeArgumentOf(type, index), field);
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

  if (nearest.member.kind !== "method") return new StoredBinding(nearest.member, nearest.container);
  const methods = members.filter(({ member }) => member.kind === "method");
  return groupOf(binder, node, { ...lookup, members: methods }, wants, receiver);
}

/** A member's type may lie in a file of its own, which a question about the symbol need not read. */
class StoredBinding implements ValueBinding {
  readonly kind = "value";
  private knownType: Type | undefined;

  constructor(
    readonly symbol: MemberSymbol,
    private readonly container: NamedType,
  ) {}

  get type(): Type {
    return (this.knownType ??= asSeenIn(this.container, this.symbol.type));
  }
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
