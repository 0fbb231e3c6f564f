/** The expression of an `#if` or `#elif`. */
export type Condition =
  | { readonly kind: "symbol"; readonly name: string }
  | { readonly kind: "not"; readonly operand: Condition }
  | { readonly kind: Operator; readonly left: Condition; readonly right: Condition };

type Operator = "||" | "&&" | "==" | "!=";

const LEVELS: readonly (readonly Operator[])[] = [["||"], ["&&"], ["==", "!="]];
const PIECE = /\|\||&&|[=!]=|[!()]|[^\s|&=!()]+/g;
/** Bounds the recursion; no real condition comes near it. */
const PIECE_LIMIT = 1000;

/** A missing operand reads as `false`. */
export function parseCondition(text: string): Condition {
  const pieces = (text.match(PIECE) ?? []).slice(0, PIECE_LIMIT);
  let index = 0;

  function binary(level: number): Condition {
    const operators = LEVELS[level];
    if (!operators) return unary();
    let left = binary(level + 1);
    for (;;) {
      const kind = operators.find((operator) => operator === pieces[index]);
      if (!kind) return left;
      index++;
      left = { kind, left, right: binary(level + 1) };
    }
  }

  function unary(): Condition {
    const piece = pieces[index++] ?? "false";
    if (piece === "!") return { kind: "not", operand: unary() };
    if (piece !== "(") return { kind: "symbol", name: piece };
    const inner = binary(0);
    index++;
    return inner;
  }

  return binary(0);
}

export function holds(condition: Condition, isDefined: (symbol: string) => boolean): boolean {
  switch (condition.kind) {
    case "symbol":
      return condition.name === "true" || (condition.name !== "false" && isDefined(condition.name));
    case "not":
      return !holds(condition.operand, isDefined);
    case "||":
      return holds(condition.left, isDefined) || holds(condition.right, isDefined);
    case "&&":
      return holds(condition.left, isDefined) && holds(condition.right, isDefined);
    case "==":
      return holds(condition.left, isDefined) === holds(condition.right, isDefined);
    case "!=":
      return holds(condition.left, isDefined) !== holds(condition.right, isDefined);
  }
}

export function symbolsIn(condition: Condition): string[] {
  if (condition.kind === "not") return symbolsIn(condition.operand);
  if (condition.kind !== "symbol") return [condition.left, condition.right].flatMap(symbolsIn);
  return condition.name === "true" || condition.name === "false" ? [] : [condition.name];
}
