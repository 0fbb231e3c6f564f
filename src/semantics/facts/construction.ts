import type { Expression, FunctionNode, Node } from "../../syntax/nodes/index.ts";
import { descendantsOf } from "../../syntax/traversal.ts";
import { isNullConstant } from "../flow/null-tests.ts";
import { isOnSelf } from "../flow/places.ts";
import { accessOf, isWritten } from "../flow/usage.ts";
import type { Model } from "../model.ts";
import { question } from "../question.ts";
import type { Verdict } from "../answers.ts";
import { mayBeUsedUnseen } from "../symbols/source-definition.ts";
import {
  isMember,
  isOverridable,
  type MemberSymbol,
  type MethodSymbol,
} from "../symbols/symbols.ts";
import { isNamed, isType } from "../types/types.ts";
import { codeOf } from "./bodies.ts";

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

/**
 * Whether making an object with this constructor may give a field or auto-property a value: by its
 * initializer, in the chain of constructors, or in a method or setter that they call.
 */
export function isSetByConstructor(
  model: Model,
  constructor: MethodSymbol,
  member: MemberSymbol,
): Verdict {
  const initializer = initializerOf(member);
  if (initializer && !isNullConstant(model, initializer)) return "yes";
  if (member.declaration?.kind === "parameter") return "yes";
  if (!member.declaration) return "unknown";

  let isCertain = true;
  const visited = new Set<MethodSymbol>();
  let current: ReturnType<typeof chainedConstructorOf> = constructor;
  while (typeof current !== "string" && !visited.has(current)) {
    visited.add(current);
    const code = codeOf(current);
    const effects = code && memberEffectsOf(model, code);
    if (effects?.written.has(member)) return "yes";
    const isUnread = current.declaration?.kind === "constructor" && !code;
    if (isUnread || effects?.isOpen || mayBeUsedUnseen(current.owner, member.name))
      isCertain = false;

    const next = chainedConstructorOf(model, current);
    // A base of the member's own type does not know of it.
    if (
      current.owner === member.owner &&
      (typeof next === "string" || next.owner !== member.owner)
    ) {
      return isCertain ? "no" : "unknown";
    }
    current = next;
  }
  return "unknown";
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

export const memberEffectsOf = question(OPEN, (model, root: FunctionNode): MemberEffects => {
  const written = new Map<MemberSymbol, Node>();
  const read = new Map<MemberSymbol, Node>();
  let isOpen = false;

  const reached = new Set([root]);
  for (const code of reached) {
    for (const node of descendantsOf(code.body ?? code)) {
      if (node.kind === "this")
        isOpen ||= node.parent?.kind !== "member" && node.parent?.kind !== "element";
      if ((node.kind !== "name" && node.kind !== "member") || !isOnSelf(node)) continue;
      const member = model.symbolOf(node);
      if (member.kind === "unknown") isOpen ||= node.parent?.kind === "call";
      if (!isMember(member) || member.isStatic || accessOf(node) === "nameof") continue;

      if (isWritten(node) && !isSetToNull(model, node) && !written.has(member))
        written.set(member, node);
      if (accessOf(node) !== "write" && !read.has(member)) read.set(member, node);
      const callee = codeOf(member, isWritten(node) ? "set" : "get");
      if (callee) reached.add(callee);
      const isVirtualCall = member.kind === "method" && isOverridable(member);
      isOpen ||= isVirtualCall && !(node.kind === "member" && node.receiver.kind === "base");
    }
  }
  return { written, read, isOpen };
});

function isSetToNull(model: Model, { parent }: Node): boolean {
  return parent?.kind === "assignment" && isNullConstant(model, parent.value);
}
