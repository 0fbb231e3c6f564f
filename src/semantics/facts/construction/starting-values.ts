import { isKind } from "../../../syntax/navigation.ts";
import type { Expression, MemberAccess, Node } from "../../../syntax/nodes/index.ts";
import { descendantsOf } from "../../../syntax/traversal.ts";
import { isConditionallySkipped } from "../../binding/conditional-access.ts";
import { isOnEveryPath } from "../../flow/control-flow.ts";
import { writesOf } from "../../flow/writes.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import {
  isMember,
  type MemberSymbol,
  type MethodSymbol,
  type TypeDefinition,
} from "../../symbols/symbols.ts";
import { codeOf } from "../members/bodies.ts";
import { chainedConstructorOf, initializerOf, memberEffectsOf } from "./construction.ts";
import {
  failingUseOf,
  isInstanceState,
  stateBehind,
  unconditionalReadsOf,
  type State,
} from "../structs/struct-members.ts";
import { writerOf } from "../structs/this-effects.ts";
import { isZeroValue } from "../structs/zero-values.ts";

/** What a struct would hold, besides zeros, if it were constructed with no arguments. */
export interface StartingValues {
  /** Each with the code that sets it. */
  readonly members: ReadonlyMap<State, Node>;
  /** Whether a nonzero default goes somewhere that is not followed. */
  readonly doesMore: boolean;
}

function constructorsOf(struct: TypeDefinition): MethodSymbol[] {
  return struct.membersNamed(".ctor").filter((member) => member.kind === "method");
}

/** One that takes parameters, and could be called with no arguments if this were a class. */
export function optionalConstructorOf(struct: TypeDefinition): MethodSymbol | undefined {
  return constructorsOf(struct).find(
    ({ parameters, declaration }) =>
      declaration &&
      parameters.length > 0 &&
      parameters.every((one) => one.isOptional || one.isParams),
  );
}

/** By this constructor; for a type, by its initializers and its parameterless constructor. */
export const startingValuesOf = question(
  { members: new Map(), doesMore: false },
  (model, subject: MethodSymbol | TypeDefinition): StartingValues => {
    const struct = subject.kind === "method" ? subject.owner : subject;
    const constructor =
      subject.kind === "method"
        ? subject
        : constructorsOf(struct).find(({ parameters }) => parameters.length === 0);

    const members = new Map<State, Node>();
    for (const member of struct.members().filter(isInstanceState)) {
      const value = initializerOf(member) ?? positionalDefaultOf(member, constructor);
      if (value && isNonZero(model, value, constructor)) members.set(member, value);
    }
    if (!constructor) return { members, doesMore: false };

    const chained = chainedConstructorOf(model, constructor);
    const inherited = typeof chained === "string" ? [] : assignmentsIn(model, chained, constructor);
    for (const [member, at] of [...inherited, ...assignmentsIn(model, constructor, constructor)]) {
      members.set(member, at);
    }

    const hasNonZeroDefault = constructor.parameters.some(
      ({ declaration }) =>
        declaration?.kind === "parameter" &&
        declaration.defaultValue &&
        !isZeroValue(model, declaration.defaultValue),
    );
    return { members, doesMore: hasNonZeroDefault && members.size === 0 };
  },
);

function positionalDefaultOf(
  { declaration }: MemberSymbol,
  constructor: MethodSymbol | undefined,
): Expression | undefined {
  const isOwn =
    declaration?.kind === "parameter" && declaration.parent === constructor?.declaration;
  return isOwn ? declaration.defaultValue : undefined;
}

/** The members that `running` sets to something other than zero, when `called` was called with no arguments. */
function assignmentsIn(model: Model, running: MethodSymbol, called: MethodSymbol): [State, Node][] {
  const code = codeOf(running);
  const targets = code ? [...memberEffectsOf(model, code).written.values()] : [];
  // With no arguments, a loop over `params` or a branch on an argument may well not run.
  const certain = targets.filter(
    (node) => called.parameters.length === 0 || isOnEveryPath(model, node),
  );
  const writes = certain.flatMap((node) =>
    writesOf(writerOf(node)).filter(({ target }) => target === node),
  );
  return writes.flatMap(({ target, value }) => {
    const member = stateBehind(model, model.symbolOf(target));
    const given =
      value && running !== called ? (argumentFor(model, value, called) ?? value) : value;
    const isSet = member !== undefined && (!given || isNonZero(model, given, called));
    return isSet ? [[member, target]] : [];
  });
}

/** For a parameter of the constructor that `caller` chains to, what it is given. */
function argumentFor(
  model: Model,
  value: Expression,
  { declaration }: MethodSymbol,
): Expression | undefined {
  const chain = declaration?.kind === "constructor" ? declaration.initializer : undefined;
  const [invocation] = chain ? model.invocationsOf(chain) : [];
  return invocation?.passed.find(({ parameter }) => parameter === model.symbolOf(value))?.operand
    .value;
}

function isNonZero(
  model: Model,
  value: Expression,
  constructor: MethodSymbol | undefined,
): boolean {
  // With `other` omitted, `other?.Size` is null and `other?.Size ?? 0` is zero.
  if (value.kind === "member" && isConditionallySkipped(value)) {
    return isNonZero(model, value.receiver, constructor);
  }
  if (value.kind === "binary" && value.operator === "??") {
    return [value.left, value.right].some((side) => isNonZero(model, side, constructor));
  }
  const symbol = model.symbolOf(value);
  if (symbol.kind === "parameter" && constructor?.parameters.includes(symbol)) {
    const omitted =
      symbol.declaration?.kind === "parameter" ? symbol.declaration.defaultValue : undefined;
    return !omitted || !isZeroValue(model, omitted);
  }
  // `int X = x;` has no value of its own to miss.
  const needsArgument = descendantsOf(value, "name").some((name) => {
    const used = model.symbolOf(name);
    const isOfConstructor =
      used.kind === "parameter" && used.declaration?.parent?.kind === "typeDeclaration";
    return isOfConstructor && !constructor?.parameters.includes(used);
  });
  return !needsArgument && !isZeroValue(model, value);
}

/** The state that a member access takes on trust: it neither tests it for zero nor throws on it. */
export function stateTrustedBy(model: Model, read: MemberAccess): State[] {
  const member = model.symbolOf(read);
  const state = stateBehind(model, member);
  if (state) return failingUseOf(model, read) || allowsForZero(model, read) ? [] : [state];
  const reads = isMember(member) ? unconditionalReadsOf(model, member) : [];
  const isUnaware = reads.every(({ at }) => !failingUseOf(model, at) && !allowsForZero(model, at));
  return isUnaware ? reads.map((one) => one.state) : [];
}

function allowsForZero(model: Model, read: Expression): boolean {
  const { parent } = read;
  if (parent?.kind === "binary" && ["==", "!="].includes(parent.operator)) {
    return [parent.left, parent.right].some((side) => isZeroValue(model, side));
  }
  const isFlagOfGetter = read.kind === "name" && isKind(parent, ["conditional", "if", "unary"]);
  const isCoalesced = parent?.kind === "binary" && parent.operator === "??";
  return (
    isFlagOfGetter ||
    isCoalesced ||
    parent?.kind === "is" ||
    (parent?.kind === "member" && parent.isConditional)
  );
}
