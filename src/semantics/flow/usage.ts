import { isFunction } from "../../syntax/navigation.ts";
import type {
  Argument,
  Assignment,
  Call,
  ElementAccess,
  Expression,
  ForEachStatement,
  MemberAccess,
  Node,
} from "../../syntax/nodes/index.ts";

// How an expression is used by the code right around it. This depends on syntax alone.

/** `update` reads and writes: `+=`, `++`, `ref`, and taking an address. `??=` counts too. */
export type Access = "read" | "write" | "update" | "nameof";

export function accessOf(node: Node): Access {
  const { parent } = node;
  switch (parent?.kind) {
    case "assignment":
      if (parent.target !== node) return "read";
      return parent.compound === undefined ? "write" : "update";
    case "increment":
    case "ref":
      return "update";
    case "unary":
      return parent.operator === "&" ? "update" : "read";
    case "argument":
      if (parent.parent?.kind === "tuple") return accessOf(parent.parent);
      if (parent.refKind === "out") return "write";
      return parent.refKind === "ref" ? "update" : "read";
    case "nameof":
      return "nameof";
    case "member":
      return accessOf(parent) === "nameof" ? "nameof" : "read";
    default:
      return "read";
  }
}

export function isWritten(node: Node): boolean {
  const access = accessOf(node);
  return access === "write" || access === "update";
}

/** Where an expression's value ends up. */
export type Destination =
  | { readonly kind: "discarded" }
  /** By `return`, `yield return` or an expression body, also one of a `void` function. */
  | { readonly kind: "returned" }
  /** `target` is a variable's declaration, an assignment's target or an initializer entry. */
  | { readonly kind: "stored"; readonly target: Node; readonly assignment?: Assignment }
  | { readonly kind: "argument"; readonly argument: Argument }
  | { readonly kind: "receiver"; readonly access: MemberAccess | ElementAccess }
  | { readonly kind: "invoked"; readonly call: Call }
  | { readonly kind: "iterated"; readonly loop: ForEachStatement }
  /** It becomes part of an array, a collection, a tuple or an anonymous object. */
  | { readonly kind: "element"; readonly container: Expression }
  /** An operator, test or statement consumes it. */
  | { readonly kind: "operand"; readonly consumer: Node };

/** Looks through casts, `?:`, `??` and switch arms, which only hand the value on. */
export function destinationOf(value: Expression): Destination {
  const node = outermostCarrierOf(value);
  const parent = node.parent ?? node;
  if (isFunction(parent)) return { kind: "returned" };
  switch (parent.kind) {
    case "expressionStatement":
      return { kind: "discarded" };
    case "for":
      return parent.condition === node
        ? { kind: "operand", consumer: parent }
        : { kind: "discarded" };
    case "return":
    case "yieldReturn":
      return { kind: "returned" };
    case "variable":
    case "property":
    case "memberInitializer":
    case "indexInitializer":
      return { kind: "stored", target: parent };
    case "assignment":
      if (parent.value !== node) break;
      return { kind: "stored", target: parent.target, assignment: parent };
    case "argument": {
      const container = parent.parent;
      const isElement = container?.kind === "tuple" || container?.kind === "anonymousObject";
      return isElement ? { kind: "element", container } : { kind: "argument", argument: parent };
    }
    case "arrayInitializer":
    case "collection":
      return { kind: "element", container: parent };
    case "member":
    case "element":
      return { kind: "receiver", access: parent };
    case "call":
      return { kind: "invoked", call: parent };
    case "foreach":
      return { kind: "iterated", loop: parent };
    default:
      break;
  }
  return { kind: "operand", consumer: parent };
}

function outermostCarrierOf(node: Expression): Expression {
  const { parent } = node;
  switch (parent?.kind) {
    case "cast":
    case "as":
    case "checkedExpression":
      return outermostCarrierOf(parent);
    case "conditional":
      return parent.condition === node ? node : outermostCarrierOf(parent);
    case "binary":
      return parent.operator === "??" ? outermostCarrierOf(parent) : node;
    case "switchArm": {
      const whole = parent.parent;
      const isResult = parent.value === node && whole?.kind === "switchExpression";
      return isResult ? outermostCarrierOf(whole) : node;
    }
    default:
      return node;
  }
}

/** The expressions that a `?:`, `??` or switch expression may hand on; any other is itself. */
export function alternativesOf(node: Expression): Expression[] {
  switch (node.kind) {
    case "conditional":
      return [node.whenTrue, node.whenFalse].flatMap(alternativesOf);
    case "switchExpression":
      return node.arms.flatMap((arm) => alternativesOf(arm.value));
    case "binary":
      return node.operator === "??" ? [node.left, node.right].flatMap(alternativesOf) : [node];
    case "checkedExpression":
      return alternativesOf(node.operand);
    case "throwExpression":
      return [];
    default:
      return [node];
  }
}

/** The `x` of `x.M()`; undefined for `M()`. */
export function receiverOf(call: Call): Expression | undefined {
  return call.callee.kind === "member" ? call.callee.receiver : undefined;
}

/** The `M` of `x.M()` and of `M()`; empty when a computed delegate is called. */
export function calledNameOf(call: Call): string {
  return call.callee.kind === "member" || call.callee.kind === "name" ? call.callee.name : "";
}

/** The call of which this is the callee. */
export function callOf(callee: Node): Call | undefined {
  return callee.parent?.kind === "call" && callee.parent.callee === callee
    ? callee.parent
    : undefined;
}
