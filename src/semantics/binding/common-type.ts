import type { Expression } from "../../syntax/nodes/index.ts";
import { UNKNOWN } from "../answers.ts";
import { convertsTo } from "../types/conversions.ts";
import { distinctTypes } from "../types/identity.ts";
import type { Type } from "../types/types.ts";
import { expressionConvertsTo } from "./argument-conversions.ts";
import type { Binder } from "./binder.ts";

/** The type of a choice among these values; undefined when only their place can give one. */
export function commonTypeOf(binder: Binder, values: readonly Expression[]): Type | undefined {
  const types = distinctTypes(values.flatMap((value) => binder.naturalTypeOf(value) ?? []));
  if (types.includes(UNKNOWN)) return UNKNOWN;

  const fitting = types.filter(
    (type) =>
      type.kind !== "null" &&
      values.every((value) => expressionConvertsTo(binder, value, type) !== "no"),
  );
  // In `flag ? 0 : aByte` both fit, and the wider one wins.
  return fitting.find((type) => fitting.every((other) => convertsTo(other, type) !== "no"));
}
