import type { Call, Expression } from "../../../syntax/nodes/index.ts";
import { calledNameOf } from "../../flow/usage.ts";
import { valuesOf } from "../../flow/values.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import { isIntegral } from "../../types/numeric.ts";
import { isType, type Type } from "../../types/types.ts";

const ROUNDERS = [
  "System.Math",
  "System.MathF",
  "System.Decimal",
  "System.Double",
  "System.Single",
];
const MATHEMATICS = [...ROUNDERS, "UnityEngine.Mathf"];

/** A number that a call rounds, sending halves to the even neighbour. */
export interface RoundedValue {
  readonly value: Expression;
  readonly type: Type;
}

/** Of a call to .NET's `Round` that names no `MidpointRounding`. */
export function roundedToEvenBy(model: Model, call: Call): RoundedValue | undefined {
  if (calledNameOf(call) !== "Round" || !ROUNDERS.some((type) => model.calls(call, type))) {
    return undefined;
  }
  const [invocation, rival] = model.invocationsOf(call);
  if (!invocation || rival) return undefined;
  if (invocation.passed.some(({ type }) => isType(type, "System.MidpointRounding"))) {
    return undefined;
  }

  const [number] = invocation.member.parameters;
  const value = invocation.passed.find(({ parameter }) => parameter === number)?.operand.value;
  return value && !isWhole(model, value) ? { value, type: invocation.type } : undefined;
}

/** Whether a number is known to have no fraction: it is made of integers, or of rounded values. */
export const isWhole = question(false, (model, number: Expression): boolean =>
  valuesOf(model, number).every((value) => {
    if (isIntegral(model.typeOf(value)) || roundsToWhole(model, value)) return true;
    const parts = partsOfWhole(model, value);
    return parts.length > 0 && parts.every((part) => isWhole(model, part));
  }),
);

function roundsToWhole(model: Model, value: Expression): boolean {
  if (value.kind !== "call") return false;
  const rounds = (type: string) =>
    model.calls(value, type, "Floor", "Ceiling", "Ceil", "Truncate", "Round");
  if (!MATHEMATICS.some(rounds)) return false;
  const digits = value.args[1]?.value;
  if (!digits || !isIntegral(model.typeOf(digits))) return true;
  const count = model.constantOf(digits);
  return count.kind === "integer" && count.value === 0n;
}

/** The operands of an operation that gives a whole number whenever they are whole. */
function partsOfWhole(model: Model, value: Expression): readonly Expression[] {
  switch (value.kind) {
    case "cast":
    case "unary":
      return [value.operand];
    case "binary":
      return ["+", "-", "*"].includes(value.operator) ? [value.left, value.right] : [];
    case "call": {
      const chooses = (type: string) => model.calls(value, type, "Min", "Max", "Abs", "Clamp");
      return MATHEMATICS.some(chooses) ? value.args.map((argument) => argument.value) : [];
    }
    default:
      return [];
  }
}
