import type {
  AddInitializer,
  ConstructorInitializer,
  IndexInitializer,
  MemberInitializer,
  Node,
  ObjectCreation,
} from "../../syntax/nodes/index.ts";
import { UNKNOWN } from "../answers.ts";

import { withoutNullable } from "../types/built-in.ts";

import type { Type } from "../types/types.ts";
import type { Binder } from "./binder.ts";
import { UNTYPED, valueOf, type Binding, type ValueBinding } from "./bindings.ts";
import { bindInvocations, invoke, resolveOnValue } from "./calls.ts";
import { bindStoredMember } from "./member-access.ts";
import { targetTypeOf } from "./target-types.ts";

export function bindObjectCreation(binder: Binder, node: ObjectCreation): Binding {
  return node.type ? bindConstruction(binder, node) : UNTYPED;
}

/** For `new(…)` this looks at its place, so it must not be asked while that place is being bound. */
function bindConstruction(binder: Binder, node: ObjectCreation): ValueBinding {
  const type = createdTypeOf(binder, node);
  return { ...invoke(binder, node, type, ".ctor", node.args), type };
}

export function createdTypeOf(binder: Binder, node: ObjectCreation | ConstructorInitializer): Type {
  if (node.kind === "constructorInitializer") {
    const owner = binder.compilation.typeAround(node);
    return (node.keyword === "this" ? owner?.self : owner?.base()) ?? UNKNOWN;
  }
  if (node.type) return binder.compilation.resolveType(node.type);
  return withoutNullable(targetTypeOf(binder, node));
}

export function bindConstructorInitializer(binder: Binder, node: ConstructorInitializer): Binding {
  return invoke(binder, node, createdTypeOf(binder, node), ".ctor", node.args);
}

export function bindInitializerEntry(
  binder: Binder,
  node: MemberInitializer | IndexInitializer | AddInitializer,
): Binding {
  const type = initializedTypeOf(binder, node.parent?.parent);
  if (node.kind === "indexInitializer") {
    return type.kind === "array"
      ? valueOf(type.element)
      : invoke(binder, node, type, "this[]", node.args);
  }

  if (node.kind === "addInitializer") {
    return bindInvocations(binder, resolveOnValue(binder, node, type, "Add", node.args));
  }
  return bindStoredMember(binder, node, type, node.name);
}

function initializedTypeOf(binder: Binder, owner: Node | undefined): Type {
  if (!owner) return UNKNOWN;
  if (owner.kind === "objectCreation") return createdTypeOf(binder, owner);
  const binding = binder.bind(owner);
  return binding.kind === "value" ? binding.type : UNKNOWN;
}

/** The binding of a node that calls something, with `new(…)` resolved by its place. */
export function bindCallLike(binder: Binder, node: Node): Binding {
  const isTargetTyped = node.kind === "objectCreation" && !node.type;
  return isTargetTyped ? bindConstruction(binder, node) : binder.bind(node);
}
