import { hasModifier, isFunction, isKind } from "../../syntax/navigation.ts";
import type { Expression, FunctionNode, Lambda } from "../../syntax/nodes/index.ts";
import { isExpression, walk } from "../../syntax/traversal.ts";
import { allOf, UNKNOWN, verdictOf, type Verdict } from "../answers.ts";
import { cached } from "../memo.ts";
import { parametersOf } from "../symbols/member-lookup.ts";
import { isSpan, libraryType, taskResultOf } from "../types/built-in.ts";
import { bestCommonType, isSubtype } from "../types/conversions.ts";
import { agreedType, sameType } from "../types/identity.ts";
import { delegateSignatureOf, type DelegateSignature } from "../types/shapes.ts";
import { asSeenIn } from "../types/substitution.ts";
import { isType, VOID, type Type } from "../types/types.ts";
import { expressionConvertsTo } from "./argument-conversions.ts";
import type { Binder } from "./binder.ts";
import type { Invocation, MethodGroup } from "./bindings.ts";
import { resolveGroup } from "./calls.ts";
import { extensionMethodsAround } from "./extensions.ts";

const returnedValues = new WeakMap<FunctionNode, readonly Expression[]>();

/** The expression body, or the value of each `return` that is the function's own. */
export function returnedValuesOf(node: FunctionNode): readonly Expression[] {
  return cached(returnedValues, node, () => {
    const { body } = node;
    if (body?.kind !== "block") return body ? [body] : [];
    const values: Expression[] = [];
    walk(body, (inner) => {
      if (inner.kind === "return" && inner.value) values.push(inner.value);
      return !isFunction(inner) && !isExpression(inner);
    });
    return values;
  });
}

/** Undefined when the lambda returns only things like `null` that have no type of their own. */
export function inferReturnType(
  binder: Binder,
  lambda: Lambda,
  parameterTypes: readonly Type[],
): Type | undefined {
  if (lambda.returnType) return binder.compilation.resolveType(lambda.returnType);
  const values = returnedValuesOf(lambda);
  const types = binder
    .assuming(lambda, parameterTypes, () =>
      values.flatMap((one) => binder.naturalTypeOf(one) ?? []),
    )
    .filter((type) => type.kind !== "null");
  if (values.length > 0 && types.length === 0) return undefined;

  const result = values.length === 0 ? VOID : bestCommonType(types);
  if (!hasModifier(lambda, "async")) return result;
  return result.kind === "void"
    ? libraryType("System.Threading.Tasks.Task")
    : libraryType("System.Threading.Tasks.Task`1", result);
}

/** The `Func` or `Action` of `var f = (int x) => x;` and of `var f = OnlyOverload;`. */
export function naturalDelegateOf(binder: Binder, value: Expression): Type {
  if (value.kind === "lambda") {
    const written = value.parameters.filter(
      (one) => one.type && one.modifiers.length === 0 && !one.defaultValue,
    );
    if (written.length < value.parameters.length || value.omitsParameters) return UNKNOWN;
    const parameters = written.map((parameter) => binder.typeOfVariable(parameter));
    return delegateOf(parameters, inferReturnType(binder, value, parameters) ?? UNKNOWN);
  }
  const group = binder.bind(value);
  const [only, rival] = group.kind === "methods" ? group.members : [];
  if (only?.member.kind !== "method" || rival || only.member.typeParameters.length > 0) {
    return UNKNOWN;
  }
  const { parameters, type } = only.member;
  if (parameters.some((one) => one.refKind || one.isOptional || one.isParams)) return UNKNOWN;
  return delegateOf(
    parameters.map((one) => asSeenIn(only.container, one.type)),
    asSeenIn(only.container, type),
  );
}

function delegateOf(parameters: readonly Type[], result: Type): Type {
  if (result.kind === "unknown") return UNKNOWN;
  if (result.kind !== "void") {
    return libraryType(`System.Func\`${parameters.length + 1}`, ...parameters, result);
  }
  const arity = parameters.length === 0 ? "" : `\`${parameters.length}`;
  return libraryType(`System.Action${arity}`, ...parameters);
}

export function takesAnyFunction(type: Type): boolean {
  return isType(
    type,
    "System.Object",
    "System.Delegate",
    "System.Linq.Expressions.Expression",
    "System.Linq.Expressions.LambdaExpression",
  );
}

export function lambdaConvertsTo(binder: Binder, lambda: Lambda, to: Type): Verdict {
  const signature = delegateSignatureOf(to);
  if (!signature) {
    return verdictOf(takesAnyFunction(to) && lambda.parameters.every((one) => one.type));
  }
  if (!lambda.omitsParameters && lambda.parameters.length !== signature.parameters.length) {
    return "no";
  }
  const parameters = lambda.parameters.map((parameter, index) =>
    parameter.type
      ? sameType(binder.typeOfVariable(parameter), signature.parameterTypes[index] ?? UNKNOWN)
      : "yes",
  );
  return parameters.includes("no")
    ? "no"
    : allOf([...parameters, bodyFits(binder, lambda, signature)]);
}

const STATEMENT_EXPRESSIONS = [
  "call",
  "assignment",
  "increment",
  "await",
  "objectCreation",
  "throwExpression",
] as const;

function bodyFits(binder: Binder, lambda: Lambda, signature: DelegateSignature): Verdict {
  const { body } = lambda;
  const { returnType, parameterTypes } = signature;
  const isAwaitable = hasModifier(lambda, "async") && returnType.kind !== "void";
  if (isAwaitable && returnType.kind === "unknown") return "unknown";
  const result = isAwaitable ? taskResultOf(returnType) : returnType;
  if (!result) return "no";

  const values = returnedValuesOf(lambda);
  if (result.kind === "void") {
    return verdictOf(
      body.kind === "block" ? values.length === 0 : isKind(body, STATEMENT_EXPRESSIONS),
    );
  }
  if (body.kind === "block" && values.length === 0) {
    return verdictOf(body.statements.at(-1)?.kind === "throw");
  }
  return binder.assuming(lambda, parameterTypes, () =>
    allOf(values.map((value) => expressionConvertsTo(binder, value, result))),
  );
}

/** The overloads of a method group that a delegate with this signature may mean. */
export function resolveForDelegate(
  binder: Binder,
  at: Expression,
  group: MethodGroup,
  { parameters, parameterTypes }: DelegateSignature,
): readonly Invocation[] {
  const operands = parameterTypes.map((type, index) => ({
    value: undefined,
    type,
    refKind: parameters[index]?.refKind,
  }));
  // A delegate passes every argument, and cannot hold a span as its receiver.
  return resolveGroup(binder, at, group, operands, ({ member }, isReduced) => {
    const declared = parametersOf(member);
    if (isReduced && isSpan(declared[0]?.type ?? UNKNOWN)) return false;
    return declared.length === operands.length + Number(isReduced);
  }).filter(({ isExpanded }) => !isExpanded);
}

export function returnTypeOfGroup(
  binder: Binder,
  at: Expression,
  group: MethodGroup,
  signature: DelegateSignature,
): Type | undefined {
  const invocations = resolveForDelegate(binder, at, group, signature);
  if (invocations.length === 0) return group.isComplete ? undefined : UNKNOWN;
  return agreedType(invocations.map((invocation) => invocation.type));
}

export function methodGroupConvertsTo(
  binder: Binder,
  at: Expression,
  group: MethodGroup,
  to: Type,
): Verdict {
  // With no method in sight it may as well be a property that cannot be seen.
  const isInSight =
    group.members.length > 0 ||
    extensionMethodsAround(binder, at, group.name, group.wants).length > 0;
  if (!isInSight && to.kind !== "delegate") return "unknown";
  const signature = to.kind === "delegate" ? delegateSignatureOf(to) : undefined;
  if (!signature) return verdictOf(takesAnyFunction(to) && group.members.length === 1);

  const result = returnTypeOfGroup(binder, at, group, signature);
  if (!result) return "no";
  const { returnType } = signature;
  const isExact = result.kind === "void" || result.kind === "struct" || returnType.kind === "void";
  return isExact ? sameType(result, returnType) : isSubtype(result, returnType);
}
