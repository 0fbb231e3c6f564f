import { isKind } from "../../../syntax/navigation.ts";
import type { Expression, Node, NodeOf, ObjectCreation } from "../../../syntax/nodes/index.ts";
import { assumptionsAt } from "../../flow/conditions.ts";
import { canReach, graphAround } from "../../flow/control-flow.ts";
import type { Step } from "../../flow/graph.ts";
import { isOnSelf } from "../../flow/places.ts";
import { accessOf, callOf, destinationOf, isWritten, receiverOf } from "../../flow/usage.ts";
import { isCapturedAt, isReassigned, usesOfMember, usesOfVariable } from "../../flow/uses.ts";
import { originsOf } from "../../flow/values.ts";
import type { Model } from "../../model.ts";
import { namesAround } from "../../scopes/locals.ts";
import { mayBeUsedUnseen } from "../../symbols/source-definition.ts";
import {
  isMember,
  isVariable,
  type MemberSymbol,
  type ParameterSymbol,
  type VariableSymbol,
} from "../../symbols/symbols.ts";
import { isNullable } from "../../types/built-in.ts";
import { categoryOf } from "../../types/hierarchy.ts";
import { isInAssertion } from "../intent/assertions.ts";
import { argumentsPassedTo } from "../members/call-sites.ts";
import { initializerOf } from "../construction/construction.ts";
import { keepsMember, stateBehind, type State } from "./struct-members.ts";
import { writerOf } from "./this-effects.ts";
import { isGuardedAgainstZero } from "./zero-guards.ts";

/** Whether this `new S()` only zeroes the struct, because `S` declares no parameterless constructor. */
export function runsNoConstructor(model: Model, creation: ObjectCreation): boolean {
  const type = creation.args.length === 0 ? model.typeOf(creation) : undefined;
  if (type?.kind !== "struct" || isNullable(type)) return false;
  const { declarations, showsAllMembers } = type.definition;
  const constructor = model.targetOf(creation);
  const isImplied =
    constructor.kind === "method" &&
    !constructor.declaration &&
    constructor.parameters.length === 0;
  return isImplied && (showsAllMembers || declarations.length === 0);
}

/**
 * Why a member of this struct is still zero where it is read: the `default`, the `new S()` that runs
 * no constructor, the `new S[n]`, or the declaration of a field that nothing sets. Without a member,
 * the question is about the whole struct. Undefined when it may have been set, or has been tested.
 */
export function zeroingOf(model: Model, struct: Expression, member?: State): Node | undefined {
  return new ZeroSearch(model, member).inValue(struct);
}

/** False where `zeroingOf` has nothing to follow, which is told without the cost of a type. */
export function mayBeZeroed(model: Model, value: Expression): boolean {
  if (isKind(value, ["member", "element"])) {
    return isOnSelf(value) || mayBeZeroed(model, value.receiver);
  }
  if (value.kind !== "name") return isKind(value, ["default", "objectCreation", "arrayCreation"]);
  const declaration = namesAround(value).declarationOf(value);
  if (declaration?.kind !== "variable" || !isKind(declaration.initializer, ["call", "await"])) {
    return true;
  }
  const local = model.symbolDeclaredBy(declaration);
  return !isVariable(local) || isReassigned(model, local) !== "no";
}

const AGGREGATES = ["Sum", "Average", "Min", "Max", "Any", "All", "Count"];
const ENUMERATING = new Set([...AGGREGATES, "ToList", "ToArray"]);

/** The `all` of `all.Sum(one => …)` or `all.Select(one => …).ToList()`, which run the lambda at once. */
function arrayWalkedBy(model: Model, lambda: Node | undefined): Expression | undefined {
  const call = lambda?.kind === "lambda" ? lambda.parent?.parent : undefined;
  if (call?.kind !== "call") return undefined;
  const isEnumerated = call.parent?.kind === "member" && ENUMERATING.has(call.parent.name);
  const walkers = isEnumerated ? [...AGGREGATES, "Select", "Where"] : AGGREGATES;
  return model.calls(call, "System.Linq.Enumerable", ...walkers) ? receiverOf(call) : undefined;
}

/** `Items = { 1 }` reads the member and leaves it as it is. */
function fillsExistingObject(model: Model, entry: Node): boolean {
  if (entry.kind !== "memberInitializer" || entry.value.kind !== "objectInitializer") return false;
  const state = stateBehind(model, model.symbolOf(entry));
  return state !== undefined && categoryOf(state.type) === "reference";
}

/** Copies of copies are rare, and a loop could lead the search round for ever. */
const MAX_COPIES = 4;
const SIZES = new Set(["Length", "LongLength", "GetLength"]);
const EQUALITIES = new Set(["==", "!="]);

class ZeroSearch {
  private copies = 0;

  constructor(
    private readonly model: Model,
    private readonly member: State | undefined,
  ) {}

  /** `value` is the struct, or an array of such structs. */
  inValue(value: Expression): Node | undefined {
    switch (value.kind) {
      case "default":
        return this.model.typeOf(value).kind === "struct" ? value : undefined;
      case "objectCreation":
        return runsNoConstructor(this.model, value) && !this.isSetIn(value) ? value : undefined;
      case "arrayCreation":
        return !value.initializer && this.model.typeOf(value).kind !== "pointer"
          ? value
          : undefined;
      case "with":
        return this.isSetIn(value) ? undefined : this.inValue(value.operand);
      case "element":
        return this.inArray(value.receiver);
      case "name":
      case "member":
        return this.copies++ < MAX_COPIES ? this.inNamed(value) : undefined;
      default:
        return undefined;
    }
  }

  /** An array that has another name can be filled later, under that name. */
  private inAssigned(value: Expression): Node | undefined {
    const isAlias = value.kind !== "arrayCreation" && this.model.typeOf(value).kind === "array";
    return isAlias ? undefined : this.inValue(value);
  }

  private inArray(array: Expression): Node | undefined {
    const type = this.model.typeOf(array);
    return type.kind === "array" && type.element.kind === "struct"
      ? this.inValue(array)
      : undefined;
  }

  private isSetIn({ initializer }: NodeOf<"objectCreation" | "with">): boolean {
    return (initializer?.entries ?? []).some((entry) => {
      if (this.member && fillsExistingObject(this.model, entry)) return false;
      const target = this.model.symbolOf(entry);
      return target === this.member || !keepsMember(this.model, target, "set", this.member);
    });
  }

  private inNamed(read: Expression): Node | undefined {
    const symbol = this.model.symbolOf(read);
    if (isVariable(symbol)) {
      const isAlias = symbol.kind === "local" && symbol.refKind !== undefined;
      return isAlias ? this.inAlias(read, symbol) : this.inVariable(read, symbol);
    }
    if (symbol.kind !== "field" && !(symbol.kind === "property" && symbol.isAuto)) return undefined;
    if (read.kind === "member" && !isOnSelf(read)) {
      const isEmbedded =
        this.model.typeOf(read).kind === "struct" &&
        this.model.typeOf(read.receiver).kind === "struct";
      return isEmbedded && !symbol.isStatic && !this.isTested(read)
        ? new ZeroSearch(this.model, symbol).inValue(read.receiver)
        : undefined;
    }
    return this.inField(read, symbol);
  }

  private inVariable(read: Expression, variable: VariableSymbol): Node | undefined {
    const source = this.sourceOf(read, variable);
    if (!source) return undefined;
    const uses = usesOfVariable(this.model, variable).filter((use) => accessOf(use) !== "write");
    return this.mayChangeBefore(read, variable, uses) || this.isTested(read) ? undefined : source;
  }

  /** After `ref var first = ref all[0];` the struct can be set under either name. */
  private inAlias(read: Expression, alias: VariableSymbol): Node | undefined {
    const reference = alias.kind === "local" ? alias.declaration.initializer : undefined;
    if (reference?.kind !== "ref") return undefined;
    const { operand } = reference;
    const holder = operand.kind === "element" ? operand.receiver : operand;
    const original = this.model.symbolOf(holder);
    const otherUses = isVariable(original)
      ? usesOfVariable(this.model, original).filter((use) => use !== holder)
      : [];
    const uses = [...usesOfVariable(this.model, alias), ...otherUses];
    if (this.mayChangeBefore(read, alias, uses) || this.isTested(read)) return undefined;

    // Flow analysis does not follow a variable that has an alias.
    const isUnwritten =
      original.kind === "local" && !original.refKind && !otherUses.some(isWritten);
    const initializer = isUnwritten && holder === operand && original.declaration.initializer;
    return this.inValue(initializer || operand);
  }

  private mayChangeBefore(
    read: Expression,
    variable: VariableSymbol,
    uses: readonly Expression[],
  ): boolean {
    const graph = graphAround(this.model, read);
    return uses.some((use) => {
      const change = use === read ? undefined : this.possibleChangeAt(use);
      if (!change || isCapturedAt(variable, use)) return change !== undefined;
      return this.mayPrecede(change, read) && canReach(graph, { from: change, to: read }) !== "no";
    });
  }

  /** A write that can come only after the read does not help the first time round a loop. */
  private mayPrecede(write: Node, read: Expression): boolean {
    const avoiding = ({ node }: Step) => node === read;
    return canReach(graphAround(this.model, read), { from: "entry", to: write, avoiding }) !== "no";
  }

  private sourceOf(read: Expression, variable: VariableSymbol): Node | undefined {
    const origins = originsOf(this.model, read);
    const [origin, another] = origins.filter(
      (one) => origins.length === 1 || !("at" in one) || this.mayPrecede(one.at, read),
    );
    if (!origin || another) return undefined;
    if (origin.kind === "assigned") return this.inAssigned(origin.value);

    if (origin.kind === "incoming") {
      return variable.kind === "parameter" ? this.inParameter(read, variable) : undefined;
    }

    const { declaration } = variable;
    const loop = declaration?.parent?.parent;
    return loop?.kind === "foreach" && loop.target === declaration?.parent
      ? this.inArray(loop.source)
      : undefined;
  }

  /** What a caller passes or omits matters only if no test of another argument can avoid the read. */
  private inParameter(read: Expression, parameter: ParameterSymbol): Node | undefined {
    const { declaration } = parameter;
    if (parameter.refKind && parameter.refKind !== "in") return undefined;
    const summed = arrayWalkedBy(this.model, declaration?.parent);
    if (summed) return this.inArray(summed);
    if (declaration?.kind !== "parameter" || isCapturedAt(parameter, read)) return undefined;
    const tests = assumptionsAt(this.model, read);
    if (tests.some(({ subject }) => subject.parent?.kind !== "for")) return undefined;

    const passed = argumentsPassedTo(this.model, parameter).filter(
      (argument) => !isInAssertion(argument) && !this.isArrayInField(argument),
    );
    const values = declaration.defaultValue ? [declaration.defaultValue, ...passed] : passed;
    const { copies } = this;
    for (const value of values) {
      this.copies = copies;
      const zeroing = this.inValue(value);
      if (zeroing) return zeroing;
    }
    return undefined;
  }

  /** The method that it is passed to may fill it for the next call. */
  private isArrayInField(value: Expression): boolean {
    return this.model.typeOf(value).kind === "array" && isMember(this.model.symbolOf(value));
  }

  /** A private field or get-only property that is given no value, or only a zeroed one, and is never changed. */
  private inField(read: Expression, field: MemberSymbol): Node | undefined {
    const { owner, declaration } = field;
    const isClosed =
      field.accessibility === "private" || (field.kind === "property" && !field.hasSetter);
    if (!isClosed || !declaration || declaration.kind === "parameter" || field.refKind) {
      return undefined;
    }
    // Any caller can fill the array that a public property hands out.
    if (field.accessibility !== "private" && field.type.kind === "array") return undefined;
    // Serializers and native code fill fields without naming them.
    if (field.attributes.size + owner.attributes.size > 0 || mayBeUsedUnseen(owner, field.name)) {
      return undefined;
    }

    const initializer = initializerOf(field);
    const values = initializer ? [initializer] : [];
    for (const use of usesOfMember(this.model, field)) {
      if (use.kind === "memberInitializer") return undefined;
      if (accessOf(use) === "write" && use.parent?.kind === "assignment") {
        values.push(use.parent.value);
      } else if (use !== read && this.possibleChangeAt(use)) return undefined;
    }
    const [value, another] = values;
    if (another || value?.isForgiven || this.isTested(read)) return undefined;
    if (value) return this.inAssigned(value);
    return this.model.typeOf(read).kind === "struct" ? declaration : undefined;
  }

  /** Where the code around a use may set the member, or look at it in order to guard a later use. */
  private possibleChangeAt(use: Expression): Node | undefined {
    const { model } = this;
    const { parent } = use;
    if (isWritten(use)) return writerOf(use);
    if (model.typeOf(use).kind === "array") {
      if (parent?.kind === "element") return this.possibleChangeAt(parent);
      const isHarmless =
        parent?.kind === "foreach" || (parent?.kind === "member" && SIZES.has(parent.name));
      return isHarmless ? undefined : use;
    }
    if (!isKind(parent, ["member", "element"])) return undefined;

    const target = model.symbolOf(parent);
    const call = callOf(parent);
    if (target === this.member) return this.possibleChangeOfMember(parent);
    if (keepsMember(model, target, isWritten(parent) ? "set" : "get", this.member)) {
      return undefined;
    }
    return isWritten(parent) ? writerOf(parent) : (call ?? parent);
  }

  private possibleChangeOfMember(access: Expression): Node | undefined {
    if (isWritten(access)) return writerOf(access);
    const { parent } = access;
    const isTest =
      parent?.kind === "is" || (parent?.kind === "binary" && EQUALITIES.has(parent.operator));
    const hasParts =
      this.model.typeOf(access).kind === "struct" && destinationOf(access).kind === "receiver";
    return isTest || hasParts ? access : undefined;
  }

  private isTested(read: Expression): boolean {
    return isGuardedAgainstZero(this.model, read, this.member);
  }
}
