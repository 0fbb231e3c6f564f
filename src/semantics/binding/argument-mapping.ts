import type { ParameterSymbol } from "../symbols/symbols.ts";
import type { Operand } from "./bindings.ts";

/** The parameter that takes each operand; undefined when the lists do not match. */
export function mapOperands(
  operands: readonly Operand[],
  parameters: readonly ParameterSymbol[],
  isExpanded: boolean,
): ParameterSymbol[] | undefined {
  const isOutnumbered = !isExpanded && operands.length > parameters.length;
  const unfilled = parameters[operands.length];
  const leavesRequired = unfilled !== undefined && !unfilled.isOptional && !unfilled.isParams;
  if (isOutnumbered || leavesRequired) return undefined;
  const rest = isExpanded ? parameters.at(-1) : undefined;
  const mapped: ParameterSymbol[] = [];

  for (const [index, { name }] of operands.entries()) {
    const parameter =
      name === undefined
        ? (parameters[index] ?? rest)
        : parameters.find((one) => one.name === name);
    if (!parameter || (parameter !== rest && mapped.includes(parameter))) return undefined;
    mapped.push(parameter);
  }

  const isSatisfied = (parameter: ParameterSymbol) =>
    parameter.isOptional || parameter === rest || mapped.includes(parameter);
  return parameters.every(isSatisfied) ? mapped : undefined;
}
