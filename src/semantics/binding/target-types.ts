import { enclosing, enclosingFunction, hasModifier } from "../../syntax/navigation.ts";
import type { Argument, Binary, Expression, FunctionNode, Node } from "../../syntax/nodes/index.ts";
import { UNKNOWN } from "../answers.ts";
import { keywordType, taskResultOf, typeArgumentOf, withoutNullable } from "../types/built-in.ts";
import { agreedType } from "../types/identity.ts";
import { delegateSignatureOf, elementTypeOf } from "../types/shapes.ts";
import { VOID, type Type } from "../types/types.ts";
import { expressionConvertsTo } from "./argument-conversions.ts";
import type { Binder } from "./binder.ts";
import { bindCallLike, createdTypeOf } from "./creations.ts";
import { naturalDelegateOf, takesAnyFunction } from "./lambdas.ts";
import { inputTypeOf } from "./patterns.ts";
import { typeDeclaredBy } from "./variables.ts";

/** The type that an expression's place converts it to; `unknown` where the place asks for none. */
export function targetTypeOf(binder: Binder, node: Expression): Type {
  return agreedType(possibleTargetTypesOf(binder, node));
}

/** One for each overload that may be meant. */
export function possibleTargetTypesOf(binder: Binder, node: Expression): readonly Type[] {
  const { parent } = node;
  if (parent?.kind === "argument") return parameterTypesFor(binder, parent);
  return [parent ? typeWantedBy(binder, parent, node) : UNKNOWN];
}

/** The expression's own type, or failing that the one that its place gives it. */
export function finalTypeOf(binder: Binder, node: Expression): Type {
  const natural = binder.naturalTypeOf(node);
  if (natural) return natural;
  if (node.kind === "objectCreation") return createdTypeOf(binder, node);
  if (node.kind === "declarationExpression") return typeDeclaredBy(binder, node.designation);
  const target = targetTypeOf(binder, node);
  return node.kind === "lambda" && takesAnyFunction(target)
    ? naturalDelegateOf(binder, node)
    : target;
}

function parameterTypesFor(binder: Binder, argument: Argument): readonly Type[] {
  const owner = argument.parent;
  if (!owner) return [];
  if (owner.kind === "tuple") {
    const whole = withoutNullable(targetTypeOf(binder, owner));
    return [typeArgumentOf(whole, owner.elements.indexOf(argument))];
  }
  if (owner.kind === "objectCreation") {
    const created = createdTypeOf(binder, owner);
    if (created.kind === "delegate") return [created];
  }
  const binding = bindCallLike(binder, owner);
  const invocations = binding.kind === "value" ? (binding.invocations ?? []) : [];
  return invocations.map(
    ({ passed }) => passed.find(({ operand }) => operand === argument)?.type ?? UNKNOWN,
  );
}

function typeWantedBy(binder: Binder, parent: Node, node: Expression): Type {
  const { compilation } = binder;
  switch (parent.kind) {
    case "variable": {
      const statement = parent.parent;
      const isVar =
        statement?.kind === "localDeclaration" && statement.type.kind === "implicitType";
      return isVar ? naturalDelegateOf(binder, node) : binder.typeOfVariable(parent);
    }
    case "parameter":
      return binder.typeOfVariable(parent);
    case "property":
    case "cast":
      return compilation.resolveType(parent.type);
    case "assignment":
      return binder.typeOf(node === parent.value ? parent.target : parent.value);
    case "memberInitializer":
    case "indexInitializer": {
      const binding = binder.bind(parent);
      return binding.kind === "value" ? binding.type : UNKNOWN;
    }
    case "return":
      return returnedTypeOf(binder, enclosingFunction(parent));
    case "yieldReturn":
      return typeArgumentOf(resultTypeOf(binder, enclosingFunction(parent)));
    case "method":
    case "operator":
    case "localFunction":
    case "accessor":
    case "lambda":
      return returnedTypeOf(binder, parent);
    case "conditional":
      return node === parent.condition ? keywordType("bool") : finalTypeOf(binder, parent);
    case "switchArm":
      if (node === parent.guard || parent.parent?.kind !== "switchExpression") return UNKNOWN;
      return finalTypeOf(binder, parent.parent);
    case "binary":
      return typeWantedByOperator(binder, parent, node);
    case "arrayCreation":
      return node === parent.initializer ? binder.typeOf(parent) : UNKNOWN;
    case "arrayInitializer": {
      const array = finalTypeOf(binder, parent);
      return node.kind === "arrayInitializer" ? array : elementTypeOf(array);
    }
    case "collection":
      return elementTypeOf(withoutNullable(finalTypeOf(binder, parent)));
    case "checkedExpression":
      return targetTypeOf(binder, parent);
    case "constantPattern":
      return inputTypeOf(binder, parent);
    default:
      return UNKNOWN;
  }
}

function typeWantedByOperator(
  binder: Binder,
  { left, right, operator }: Binary,
  node: Expression,
): Type {
  const type = binder.typeOf(left === node ? right : left);
  if (operator === "??") {
    const plain = withoutNullable(type);
    return expressionConvertsTo(binder, node, plain) === "no" ? type : plain;
  }
  return operator === "==" || operator === "!=" || type.kind === "delegate" ? type : UNKNOWN;
}

/** The declared result, such as `Task<int>`; for a lambda, its delegate's. */
export function resultTypeOf(binder: Binder, node: FunctionNode | undefined): Type {
  const { compilation } = binder;
  switch (node?.kind) {
    case "method":
    case "operator":
    case "localFunction":
      return compilation.resolveType(node.returnType);
    case "accessor": {
      const property = enclosing(node, "property");
      return node.keyword === "get" && property ? compilation.resolveType(property.type) : VOID;
    }
    case "lambda": {
      if (node.returnType) return compilation.resolveType(node.returnType);
      const signatures = possibleTargetTypesOf(binder, node).map(delegateSignatureOf);
      return agreedType(signatures.map((signature) => signature?.returnType ?? UNKNOWN));
    }
    case "constructor":
    case "finalizer":
      return VOID;
    default:
      return UNKNOWN;
  }
}

/** What a `return` gives: for an `async` function, the task's result. */
function returnedTypeOf(binder: Binder, node: FunctionNode | undefined): Type {
  const result = resultTypeOf(binder, node);
  const isAsync = node && node.kind !== "topLevel" && hasModifier(node, "async");
  return isAsync ? (taskResultOf(result) ?? UNKNOWN) : result;
}
