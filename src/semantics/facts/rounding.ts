import type { Call, Expression } from "../../syntax/nodes/index.ts";
import { calledNameOf } from "../flow/usage.ts";
import { valuesOf } from "../flow/values.ts";
import type { Model } from "../model.ts";
import { isIntegral } from "../types/numeric.ts";
import { isType, type Type } from "../types/types.ts";

const ROUNDERS = [
  "System.Math",
  "System.MathF",
  "System.Decimal",
  "System.Double",
  "System.Single",
];

/** A number that a call rounds, sending halves to the even neighbour. */
export interface RoundedValue {
  readonly value: Expression;
  readonly type: Type;
}

/** Of a call to .NET's `Round` that names no `MidpointRounding`. */
export function roundedToEvenBy(model: Model, call: Call): RoundedValue | undefined {
  if (calledNameOf(call) !== "Round" || !ROUNDERS.some((type) => model.calls(call, type)))
    return undefined;
  const [invocation, rival] = model.invocationsOf(call);
  if (!invocation || rival) return undefined;
  if (invocation.passed.some(({ type }) => isType(type, "System.MidpointRounding")))
    return undefined;

  const [number] = invocation.member.parameters;
  const value = invocation.passed.find(({ parameter }) => parameter === number)?.operand.value;
  return value && !isWhole(model, value) ? { value, type: invocation.type } : undefined;
}

/** Whether a number is known to have no fraction: it is an integer, or was floored, ceiled or rounded. */
export function isWhole(model: Model, number: Expression): boolean {
  return valuesOf(model, number).every((value) => {
    if (isIntegral(model.typeOf(value))) return true;
    if (value.kind === "cast") return isWhole(model, value.operand);
    if (value.kind !== "call") return false;
    const digits = value.args[1] && model.constantOf(value.args[1].value);
    const keepsDigits =
      value.args[1] &&
      isIntegral(model.typeOf(value.args[1].value)) &&
      !(digits?.kind === "integer" && digits.value === 0n);
    const rounds = (type: string) =>
      model.calls(value, type, "Floor", "Ceiling", "Ceil", "Truncate", "Round");
    return !keepsDigits && [...ROUNDERS, "UnityEngine.Mathf"].some(rounds);
  });
}
