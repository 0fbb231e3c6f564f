import type { Call, Expression, Node } from "../../../syntax/nodes/index.ts";
import { UNKNOWN } from "../../answers.ts";
import { calledNameOf, receiverOf } from "../../flow/usage.ts";
import { soleValueOf } from "../../flow/values.ts";
import type { Model } from "../../model.ts";
import { namesAround } from "../../scopes/locals.ts";
import { isMemberOf, type MemberSymbol } from "../../symbols/symbols.ts";
import { ancestryOf, derivesFrom } from "../../types/hierarchy.ts";
import type { Type } from "../../types/types.ts";
import { rootValuesOf } from "../expressions/provenance.ts";
import { runTimeTypesOf } from "./run-time-types.ts";

// What the `System.Type` objects in the code stand for.

/** The real `GetType()`. On a value of an unseen type there is nothing else that it could be. */
export function isGetTypeCall(model: Model, node: Node): node is Call {
  if (node.kind !== "call" || node.args.length > 0 || calledNameOf(node) !== "GetType") {
    return false;
  }
  if ("typeArguments" in node.callee && node.callee.typeArguments.length > 0) return false;
  const method = model.targetOf(node);
  return method.kind === "unknown" || method.declaration === undefined;
}

export function isTypeObject(model: Model, node: Expression): boolean {
  return derivesFrom(model.typeOf(node), "System.Type") === "yes";
}

/** Whether this calls a method of `System.Type` itself. */
export function callsOnType(model: Model, call: Call): boolean {
  const invocations = model.invocationsOf(call);
  const receiver = receiverOf(call);
  if (invocations.length === 0) return receiver !== undefined && isGetTypeCall(model, receiver);
  return invocations.every(
    ({ member }) =>
      isMemberOf(member, "System.Type") || isMemberOf(member, "System.Reflection.TypeInfo"),
  );
}

/** The one expression that gave a `Type` its value, seen through variables and `GetTypeInfo()`. */
export function typeSourceOf(model: Model, node: Expression): Expression {
  const [source, another] = rootValuesOf(model, node);
  if (!source || another) return node;
  const wrapped = wrappedByTypeInfo(model, source);
  return wrapped ? typeSourceOf(model, wrapped) : source;
}

/** Whether the member around a node so much as names `GetType`, which spares the others any binding. */
export function isNearGetType(node: Node): boolean {
  return namesAround(node).isSpelled("GetType");
}

/** Whether this `Type` is what `GetType()` returned in the same function. */
export function isTypeOfInstance(model: Model, node: Expression): boolean {
  const source = soleValueOf(model, node);
  const wrapped = wrappedByTypeInfo(model, source);
  return wrapped ? isTypeOfInstance(model, wrapped) : isGetTypeCall(model, source);
}

function wrappedByTypeInfo(model: Model, node: Expression): Expression | undefined {
  if (node.kind !== "call") return undefined;
  const isWrapper = model.calls(node, "System.Reflection.IntrospectionExtensions", "GetTypeInfo");
  return isWrapper ? receiverOf(node) : undefined;
}

/** The `T` of `typeof(T)`, or the static type of the `x` in `x.GetType()`. */
function reflectedTypeOf(model: Model, node: Expression): Type {
  const source = typeSourceOf(model, node);
  if (source.kind === "typeof") return model.resolveType(source.type);
  if (!isGetTypeCall(model, source)) return UNKNOWN;
  const receiver = receiverOf(source);
  if (!receiver) return model.typeAround(source)?.self ?? UNKNOWN;
  const [actual, another] = runTimeTypesOf(model, receiver);
  return actual && !another ? actual.type : model.typeOf(receiver);
}

/** The members that a call such as `typeof(Order).GetField("_id", …)` asks for by name. */
export function membersLookedUpBy(model: Model, call: Call): readonly MemberSymbol[] {
  const receiver = receiverOf(call);
  const argument = call.args.find(({ name }) => name === "name") ?? call.args[0];
  const name = argument && model.constantOf(soleValueOf(model, argument.value));
  if (!receiver || name?.kind !== "string") return [];

  const levels = ancestryOf(reflectedTypeOf(model, receiver)).classes.map((type, depth) =>
    type.definition
      .membersNamed(name.value)
      .filter((member) => depth === 0 || member.accessibility !== "private"),
  );
  return levels.find((members) => members.length > 0) ?? [];
}
