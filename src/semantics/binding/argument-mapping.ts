import type { ParameterSymbol } from "../symbols/symbols.ts";
import { elementTypeOf } from "../types/shapes.ts";
import type { Operand, PassedArgument } from "./bindings.ts";

/** Each operand with the parameter that takes it, as declared; undefined when the lists do not match. */
export function mapOperands(
  operands: readonly Operand[],
  parameters: readonly ParameterSymbol[],
  isExpanded: boolean,
): PassedArgument[] | undefined {
  const isOutnumbered = !isExpanded && operands.length > parameters.length;
  const unfilled = parameters[operands.length];
  const leavesRequired = unfilled !== undefined && !unfilled.isOptional && !unfilled.isParams;
  if (isOutnumbered || leavesRequired) return undefined;
  const rest = isExpanded ? parameters.at(-1) : undefined;
  const passed: PassedArgument[] = [];
  const isFilled = (parameter: ParameterSymbol) =>
    passed.some((one) => one.parameter === parameter);

  for (const operand of operands) {
    const { name } = operand;
    const parameter =
      name === undefined
        ? (parameters[passed.length] ?? rest)
        : parameters.find((one) => one.name === name);
    if (!parameter || (parameter !== rest && isFilled(parameter))) return undefined;
    const type = parameter === rest ? elementTypeOf(parameter.type) : parameter.type;
    passed.push({ operand, parameter, type });
  }

  const isSatisfied = (parameter: ParameterSymbol) =>
    parameter.isOptional || parameter === rest || isFilled(parameter);
  return parameters.every(isSatisfied) ? passed : undefined;
}
