import type {
  Designation,
  Expression,
  Node,
  Parameter,
  Variable,
} from "../../syntax/nodes/index.ts";
import { UNKNOWN } from "../answers.ts";
import { asyncElementTypeOf, delegateSignatureOf } from "../types/shapes.ts";
import { tupleOf } from "../types/built-in.ts";
import { agreedType } from "../types/identity.ts";
import type { Type } from "../types/types.ts";
import type { Binder } from "./binder.ts";
import { typeOfPartAt, typeYieldedAt } from "./implicit-calls.ts";
import { naturalDelegateOf } from "./lambdas.ts";
import { narrowedTypeOf } from "./patterns.ts";
import { typeOfRangeVariable } from "./queries.ts";
import { possibleTargetTypesOf, targetTypeOf } from "./target-types.ts";

/** Of a local, a field, or a parameter with no written type. */
export function inferVariableType(binder: Binder, node: Variable | Parameter): Type {
  const { compilation } = binder;
  if (node.kind === "parameter") return typeOfLambdaParameter(binder, node);
  const { parent } = node;
  switch (parent?.kind) {
    case "field":
    case "localDeclaration": {
      const written = parent.type.kind === "refType" ? parent.type.element : parent.type;
      if (written.kind !== "implicitType") return compilation.resolveType(written);
      return node.initializer ? typeOfInitializer(binder, node.initializer) : UNKNOWN;
    }
    case "catch":
      return parent.type ? compilation.resolveType(parent.type) : UNKNOWN;
    case "fromClause":
    case "joinClause":
    case "letClause":
    case "intoClause":
      return typeOfRangeVariable(binder, node, parent);
    default:
      return typeOfDesignation(binder, node);
  }
}

function typeOfInitializer(binder: Binder, value: Expression): Type {
  return binder.naturalTypeOf(value) ?? naturalDelegateOf(binder, value);
}

function typeOfLambdaParameter(binder: Binder, node: Parameter): Type {
  const lambda = node.parent;
  if (lambda?.kind !== "lambda") return UNKNOWN;
  const index = lambda.parameters.indexOf(node);
  const types = possibleTargetTypesOf(binder, lambda).map(
    (target) => delegateSignatureOf(target)?.parameterTypes[index] ?? UNKNOWN,
  );
  return agreedType(types);
}

/** For `var (key, value)` a tuple, whatever it is that deconstructs. */
export function typeDeclaredBy(binder: Binder, designation: Designation): Type {
  if (designation.kind !== "tupleDesignation") return typeOfDesignation(binder, designation);
  return tupleOf(
    designation.elements.map((element) => typeDeclaredBy(binder, element)),
    [],
  );
}

function typeOfDesignation(binder: Binder, node: Node): Type {
  const { parent } = node;
  switch (parent?.kind) {
    case "tupleDesignation": {
      const index = parent.elements.findIndex((element) => element === node);
      return typeOfPartAt(
        binder,
        node,
        typeOfDesignation(binder, parent),
        index,
        parent.elements.length,
      );
    }
    case "declarationExpression": {
      const written = parent.type.kind === "refType" ? parent.type.element : parent.type;
      if (written.kind !== "implicitType") return binder.compilation.resolveType(written);
      return typeGivenTo(binder, parent);
    }
    case "typePattern":
    case "recursivePattern":
    case "listPattern":
      return narrowedTypeOf(binder, parent);
    default:
      return UNKNOWN;
  }
}

/** What `foreach`, a deconstruction or an `out` parameter puts into this target. */
function typeGivenTo(binder: Binder, target: Expression): Type {
  const { parent } = target;
  if (parent?.kind === "foreach") {
    const source = binder.typeOf(parent.source);
    return parent.isAwait ? asyncElementTypeOf(source) : typeYieldedAt(binder, parent, source);
  }
  if (parent?.kind === "assignment") return binder.typeOf(parent.value);
  if (parent?.kind === "argument" && parent.parent?.kind === "tuple") {
    const { elements } = parent.parent;
    const whole = typeGivenTo(binder, parent.parent);
    return typeOfPartAt(binder, target, whole, elements.indexOf(parent), elements.length);
  }
  return targetTypeOf(binder, target);
}
