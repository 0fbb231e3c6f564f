import type {
  AnonymousObject,
  Argument,
  ArrayCreation,
  Expression,
  Literal,
  Node,
  Tuple,
} from "../../syntax/nodes/index.ts";
import { UNKNOWN } from "../answers.ts";
import { keywordType, libraryType, tupleOf } from "../types/built-in.ts";
import { bestCommonType } from "../types/conversions.ts";

import { arrayOf, NULL_TYPE, type Type } from "../types/types.ts";
import type { Binder } from "./binder.ts";
import { UNBOUND, UNTYPED, valueOf, type Binding } from "./bindings.ts";
import { bindCall, bindElementAccess } from "./calls.ts";
import { commonTypeOf } from "./common-type.ts";
import {
  bindConstructorInitializer,
  bindInitializerEntry,
  bindObjectCreation,
} from "./creations.ts";
import { typeAwaitedAt } from "./implicit-calls.ts";
import { bindMemberAccess } from "./member-access.ts";
import { bindName } from "./names.ts";
import { bindAssignment, bindBinary, bindUnary } from "./operators.ts";
import { typeOfQuery } from "./queries.ts";

export function bindNode(binder: Binder, node: Node): Binding {
  switch (node.kind) {
    case "name":
      return bindName(binder, node);
    case "member":
      return bindMemberAccess(binder, node);
    case "call":
      return bindCall(binder, node);
    case "element":
      return bindElementAccess(binder, node);
    case "typeExpression":
      return { kind: "type", type: binder.compilation.resolveType(node.type) };
    case "objectCreation":
      return bindObjectCreation(binder, node);
    case "constructorInitializer":
      return bindConstructorInitializer(binder, node);
    case "memberInitializer":
    case "indexInitializer":
    case "addInitializer":
      return bindInitializerEntry(binder, node);
    case "unary":
    case "increment":
      return bindUnary(binder, node);
    case "binary":
      return bindBinary(binder, node);
    case "assignment":
      return bindAssignment(binder, node);
    case "ref":
    case "checkedExpression":
      return binder.bind(node.operand);
    case "declarationExpression":
      if (node.designation.kind !== "variable") break;
      return valueOf(
        binder.typeOfVariable(node.designation),
        binder.compilation.symbolDeclaredBy(node.designation),
      );
    default:
      break;
  }
  const type = typeOfSimpleNode(binder, node);
  if (!type) return UNTYPED;
  return type.kind === "unknown" ? UNBOUND : valueOf(type);
}

/** For nodes that name no symbol. Undefined when only the node's place can give it a type. */
function typeOfSimpleNode(binder: Binder, node: Node): Type | undefined {
  const { compilation } = binder;
  switch (node.kind) {
    case "interpolatedString":
    case "nameof":
      return keywordType("string");
    case "this":
      return compilation.typeAround(node)?.self ?? UNKNOWN;
    case "base":
      return compilation.typeAround(node)?.base() ?? UNKNOWN;
    case "cast":
    case "as":
      return compilation.resolveType(node.type);
    case "is":
      return keywordType("bool");
    case "typeof":
      return libraryType("System.Type");
    case "sizeof":
      return keywordType("int");
    case "range":
      return libraryType("System.Range");
    case "default":
      return node.type && compilation.resolveType(node.type);
    case "await":
      return typeAwaitedAt(binder, node, binder.typeOf(node.operand));
    case "with":
      return binder.typeOf(node.operand);
    case "conditional":
      return commonTypeOf(binder, [node.whenTrue, node.whenFalse]);
    case "switchExpression":
      return commonTypeOf(
        binder,
        node.arms.map((arm) => arm.value),
      );
    case "arrayCreation":
      return typeOfArrayCreation(binder, node);
    case "tuple":
      return typeOfTuple(binder, node);
    case "anonymousObject":
      return typeOfAnonymousObject(binder, node);
    case "query":
      return typeOfQuery(binder, node);
    case "lambda":
    case "collection":
    case "arrayInitializer":
    case "throwExpression":
      return undefined;
    case "declarationExpression":
      return node.type.kind === "implicitType" ? undefined : compilation.resolveType(node.type);
    default:
      return UNKNOWN;
  }
}

export function bindLiteral(node: Literal): Binding {
  return valueOf(typeOfLiteral(node));
}

function typeOfLiteral(node: Literal): Type {
  if (node.type === "null") return NULL_TYPE;
  if (node.type === "utf8") return libraryType("System.ReadOnlySpan`1", keywordType("byte"));
  return keywordType(node.type);
}

function typeOfArrayCreation(binder: Binder, node: ArrayCreation): Type {
  const leaves = (item: Expression): Expression[] =>
    item.kind === "arrayInitializer" ? item.elements.flatMap(leaves) : [item];
  const items = node.elementType || !node.initializer ? [] : leaves(node.initializer);
  const element = node.elementType
    ? binder.compilation.resolveType(node.elementType)
    : bestCommonType(items.flatMap((item) => binder.naturalTypeOf(item) ?? []));
  if (!node.isStackalloc) return arrayOf(element, node.rank);

  const statement = node.parent?.kind === "variable" ? node.parent.parent : undefined;
  const declared = statement?.kind === "localDeclaration" ? statement.type.kind : undefined;
  const isPointer = declared === "pointerType" || declared === "implicitType";
  return isPointer ? { kind: "pointer", element } : libraryType("System.Span`1", element);
}

function typeOfTuple(binder: Binder, node: Tuple): Type | undefined {
  const types = node.elements.flatMap(({ value }) => binder.naturalTypeOf(value) ?? []);
  if (types.length < node.elements.length || types.includes(NULL_TYPE)) return undefined;
  return tupleOf(types, node.elements.map(nameOfElement));
}

function typeOfAnonymousObject(binder: Binder, node: AnonymousObject): Type {
  const members = new Map<string, Type>();
  for (const member of node.members) {
    members.set(nameOfElement(member) ?? "", binder.typeOf(member.value));
  }
  return { kind: "anonymous", members };
}

/** `(x, p.Y)` names its elements `x` and `Y`. */
function nameOfElement({ name, value }: Argument): string | undefined {
  return name ?? (value.kind === "name" || value.kind === "member" ? value.name : undefined);
}
