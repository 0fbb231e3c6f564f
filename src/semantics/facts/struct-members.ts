import { hasModifier, isKind } from "../../syntax/navigation.ts";
import type { Expression, Node } from "../../syntax/nodes/index.ts";
import { assumptionsAt } from "../flow/conditions.ts";
import { dereferenceOf } from "../flow/dereference.ts";
import { isOnSelf } from "../flow/places.ts";
import { accessOf } from "../flow/usage.ts";
import type { Model } from "../model.ts";
import { question } from "../question.ts";
import { isMember, isMemberOf, type CodeSymbol, type MemberSymbol } from "../symbols/symbols.ts";
import { categoryOf } from "../types/hierarchy.ts";
import { codeOf, isIterator, ownNodesOf } from "./bodies.ts";
import { memberEffectsOf } from "./construction.ts";
import { resultsOf } from "./results.ts";
import { effectOnThis } from "./this-effects.ts";

// How the members of a struct stand to the fields that hold its state.

/** An instance field or auto-property. */
export function isInstanceState(symbol: CodeSymbol): boolean {
  if (!isMember(symbol) || symbol.isStatic) return false;
  return symbol.kind === "field" || (symbol.kind === "property" && symbol.isAuto);
}

/** The state that reading this member hands back as it is: itself, or the `_x` of `X => _x`. */
export function stateBehind(model: Model, member: CodeSymbol): MemberSymbol | undefined {
  if (isMember(member) && isInstanceState(member)) return member;
  if (member.kind !== "property") return undefined;
  if (isMemberOf(member, "System.Collections.Generic.KeyValuePair`2")) return member;

  const code = codeOf(member);
  const isOneStep = code?.body?.kind !== "block" || code.body.statements.length === 1;
  const [result, another] = code && isOneStep ? resultsOf(code) : [];
  if (!result || another || !isOnSelf(result) || isKind(result.parent, ["conditional", "binary"]))
    return undefined;
  const state = model.symbolOf(result);
  return isMember(state) && isInstanceState(state) ? state : undefined;
}

/** Whether using `member` is known to leave `state` alone; without one, to leave the whole struct alone. */
export function keepsMember(
  model: Model,
  member: CodeSymbol,
  accessor: "get" | "set",
  state: MemberSymbol | undefined,
): boolean {
  if (!isMember(member)) return false;
  if (isInstanceState(member))
    return state !== undefined && !member.owner.attributes.has("StructLayout");
  if (member.kind === "method" && member.isExtension)
    return member.parameters[0]?.refKind !== "ref";
  if (effectOnThis(model, member, accessor).kind === "none") return true;

  const code = codeOf(member, accessor);
  if (!code || !state) return false;
  const { written, isOpen } = memberEffectsOf(model, code);
  return (
    !isOpen &&
    !written.has(state) &&
    categoryOf(state.type) !== "unknown" &&
    !isStructWithParts(state)
  );
}

function isStructWithParts({ type }: MemberSymbol): boolean {
  return type.kind === "struct" && type.definition.declarations.length > 0;
}

export interface StateRead {
  readonly state: MemberSymbol;
  readonly at: Expression;
}

/** The fields that a method or getter reads before any test, and never sets. */
export const unconditionalReadsOf = question(
  [],
  (model, member: MemberSymbol): readonly StateRead[] => {
    const code = member.isStatic ? undefined : codeOf(member);
    if (
      !code ||
      code.kind === "topLevel" ||
      hasModifier(code, "async") ||
      isIterator(model, code) !== "no"
    )
      return [];
    const { written } = memberEffectsOf(model, code);
    if (ownNodesOf(code, "try").length > 0) return [];

    return ownNodesOf(code, "name", "member").flatMap((at) => {
      const state =
        isOnSelf(at) && accessOf(at) === "read" && stateBehind(model, model.symbolOf(at));
      if (!state || written.has(state) || assumptionsAt(model, at).length > 0) return [];
      return [{ state, at }];
    });
  },
);

/** The use that throws when this member of a struct is null. */
export function failingUseOf(model: Model, read: Expression): Node | undefined {
  const isReference = categoryOf(model.typeOf(read)) === "reference";
  return isReference && !read.isForgiven ? dereferenceOf(model, read) : undefined;
}
