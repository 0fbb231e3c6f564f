import type { Expression, Node } from "../../../syntax/nodes/index.ts";
import { descendantsOf } from "../../../syntax/traversal.ts";
import { isNullConstant } from "../../flow/null-tests.ts";
import { isOnSelf } from "../../flow/places.ts";
import { accessOf, isWritten } from "../../flow/usage.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import type { Verdict } from "../../answers.ts";
import { inherits } from "../../symbols/member-lookup.ts";
import { mayBeUsedUnseen } from "../../symbols/source-definition.ts";
import {
  isMember,
  isOverridable,
  type MemberSymbol,
  type MethodSymbol,
} from "../../symbols/symbols.ts";
import { baseClassOf } from "../../types/hierarchy.ts";
import { isNamed, isType } from "../../types/types.ts";
import { codeOf, codeRunBy } from "../members/bodies.ts";

/** The `= value` of a field or auto-property. */
export function initializerOf({ declaration }: MemberSymbol): Expression | undefined {
  return declaration?.kind === "variable" || declaration?.kind === "property"
    ? declaration.initializer
    : undefined;
}

/** The constructor that this one runs first; `none` above `object` and for a struct's own. */
export function chainedConstructorOf(
  model: Model,
  constructor: MethodSymbol,
): MethodSymbol | "none" | "unknown" {
  const { declaration, owner } = constructor;
  let call: Node | undefined;
  if (declaration?.kind === "constructor") call = declaration.initializer;
  if (declaration?.kind === "typeDeclaration") call = declaration.baseCall;
  if (call) {
    const target = model.targetOf(call);
    return target.kind === "method" ? target : "unknown";
  }

  const base = owner.base();
  if (owner.kind !== "class" || !base || isType(base, "System.Object")) return "none";
  const candidates = (isNamed(base) ? base.definition.membersNamed(".ctor") : [])
    .filter((member) => member.kind === "method")
    .filter(({ parameters }) => parameters.every((one) => one.isOptional || one.isParams));
  return candidates.find(({ parameters }) => parameters.length === 0) ?? candidates[0] ?? "unknown";
}

/** Whether a field or auto-property has a value that is not null before any constructor's body runs. */
export function startsWithValue(model: Model, member: MemberSymbol): boolean {
  const initializer = initializerOf(member);
  if (initializer) return !isNullConstant(model, initializer);
  return member.declaration?.kind === "parameter";
}

/**
 * Whether making an object with this constructor may give a field or auto-property a value: by its
 * initializer, in the chain of constructors, or in a method or setter that they call.
 */
export function isSetByConstructor(
  model: Model,
  constructor: MethodSymbol,
  member: MemberSymbol,
): Verdict {
  return startsWithValue(model, member) ? "yes" : isSetInChain(model, constructor, member);
}

/** Like `isSetByConstructor`, but the member's initializer does not count. */
export function isSetInChain(
  model: Model,
  constructor: MethodSymbol,
  member: MemberSymbol,
): Verdict {
  if (!member.declaration) return "unknown";
  const chain = constructorChainOf(model, constructor);
  const effects = chain.flatMap((link) => {
    const code = codeOf(link);
    return code ? memberEffectsOf(model, code) : [];
  });
  if (effects.some(({ written }) => written.has(member))) return "yes";

  // A base of the member's own type does not know of it, and reaches it only through an override.
  const knowing = chain.filter(({ owner }) => inherits(owner.self, member.owner));
  const last = knowing.at(-1);
  if (last?.owner !== member.owner || delegatesUnseen(model, last)) return "unknown";
  const isOpen = knowing.some((link) => mayWriteUnseen(model, link, member));
  return isOpen || member.modifiers.has("override") ? "unknown" : "no";
}

/** The constructor itself, then those that it runs first, as far as they can be told. */
export function constructorChainOf(model: Model, constructor: MethodSymbol): MethodSymbol[] {
  const chain = new Set([constructor]);
  for (const link of chain) {
    const next = chainedConstructorOf(model, link);
    if (typeof next !== "string") chain.add(next);
  }
  return [...chain];
}

function delegatesUnseen(model: Model, constructor: MethodSymbol): boolean {
  const { declaration } = constructor;
  const delegates =
    declaration?.kind === "constructor" && declaration.initializer?.keyword === "this";
  return delegates && chainedConstructorOf(model, constructor) === "unknown";
}

function mayWriteUnseen(model: Model, constructor: MethodSymbol, member: MemberSymbol): boolean {
  const { owner, declaration } = constructor;
  const code = codeOf(constructor);
  if (code ? memberEffectsOf(model, code).isOpen : declaration?.kind === "constructor") return true;
  if (mayBeUsedUnseen(owner, member.name)) return true;
  if (isType(baseClassOf(owner.self), "System.Object")) return false;
  return owner.members().some((candidate) => {
    const body = candidate.modifiers.has("override") ? codeOf(candidate) : undefined;
    return body !== undefined && memberEffectsOf(model, body).written.has(member);
  });
}

/** What code does to the members of `this`, itself and through the methods and accessors that it runs. */
export interface MemberEffects {
  /** Each member with its first write; writes of null do not count. */
  readonly written: ReadonlyMap<MemberSymbol, Node>;
  readonly read: ReadonlyMap<MemberSymbol, Node>;
  /** Whether `this` reaches code that cannot be followed, which may do anything to it. */
  readonly isOpen: boolean;
}

const OPEN: MemberEffects = { written: new Map(), read: new Map(), isOpen: true };

export const memberEffectsOf = question(OPEN, (model, root: Node): MemberEffects => {
  const written = new Map<MemberSymbol, Node>();
  const read = new Map<MemberSymbol, Node>();
  let isOpen = false;

  const reached = new Set<Node>([root]);
  for (const code of reached) {
    for (const node of descendantsOf(code)) {
      if (node.kind === "this") {
        isOpen ||= node.parent?.kind !== "member" && node.parent?.kind !== "element";
      }
      if ((node.kind !== "name" && node.kind !== "member") || !isOnSelf(node)) continue;
      const member = model.symbolOf(node);
      if (member.kind === "unknown") isOpen ||= node.parent?.kind === "call";
      if (!isMember(member) || member.isStatic || accessOf(node) === "nameof") continue;

      if (isWritten(node) && !isSetToNull(model, node) && !written.has(member)) {
        written.set(member, node);
      }
      if (accessOf(node) !== "write" && !read.has(member)) read.set(member, node);
      for (const callee of codeRunBy(member, node)) reached.add(callee);
      const isVirtualCall = member.kind === "method" && isOverridable(member);
      isOpen ||= isVirtualCall && !(node.kind === "member" && node.receiver.kind === "base");
    }
  }
  return { written, read, isOpen };
});

export function isSetToNull(model: Model, { parent }: Node): boolean {
  return parent?.kind === "assignment" && isNullConstant(model, parent.value);
}
