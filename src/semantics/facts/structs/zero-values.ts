import type { Binary, Expression, Pattern } from "../../../syntax/nodes/index.ts";
import { descendantsOf } from "../../../syntax/traversal.ts";
import type { Model } from "../../model.ts";
import { isMemberOf } from "../../symbols/symbols.ts";
import { isType } from "../../types/types.ts";
import { failingUseOf, stateBehind } from "./struct-members.ts";
import { runsNoConstructor } from "./zeroed-structs.ts";

/** Whether this is the value that zeroed memory has: `default`, 0, `false`, `null`, a bare `new S()`. */
export function isZeroValue(model: Model, value: Expression): boolean {
  if (value.kind === "default") return true;
  if (value.kind === "objectCreation") return !value.initializer && runsNoConstructor(model, value);
  const constant = model.constantOf(value);
  return constant.kind !== "unknown" && constant.kind !== "string" && Number(constant.value) === 0;
}

/** Whether a condition is known to be false, or to throw, when the variable of this name is all zeros. */
export function rejectsZero(model: Model, condition: Expression, variable: string): boolean {
  const atZero = new AtZero(model, variable);
  const throws = descendantsOf(condition, "member").some(
    (read) => atZero.isPartOfVariable(read) && failingUseOf(model, read),
  );
  return throws || atZero.valueOf(condition) === 0;
}

/** Evaluates with null, `false` and a zeroed struct all as 0, and a string as some other number. */
class AtZero {
  constructor(
    private readonly model: Model,
    private readonly variable: string,
  ) {}

  valueOf(node: Expression): number | undefined {
    if (this.isPartOfVariable(node) || isZeroValue(this.model, node) || this.isNamedZero(node)) {
      return 0;
    }
    const constant = this.model.constantOf(node);
    if (constant.kind !== "unknown") return constant.kind === "string" ? 1 : Number(constant.value);
    // The default date is the year 1, and any other that code compares with is later.
    if (
      isType(this.model.typeOf(node), "System.DateTime", "System.DateTimeOffset", "System.DateOnly")
    ) {
      return node.kind === "member" && this.isPartOfVariable(node.receiver) ? 0 : 1;
    }
    switch (node.kind) {
      case "member":
        return node.name === "Year" && this.isPartOfVariable(node.receiver) ? 1 : undefined;
      case "unary":
        return node.operator === "!" ? negate(this.valueOf(node.operand)) : undefined;
      case "cast":
        return this.valueOf(node.operand);
      case "binary":
        return this.binary(node);
      case "is":
        return this.matches(this.valueOf(node.operand), node.pattern);
      default:
        return undefined;
    }
  }

  isPartOfVariable(node: Expression): boolean {
    if (node.kind === "name") return node.name === this.variable;
    if (node.kind !== "member" || !this.isPartOfVariable(node.receiver)) return false;
    const member = this.model.symbolOf(node);
    return stateBehind(this.model, member) !== undefined;
  }

  private isNamedZero(node: Expression): boolean {
    const symbol = this.model.symbolOf(node);
    return (
      isMemberOf(symbol, "System.Guid", "Empty") ||
      isMemberOf(symbol, "System.TimeSpan", "Zero") ||
      isMemberOf(symbol, "System.DateTime", "MinValue")
    );
  }

  private binary(node: Binary): number | undefined {
    return combine(node.operator, this.valueOf(node.left), this.valueOf(node.right));
  }

  private matches(subject: number | undefined, pattern: Pattern): number | undefined {
    switch (pattern.kind) {
      case "constantPattern":
        return combine("==", subject, this.valueOf(pattern.value));
      case "relationalPattern":
        return combine(pattern.operator, subject, this.valueOf(pattern.value));
      case "notPattern":
        return negate(this.matches(subject, pattern.operand));
      case "binaryPattern": {
        const operator = pattern.operator === "and" ? "&&" : "||";
        return combine(
          operator,
          this.matches(subject, pattern.left),
          this.matches(subject, pattern.right),
        );
      }
      default:
        return undefined;
    }
  }
}

function negate(value: number | undefined): number | undefined {
  return value === undefined ? undefined : Number(value === 0);
}

const OPERATIONS = new Map<string, (left: number, right: number) => number | boolean>([
  ["==", (left, right) => left === right],
  ["!=", (left, right) => left !== right],
  ["<", (left, right) => left < right],
  ["<=", (left, right) => left <= right],
  [">", (left, right) => left > right],
  [">=", (left, right) => left >= right],
  ["+", (left, right) => left + right],
  ["-", (left, right) => left - right],
  ["||", (left, right) => left !== 0 || right !== 0],
  ["&&", (left, right) => left !== 0 && right !== 0],
]);

function combine(
  operator: string,
  left: number | undefined,
  right: number | undefined,
): number | undefined {
  if (["&&", "&", "*"].includes(operator) && (left === 0 || right === 0)) return 0;
  if (["%", "/"].includes(operator) && left === 0) return 0;
  const operation = OPERATIONS.get(operator);
  return operation && left !== undefined && right !== undefined
    ? Number(operation(left, right))
    : undefined;
}
