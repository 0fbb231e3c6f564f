import { enclosing, enclosingFunction, isKind } from "../../../syntax/navigation.ts";
import type {
  Accessor,
  Expression,
  FunctionNode,
  Lambda,
  LocalFunction,
  MethodDeclaration,
  Node,
  TypeNode,
} from "../../../syntax/nodes/index.ts";
import { UNKNOWN } from "../../answers.ts";
import { returnedValuesOf } from "../../binding/lambdas.ts";
import { isNullConstant } from "../../flow/null-tests.ts";
import { callOf, destinationOf } from "../../flow/usage.ts";
import { usesOfMember, usesOfVariable } from "../../flow/uses.ts";
import type { Model } from "../../model.ts";
import { attributesOf } from "../../symbols/annotations.ts";
import { isNamed } from "../../types/types.ts";
import { isNullSuspect } from "./null-suspects.ts";
import { nullableOutcomesOf, nullOnSomePath } from "./possible-nulls.ts";

export type ReturningCode = MethodDeclaration | LocalFunction | Lambda | Accessor;

/** The results of a function through which a null could leave it. */
export function nullableResultsOf(code: FunctionNode): Expression[] {
  return returnedValuesOf(code).flatMap(nullableOutcomesOf);
}

/** Whether this is `null`, a `default` that is null, or a local that may still hold one that it was given. */
export function mayBeSetToNull(model: Model, value: Expression): boolean {
  if (value.kind !== "name") return isNullConstant(model, value);
  if (!isNullSuspect(value) || model.symbolOf(value).kind !== "local") return false;
  const cause = nullOnSomePath(model, value);
  return isKind(cause, ["variable", "assignment", "literal", "default"]);
}

const SAYS_NULLABLE = ["MaybeNull", "CanBeNull", "ItemCanBeNull", "NotNullIfNotNull"];

/** Whether a `?` or an attribute tells callers that the result, awaited if `isAwaited`, may be null. */
export function announcesNull(model: Model, code: FunctionNode, isAwaited: boolean): boolean {
  const declaration = code.kind === "accessor" ? code.parent : code;
  if (!declaration || !("attributes" in declaration)) return false;
  const attributes = attributesOf(declaration);
  if (SAYS_NULLABLE.some((name) => attributes.has(name))) return true;

  const written = writtenResultOf(model, code);
  return (isAwaited ? lastArgumentOf(written) : written)?.kind === "nullableType";
}

function writtenResultOf(model: Model, code: FunctionNode): TypeNode | undefined {
  if (code.kind !== "lambda") return writtenTypeOf(code.kind === "accessor" ? code.parent : code);
  if (code.returnType) return code.returnType;
  const delegate = model.targetTypeOf(code);
  const [declaration] = isNamed(delegate) ? delegate.definition.declarations : [];
  return declaration
    ? writtenTypeOf(declaration)
    : lastArgumentOf(writtenTypeOf(placeFor(model, code)));
}

/** The declaration that gives a lambda its `Func<…>` type. */
function placeFor(model: Model, lambda: Expression): Node | undefined {
  if (lambda.parent?.kind === "cast") return lambda.parent;
  const destination = destinationOf(lambda);
  if (destination.kind === "returned") {
    const owner = enclosingFunction(lambda);
    return owner?.kind === "accessor" ? owner.parent : owner;
  }
  if (destination.kind === "stored") {
    const { target } = destination;
    if (isKind(target, ["variable", "property"])) return target;
    const symbol = model.symbolOf(target);
    return "declaration" in symbol ? symbol.declaration : undefined;
  }
  const call = destination.kind === "argument" ? destination.argument.parent : undefined;
  const passed = call ? model.invocationsOf(call).flatMap((one) => one.passed) : [];
  return passed.find(({ operand }) => operand.value === lambda)?.parameter.declaration;
}

function writtenTypeOf(node: Node | undefined): TypeNode | undefined {
  if (node?.kind === "variable") return writtenTypeOf(node.parent);
  if (isKind(node, ["method", "localFunction", "operator", "delegateDeclaration"])) {
    return node.returnType;
  }
  return isKind(node, ["property", "field", "localDeclaration", "parameter", "cast"])
    ? node.type
    : undefined;
}

function lastArgumentOf(type: TypeNode | undefined): TypeNode | undefined {
  if (type?.kind === "nullableType") return lastArgumentOf(type.element);
  return type?.kind === "namedType" ? type.typeArguments.at(-1) : undefined;
}

/** Whether this is a private helper whose every caller tests the result. */
export function isExpectedByCallers(model: Model, code: ReturningCode): boolean {
  const method = "name" in code ? model.symbolDeclaredBy(code) : UNKNOWN;
  if (method.kind !== "method" || method.accessibility !== "private") return false;
  const calls = usesOfMember(model, method).map(callOf);
  return (
    calls.length > 0 &&
    calls.every((call) => {
      const holder =
        call?.parent?.kind === "variable" ? model.symbolDeclaredBy(call.parent) : UNKNOWN;
      if (holder.kind === "local") return usesOfVariable(model, holder).some(isNullSuspect);
      return call?.parent?.kind === "binary" && call.parent.left === call;
    })
  );
}

/** How a message begins with it. */
export function titleOf(code: ReturningCode): string {
  if (code.kind === "lambda") return "This lambda";
  return `\`${code.kind === "accessor" ? enclosing(code, "property")?.name : code.name}\``;
}
