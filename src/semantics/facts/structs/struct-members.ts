import { enclosing, hasModifier, isKind } from "../../../syntax/navigation.ts";
import type { Expression, Node, TypeDeclaration } from "../../../syntax/nodes/index.ts";
import { assumptionsAt } from "../../flow/conditions.ts";
import { isOnEveryPath } from "../../flow/control-flow.ts";
import { dereferenceOf, operandThatMustExist } from "../../flow/dereference.ts";
import { isOnSelf } from "../../flow/places.ts";
import { accessOf } from "../../flow/usage.ts";
import { isReassigned, usesOfVariable } from "../../flow/uses.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import {
  isMember,
  isMemberOf,
  type CodeSymbol,
  type MemberSymbol,
  type ParameterSymbol,
  type TypeDefinition,
} from "../../symbols/symbols.ts";
import { categoryOf } from "../../types/hierarchy.ts";
import { codeOf, isIterator, ownNodesOf } from "../members/bodies.ts";
import { memberEffectsOf } from "../construction/construction.ts";
import { resultsOf } from "../members/results.ts";
import { effectOnThis } from "./this-effects.ts";

// How the members of a struct stand to the fields that hold its state.

/** A field, an auto-property, or a primary constructor's parameter that the struct's members use. */
export type State = MemberSymbol | ParameterSymbol;

/** An instance field or auto-property. */
export function isInstanceState(symbol: CodeSymbol): boolean {
  if (!isMember(symbol) || symbol.isStatic) return false;
  return symbol.kind === "field" || (symbol.kind === "property" && symbol.isAuto);
}

/** The state that reading this member hands back as it is: itself, or the `_x` of `X => _x`. */
export function stateBehind(model: Model, member: CodeSymbol): State | undefined {
  if (member.kind !== "property") return isState(member) ? member : undefined;
  if (member.isAuto) return member.isStatic ? undefined : member;
  if (isMemberOf(member, "System.Collections.Generic.KeyValuePair`2")) return member;

  const code = codeOf(member);
  const isOneStep = code?.body?.kind !== "block" || code.body.statements.length === 1;
  const [result, another] = code && isOneStep ? resultsOf(code) : [];
  if (!result || another || !isOnSelf(result) || isKind(result.parent, ["conditional", "binary"])) {
    return undefined;
  }
  const state = model.symbolOf(result);
  return isState(state) ? state : undefined;
}

function isState(symbol: CodeSymbol): symbol is State {
  if (symbol.kind === "parameter") return symbol.declaration?.parent?.kind === "typeDeclaration";
  return isInstanceState(symbol);
}

/** Whether using `member` is known to leave `state` alone; without one, to leave the whole struct alone. */
export function keepsMember(
  model: Model,
  member: CodeSymbol,
  accessor: "get" | "set",
  state: State | undefined,
): boolean {
  if (!isMember(member)) return false;
  if (isInstanceState(member)) {
    return state !== undefined && !member.owner.attributes.has("StructLayout");
  }
  if (member.kind === "method" && member.isExtension) {
    return member.parameters[0]?.refKind !== "ref";
  }
  if (effectOnThis(model, member, accessor).kind === "none") return true;

  const code = codeOf(member, accessor);
  if (!code || !state || state.kind === "parameter") return false;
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

/** By its declarations alone, which spares reading the methods of vectors, colours and the like. */
export const mayHoldReference = question(true, (_, struct: TypeDefinition): boolean => {
  const hasPrimaryConstructor = struct.declarations.some(
    ({ parameters }) => parameters !== undefined,
  );
  if (struct.declarations.length === 0 || hasPrimaryConstructor) return hasPrimaryConstructor;
  return struct
    .members()
    .some((member) => isInstanceState(member) && categoryOf(member.type) === "reference");
});

export interface StateRead {
  readonly state: State;
  readonly at: Expression;
}

/** The state that a method or getter reads on every path, untested, and never sets. */
export const unconditionalReadsOf = question(
  [],
  (model, member: MemberSymbol): readonly StateRead[] => {
    const code = member.isStatic ? undefined : codeOf(member);
    if (!code || code.kind === "topLevel" || hasModifier(code, "async")) return [];
    if (isIterator(model, code) !== "no" || ownNodesOf(code, "try").length > 0) return [];

    const { written } = memberEffectsOf(model, code);
    const uses = ownNodesOf(code, "name", "member").filter(
      (at) => isOnSelf(at) && accessOf(at) === "read",
    );
    const reads = uses.flatMap((at) => {
      const symbol = model.symbolOf(at);
      const state = stateBehind(model, symbol);
      const inner = !state && isMember(symbol) ? unconditionalReadsOf(model, symbol) : [];
      const found = state ? [{ state, at }] : inner;
      return found.length > 0 && isUnconditional(model, at) ? found : [];
    });
    return reads.filter(({ state }) =>
      state.kind === "parameter" ? isReassigned(model, state) === "no" : !written.has(state),
    );
  },
);

/** An argument check that throws does not count as a way round. A test of the struct's state does. */
function isUnconditional(model: Model, read: Expression): boolean {
  const assumptions = assumptionsAt(model, read);
  if (assumptions.length === 0 && !enclosing(read, "foreach")) return true;
  const isOfStruct = (node: Node) => {
    const symbol = model.symbolOf(node);
    return node.kind === "this" || (isMember(symbol) && !symbol.isStatic) || isState(symbol);
  };
  if (assumptions.some(({ subject }) => ownNodesOf(subject, "name", "this").some(isOfStruct))) {
    return false;
  }
  return isOnEveryPath(model, read);
}

/** The use that throws when this member of a struct is null, also by way of a local. */
export function failingUseOf(model: Model, read: Expression): Node | undefined {
  const isHeld = read.parent?.kind === "variable";
  if (!isHeld && operandThatMustExist(read.parent) !== read) return undefined;
  if (read.isForgiven || categoryOf(model.typeOf(read)) !== "reference") return undefined;
  if (!isHeld) return dereferenceOf(model, read);

  const local = model.symbolDeclaredBy(read.parent);
  const [first] = local.kind === "local" && !local.refKind ? usesOfVariable(model, local) : [];
  const isUsedAtOnce =
    first &&
    !first.isForgiven &&
    assumptionsAt(model, first).length === assumptionsAt(model, read).length;
  return isUsedAtOnce ? dereferenceOf(model, first) : undefined;
}

/** The struct that this declaration declares, or is a part of. */
export function structDeclaredBy(model: Model, node: TypeDeclaration): TypeDefinition | undefined {
  return node.keyword === "struct" ? model.compilation.definitionOf(node) : undefined;
}
