import type { Call, ElementAccess, Node } from "../../syntax/nodes/index.ts";
import { UNKNOWN } from "../answers.ts";
import { lookupMembers, type FoundMember } from "../symbols/member-lookup.ts";
import type { MemberSymbol } from "../symbols/symbols.ts";
import { keywordOf, keywordType } from "../types/built-in.ts";
import { agreedType } from "../types/identity.ts";
import { delegateSignatureOf } from "../types/shapes.ts";
import { isType, type Type } from "../types/types.ts";
import type { Binder } from "./binder.ts";
import {
  isWanted,
  UNBOUND,
  valueOf,
  type Binding,
  type Invocation,
  type MethodGroup,
  type Operand,
  type ValueBinding,
} from "./bindings.ts";
import { extensionMethodsAround } from "./extensions.ts";
import { receiverTypeOf } from "./member-access.ts";
import { resolveOverloads } from "./overloads.ts";

export function bindCall(binder: Binder, node: Call): Binding {
  const callee = binder.bind(node.callee);
  if (callee.kind === "methods") {
    const binding = bindInvocations(binder, resolveGroup(binder, node, callee, node.args));
    // With a `dynamic` argument the overload is chosen at run time.
    const [dynamic] = node.args
      .map(({ value }) => (value.kind === "declarationExpression" ? UNKNOWN : binder.typeOf(value)))
      .filter((type) => type.kind === "dynamic");
    return dynamic ? { ...binding, type: dynamic } : binding;
  }
  if (callee.kind !== "value") return UNBOUND;
  if (callee.type.kind === "dynamic") return valueOf(callee.type);
  return callee.type.kind === "delegate"
    ? invoke(binder, node, callee.type, "Invoke", node.args)
    : UNBOUND;
}

/** Whether any overload of the called name passes a test. The arguments are not looked at. */
export function someOverloadOf(
  binder: Binder,
  call: Call,
  group: MethodGroup,
  test: (member: MemberSymbol) => boolean,
): boolean {
  const passes = ({ member }: FoundMember) => test(member);
  if (group.members.some(passes)) return true;
  const levels = group.receiver
    ? extensionMethodsAround(binder, call, group.name, group.wants)
    : [];
  return levels.some((extensions) => extensions.some(passes));
}

/** Instance or static methods first, then extension methods from the nearest namespace outwards. */
export function resolveGroup(
  binder: Binder,
  at: Node,
  group: MethodGroup,
  operands: readonly Operand[],
  admits: (found: FoundMember, isReduced: boolean) => boolean = () => true,
): readonly Invocation[] {
  const { typeArguments, receiver, wants } = group;
  const members = group.members.filter(
    (found) => isWanted(found.member, wants) && admits(found, false),
  );
  const own = resolveOverloads(binder, { members, operands, typeArguments, isReduced: false });
  if (own.isCertain || !receiver) return own.invocations;

  const hasOwn = own.invocations.length > 0;
  for (const extensions of extensionMethodsAround(binder, at, group.name, wants)) {
    const { invocations, isCertain } = resolveOverloads(binder, {
      members: extensions.filter((found) => admits(found, true) && (!hasOwn || isRival(found))),
      operands: [receiver, ...operands],
      typeArguments,
      isReduced: true,
    });
    if (invocations.length === 0) continue;
    return hasOwn || isCertain || group.isComplete ? [...own.invocations, ...invocations] : [];
  }
  return own.invocations;
}

/**
 * Whether an extension method may be meant instead of an instance method that only may fit. Those
 * of libraries, such as LINQ's `Contains`, stand in for the instance method and do the same.
 */
function isRival({ member }: FoundMember): boolean {
  return member.declaration !== undefined;
}

/** A call that the language makes by itself, such as an initializer's `Add`. */
export function resolveOnValue(
  binder: Binder,
  at: Node,
  type: Type,
  name: string,
  operands: readonly Operand[],
): readonly Invocation[] {
  if (type.kind === "unknown") return [];
  const lookup = lookupMembers(type, name, binder.compilation.typeAround(at));
  const receiver = { value: undefined, type };
  const group: MethodGroup = {
    ...lookup,
    kind: "methods",
    name,
    typeArguments: [],
    wants: "instance",
    receiver,
  };
  return resolveGroup(binder, at, group, operands);
}

/** Calls the constructors, indexers or methods of one name. */
export function invoke(
  binder: Binder,
  at: Node,
  type: Type,
  name: string,
  operands: readonly Operand[],
): ValueBinding {
  const found = lookupMembers(type, name, binder.compilation.typeAround(at)).members;
  const members = name === ".ctor" ? found.filter(({ container }) => container === type) : found;
  const request = { members, operands, typeArguments: [], isReduced: false };
  return bindInvocations(binder, resolveOverloads(binder, request).invocations);
}

/** Where several overloads remain, their result type is still known if they agree on it. */
export function bindInvocations(binder: Binder, invocations: readonly Invocation[]): ValueBinding {
  const [first] = invocations;
  if (!first) return UNBOUND;
  const type = agreedType(invocations.map((invocation) => invocation.type));
  if (invocations.length > 1) return { kind: "value", type, symbol: UNKNOWN, invocations };

  for (const { operand, type: parameterType } of first.passed) {
    if (operand.value?.kind !== "lambda") continue;
    binder.settle(operand.value, delegateSignatureOf(parameterType)?.parameterTypes ?? []);
  }
  return { kind: "value", type, symbol: first.member, invocations };
}

export function bindElementAccess(binder: Binder, node: ElementAccess): Binding {
  const type = receiverTypeOf(binder, node);
  if (type.kind === "dynamic") return valueOf(type);
  if (type.kind === "pointer") return valueOf(type.element);

  const [first] = node.args;
  const index = first && node.args.length === 1 ? binder.typeOf(first.value) : UNKNOWN;
  const isRange = isType(index, "System.Range");
  if (type.kind === "array") return valueOf(isRange ? type : type.element);

  if (index.kind === "dynamic") return valueOf(index);
  const declared = invoke(binder, node, type, "this[]", node.args);
  if (declared.invocations || !(isRange || isType(index, "System.Index"))) return declared;

  // `^1` and `1..` work on anything with an `int` indexer or a `Slice`.
  const int = { value: undefined, type: keywordType("int") };
  if (!isRange) return invoke(binder, node, type, "this[]", [int]);
  return invoke(binder, node, type, keywordOf(type) === "string" ? "Substring" : "Slice", [
    int,
    int,
  ]);
}
