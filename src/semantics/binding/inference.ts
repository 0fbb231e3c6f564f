import type { Expression } from "../../syntax/nodes/index.ts";
import { UNKNOWN } from "../answers.ts";
import { isNullable, isSpan, isTuple, typeArgumentOf } from "../types/built-in.ts";
import { convertsTo } from "../types/conversions.ts";
import { ancestryOf, categoryOf, supertypesOf } from "../types/hierarchy.ts";
import { distinctTypes } from "../types/identity.ts";
import { delegateSignatureOf, elementTypeOf, type DelegateSignature } from "../types/shapes.ts";
import { asSeenIn, substitute } from "../types/substitution.ts";
import {
  isNamed,
  isType,
  mentions,
  type NamedType,
  type Type,
  type TypeParameter,
} from "../types/types.ts";
import { typeOfOperand } from "./argument-conversions.ts";
import type { Binder } from "./binder.ts";
import type { Operand, PassedArgument } from "./bindings.ts";
import { inferReturnType, returnTypeOfGroup } from "./lambdas.ts";

type BoundKind = "exact" | "lower" | "upper";

/** A lambda or method group whose result can be known only once its parameters are. */
interface PendingFunction {
  readonly value: Expression;
  readonly signature: DelegateSignature;
}

/** Undefined when inference fails. What an unknown type hides is inferred as `unknown`. */
export function inferTypeArguments(
  binder: Binder,
  variables: readonly TypeParameter[],
  container: NamedType,
  passed: readonly PassedArgument[],
): Type[] | undefined {
  // In a recursive call the arguments mention the very parameters that are being inferred.
  const fresh = variables.map((variable) => ({ ...variable }));
  const inference = new Inference(binder, fresh);
  for (const { operand, type } of passed) {
    inference.addOperand(operand, asSeenIn(container, substitute(type, variables, fresh)));
  }
  return inference.solve();
}

class Inference {
  private readonly bounds = new Map<Type, Record<BoundKind, Type[]>>();
  private pending: PendingFunction[] = [];

  constructor(
    private readonly binder: Binder,
    private readonly variables: readonly TypeParameter[],
  ) {
    for (const variable of variables) {
      this.bounds.set(variable, { exact: [], lower: [], upper: [] });
    }
  }

  addOperand(operand: Operand, parameter: Type): void {
    if (!this.isOpen(parameter)) return;
    const { value, refKind } = operand;
    const type = typeOfOperand(this.binder, operand);
    if (type) this.add(type, parameter, refKind === "ref" || refKind === "out" ? "exact" : "lower");
    else if (value) this.addUntyped(value, parameter);
  }

  solve(): Type[] | undefined {
    while (this.pending.length > 0) {
      const next = this.nextFunction();
      if (!next) break;
      this.pending = this.pending.filter((one) => one !== next);
      this.addResultOf(next);
    }
    const types = this.variables.flatMap((variable) => this.fix(variable) ?? []);
    return types.length === this.variables.length ? types : undefined;
  }

  private addUntyped(value: Expression, parameter: Type): void {
    if (value.kind === "collection") {
      const element = elementTypeOf(parameter);
      for (const item of value.elements) {
        if (item.kind !== "spread") this.addOperand({ value: item }, element);
        else this.add(elementTypeOf(this.binder.typeOf(item.operand)), element, "lower");
      }
    } else if (value.kind === "tuple" && isTuple(parameter)) {
      value.elements.forEach((element, i) =>
        this.addOperand(element, typeArgumentOf(parameter, i)),
      );
    }

    const signature = delegateSignatureOf(parameter);
    if (!signature) return;
    if (value.kind === "lambda") {
      if (!value.omitsParameters && value.parameters.length !== signature.parameters.length) return;
      for (const [index, written] of value.parameters.entries()) {
        const target = signature.parameterTypes[index];
        if (written.type && target) this.add(this.binder.typeOfVariable(written), target, "exact");
      }
    }
    this.pending.push({ value, signature });
  }

  /** One whose inputs all have bounds; at best, one whose inputs no other function still feeds. */
  private nextFunction(): PendingFunction | undefined {
    const inputsOf = ({ signature }: PendingFunction) =>
      this.variables.filter((variable) => signature.parameterTypes.some(contains(variable)));
    const ready = this.pending.filter((one) => inputsOf(one).every((input) => this.fix(input)));
    const isFed = (one: PendingFunction) =>
      this.pending.some(
        (other) =>
          other !== one &&
          inputsOf(one).some((input) => contains(input)(other.signature.returnType)),
      );
    return ready.find((one) => !isFed(one)) ?? ready[0];
  }

  private addResultOf({ value, signature }: PendingFunction): void {
    if (!this.isOpen(signature.returnType)) return;
    const fixed = this.variables.map((variable) => this.fix(variable) ?? UNKNOWN);
    const parameterTypes = signature.parameterTypes.map((one) =>
      substitute(one, this.variables, fixed),
    );
    const binding = this.binder.bind(value);
    let result: Type | undefined;
    if (value.kind === "lambda") result = inferReturnType(this.binder, value, parameterTypes);
    else if (binding.kind === "methods") {
      result = returnTypeOfGroup(this.binder, value, binding, { ...signature, parameterTypes });
    }
    if (!result) return;

    // An `async` lambda is said to return a `Task<T>`, but it fits a `ValueTask<T>` too.
    const isValueTask = isType(signature.returnType, "System.Threading.Tasks.ValueTask`1");
    if (isValueTask && isType(result, "System.Threading.Tasks.Task`1")) {
      this.add(typeArgumentOf(result), typeArgumentOf(signature.returnType), "lower");
    } else this.add(result, signature.returnType, "lower");
  }

  private isOpen(type: Type): boolean {
    return mentions(type, (part) => this.bounds.has(part));
  }

  private add(from: Type, to: Type, kind: BoundKind): void {
    if (from.kind === "null" || from.kind === "void" || !this.isOpen(to)) return;
    const bounds = this.bounds.get(to);
    if (bounds) bounds[kind].push(from);
    else if (from.kind === "unknown" || from.kind === "dynamic") this.obscure(to);
    else if (to.kind === "array" || to.kind === "pointer") {
      if (from.kind === to.kind) this.addPart(from.element, to.element, kind);
    } else if (isNamed(to)) this.addNamed(from, to, kind);
  }

  private addNamed(from: Type, to: NamedType, kind: BoundKind): void {
    if (isSpan(to) && (from.kind === "array" || isSpan(from))) {
      this.addPart(elementTypeOf(from), typeArgumentOf(to), kind);
      return;
    }
    const [match, rival] = supertypesOf(from).filter((one) => one.definition === to.definition);
    if (!match && !ancestryOf(from).isComplete) this.obscure(to);
    if (!match || rival) return;

    for (const [index, { variance }] of to.definition.typeParameters.entries()) {
      const source = typeArgumentOf(match, index);
      const target = typeArgumentOf(to, index);
      if (isNullable(to) || isTuple(to)) this.add(source, target, kind);
      else if (variance === "out" || from.kind === "array") this.addPart(source, target, kind);
      else this.addPart(source, target, variance === "in" ? OPPOSITES[kind] : "exact");
    }
  }

  /** Only references vary. */
  private addPart(from: Type, to: Type, kind: BoundKind): void {
    this.add(from, to, categoryOf(from) === "reference" ? kind : "exact");
  }

  private obscure(type: Type): void {
    for (const [variable, bounds] of this.bounds) {
      if (contains(variable)(type)) bounds.lower.push(UNKNOWN);
    }
  }

  private fix(variable: TypeParameter): Type | undefined {
    const { exact = [], lower = [], upper = [] } = this.bounds.get(variable) ?? {};
    const known = (types: Type[]) => types.filter((type) => type.kind !== "unknown");
    const [pinned] = known(exact);
    if (pinned) return pinned;
    // The unknown argument may be the wider one.
    if ([...exact, ...lower].some((type) => type.kind === "unknown")) return UNKNOWN;

    const fitting = distinctTypes([...lower, ...upper]).filter(
      (candidate) =>
        lower.every((bound) => convertsTo(bound, candidate) !== "no") &&
        upper.every((bound) => convertsTo(candidate, bound) !== "no"),
    );
    return fitting.find((one) => fitting.every((other) => convertsTo(other, one) !== "no"));
  }
}

const OPPOSITES = { exact: "exact", lower: "upper", upper: "lower" } as const;

function contains(variable: Type): (type: Type) => boolean {
  return (type) => mentions(type, (part) => part === variable);
}
