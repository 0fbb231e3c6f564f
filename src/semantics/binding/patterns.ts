import type { Node, Pattern, Subpattern } from "../../syntax/nodes/index.ts";
import { enclosing } from "../../syntax/navigation.ts";
import { UNKNOWN } from "../answers.ts";
import { lookupTypeName } from "../scopes/type-names.ts";

import { withoutNullable } from "../types/built-in.ts";
import { categoryOf } from "../types/hierarchy.ts";
import { elementTypeOf } from "../types/shapes.ts";

import type { Type } from "../types/types.ts";
import type { Binder } from "./binder.ts";
import { typeOfPartAt } from "./implicit-calls.ts";
import { bindStoredMember } from "./member-access.ts";

/** The type that a pattern names: the `T` of `is T`, `is T t` and `is T { … }`. */
export function typeNamedBy(binder: Binder, pattern: Pattern): Type | undefined {
  const { compilation } = binder;
  if (pattern.kind === "typePattern" || pattern.kind === "recursivePattern") {
    const { type } = pattern;
    return type && type.kind !== "implicitType" ? compilation.resolveType(type) : undefined;
  }
  if (pattern.kind !== "constantPattern") return undefined;

  const { value } = pattern;
  const binding = binder.bind(value);
  if (binding.kind === "type") return binding.type;
  // In `x is Color` the type is meant even where a property has the same name.
  if (value.kind !== "name" || binder.constantOf(value).kind !== "unknown") return undefined;
  const found = lookupTypeName(compilation, value, value.name, 0);
  return found?.kind === "type" ? found.type : undefined;
}

/** The type of a value that has matched the pattern. */
export function narrowedTypeOf(binder: Binder, pattern: Pattern): Type {
  const named = typeNamedBy(binder, pattern);
  if (named) return named;
  if (pattern.kind === "binaryPattern" && pattern.operator === "and") {
    return narrowedTypeOf(binder, pattern.right);
  }
  const input = inputTypeOf(binder, pattern);
  if (pattern.kind === "constantPattern" || pattern.kind === "relationalPattern") {
    const constant = binder.typeOf(pattern.value);
    if (constant.kind === "null") return input;
    return categoryOf(input) === "value" ? withoutNullable(input) : constant;
  }
  const excludesNull = pattern.kind === "recursivePattern" || pattern.kind === "listPattern";
  return excludesNull ? withoutNullable(input) : input;
}

/** The type of the value that a pattern is matched against. */
export function inputTypeOf(binder: Binder, pattern: Node): Type {
  const { parent } = pattern;
  switch (parent?.kind) {
    case "is":
      return binder.typeOf(parent.operand);
    case "switchArm":
    case "switchLabel": {
      const subject = enclosing(parent, "switch", "switchExpression")?.subject;
      return subject ? binder.typeOf(subject) : UNKNOWN;
    }
    case "binaryPattern":
      if (parent.operator === "and" && parent.right === pattern) {
        return narrowedTypeOf(binder, parent.left);
      }
      return inputTypeOf(binder, parent);
    case "notPattern":
      return inputTypeOf(binder, parent);
    case "slicePattern":
      return parent.parent ? inputTypeOf(binder, parent.parent) : UNKNOWN;
    case "listPattern":
      return elementTypeOf(narrowedTypeOf(binder, parent));
    case "subpattern":
      return typeOfPart(binder, parent);
    default:
      return UNKNOWN;
  }
}

function typeOfPart(binder: Binder, part: Subpattern): Type {
  const whole = part.parent;
  if (whole?.kind !== "recursivePattern") return UNKNOWN;
  let type = narrowedTypeOf(binder, whole);
  const position = whole.positions.indexOf(part);
  if (position >= 0) return typeOfPartAt(binder, part, type, position, whole.positions.length);

  for (const name of part.path) {
    type = bindStoredMember(binder, part, withoutNullable(type), name).type;
  }
  return type;
}
