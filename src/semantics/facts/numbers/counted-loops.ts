import { ancestorsOf, isInside } from "../../../syntax/navigation.ts";
import type {
  ComparisonOperator,
  Expression,
  ForStatement,
  Node,
} from "../../../syntax/nodes/index.ts";
import { isWritten } from "../../flow/usage.ts";
import { usesOfVariable } from "../../flow/uses.ts";
import type { Model } from "../../model.ts";
import { isVariable, type VariableSymbol } from "../../symbols/symbols.ts";

/** A comparison read from one side: `n > i` is `i < n`. */
export interface Bound {
  readonly operator: ComparisonOperator;
  readonly limit: Expression;
}

/** A variable that the head of a `for` starts and steps. */
export interface CountedLoop {
  readonly loop: ForStatement;
  readonly counter: VariableSymbol;
  readonly start: Expression | undefined;
  /** Undefined unless it is a constant integer, added or subtracted. */
  readonly step: bigint | undefined;
  /** Those of the condition's `&&` operands that compare the counter itself. */
  readonly bounds: readonly Bound[];
  readonly isWrittenInBody: boolean;
}

const MIRRORED = { "<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!=" } as const;
const NEGATED = { "<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "==" } as const;

function isComparison(operator: string): operator is ComparisonOperator {
  return operator in MIRRORED;
}

/** What a condition with this outcome says about the operand that `isSubject` accepts. */
export function boundIn(
  condition: Expression,
  outcome: boolean,
  isSubject: (operand: Expression) => boolean,
): Bound | undefined {
  if (condition.kind !== "binary" || !isComparison(condition.operator)) return undefined;
  const operator = outcome ? condition.operator : NEGATED[condition.operator];
  if (isSubject(condition.left)) return { operator, limit: condition.right };
  return isSubject(condition.right)
    ? { operator: MIRRORED[operator], limit: condition.left }
    : undefined;
}

export function holds(left: bigint, operator: ComparisonOperator, right: bigint): boolean {
  if (left === right) return ["==", "<=", ">="].includes(operator);
  return operator === "!=" || operator.startsWith(left < right ? "<" : ">");
}

/** The operands of `a && b && c`, or of the same with `||`. */
export function operandsOfChain(node: Expression, operator: string): Expression[] {
  if (node.kind !== "binary" || node.operator !== operator) return [node];
  return [...operandsOfChain(node.left, operator), ...operandsOfChain(node.right, operator)];
}

/** The `for` around this use of a variable that steps that variable. */
export function loopCounting(model: Model, use: Expression): CountedLoop | undefined {
  const counter = use.kind === "name" ? model.symbolOf(use) : undefined;
  if (!counter || !isVariable(counter)) return undefined;
  for (const loop of ancestorsOf(use)) {
    const counted = loop.kind === "for" ? countedBy(model, loop, counter) : undefined;
    if (counted) return counted;
  }
  return undefined;
}

export function countedBy(
  model: Model,
  loop: ForStatement,
  counter: VariableSymbol,
): CountedLoop | undefined {
  const isCounter = (node: Node) =>
    node.kind === "name" && node.name === counter.name && model.symbolOf(node) === counter;
  const update = loop.updates.find(
    (one) =>
      (one.kind === "increment" && isCounter(one.operand)) ||
      (one.kind === "assignment" && isCounter(one.target)),
  );
  if (!update) return undefined;

  const declared = loop.declaration?.variables.find((variable) => variable === counter.declaration);
  const assigned = loop.initializers
    .filter((one) => one.kind === "assignment")
    .find(({ target }) => isCounter(target));
  const tests = loop.condition ? operandsOfChain(loop.condition, "&&") : [];
  return {
    loop,
    counter,
    start: declared?.initializer ?? assigned?.value,
    step: stepOf(model, update, isCounter),
    bounds: tests.flatMap((test) => boundIn(test, true, isCounter) ?? []),
    isWrittenInBody: usesOfVariable(model, counter).some(
      (use) => isWritten(use) && isInside(use, loop.body),
    ),
  };
}

function stepOf(
  model: Model,
  update: Expression,
  isCounter: (node: Node) => boolean,
): bigint | undefined {
  if (update.kind === "increment") return update.operator === "++" ? 1n : -1n;
  if (update.kind !== "assignment") return undefined;

  const { value, compound } = update;
  const spelledOut =
    !compound && value.kind === "binary" && isCounter(value.left) ? value : undefined;
  const operator = spelledOut?.operator ?? compound;
  const amount = model.constantOf(spelledOut?.right ?? value);
  if (amount.kind !== "integer" || (operator !== "+" && operator !== "-")) return undefined;
  return operator === "+" ? amount.value : -amount.value;
}
