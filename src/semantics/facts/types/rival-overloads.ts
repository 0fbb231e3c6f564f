import type { Argument, Node } from "../../../syntax/nodes/index.ts";
import type { Invocation, PassedArgument } from "../../binding/bindings.ts";
import {
  applicableOverloads,
  resolveOverloads,
  type OverloadRequest,
} from "../../binding/overloads.ts";
import type { Model } from "../../model.ts";
import { lookupMembers } from "../../symbols/member-lookup.ts";
import type { Type } from "../../types/types.ts";

// The overloads that an argument does not select, and would if it were written otherwise.

/** An argument as one overload takes it. */
export interface Reception extends PassedArgument {
  readonly invocation: Invocation;
}

function receptionIn(invocation: Invocation, index: number): Reception[] {
  const passed = invocation.passed[index];
  return passed ? [{ ...passed, invocation }] : [];
}

/** Undefined unless the overload that runs is known. */
export function receptionOf(model: Model, argument: Argument): Reception | undefined {
  const [invocation, rival] = argument.parent ? model.invocationsOf(argument.parent) : [];
  if (!invocation || rival) return undefined;
  const index = invocation.passed.findIndex(({ operand }) => operand.value === argument.value);
  return receptionIn(invocation, index)[0];
}

/** How every overload that certainly fits the call would take this argument. */
export function possibleReceptionsOf(model: Model, at: Node, chosen: Reception): Reception[] {
  const request = requestFor(model, at, chosen.invocation);
  return applicableOverloads(model.binder, request)
    .filter(({ fits }) => fits === "yes")
    .flatMap((candidate) => receptionIn(candidate, request.operands.indexOf(chosen.operand)));
}

/** How the call would take a variable of this type in the argument's place. */
export function receptionOfVariable(
  model: Model,
  at: Node,
  chosen: Reception,
  type: Type,
): Reception | undefined {
  const request = requestFor(model, at, chosen.invocation);
  const index = request.operands.indexOf(chosen.operand);
  const operands = request.operands.with(index, {
    name: chosen.operand.name,
    value: undefined,
    type,
  });
  const [invocation, rival] = resolveOverloads(model.binder, { ...request, operands }).invocations;
  return invocation && !rival ? receptionIn(invocation, index)[0] : undefined;
}

function requestFor(model: Model, at: Node, invocation: Invocation): OverloadRequest {
  const { member, container, passed, isReduced } = invocation;
  const callee = at.kind === "call" ? model.binder.bind(at.callee) : undefined;
  const group = callee?.kind === "methods" ? callee : undefined;
  const { members } =
    group && !isReduced ? group : lookupMembers(container, member.name, model.typeAround(at));
  return {
    members: members.filter(
      (found) => member.name !== ".ctor" || found.member.owner === member.owner,
    ),
    operands: passed.map(({ operand }) => operand),
    typeArguments: group?.typeArguments ?? [],
    isReduced,
  };
}
