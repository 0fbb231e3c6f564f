import type { Binary, Call, Expression, Pattern, Statement } from "../../syntax/nodes/index.ts";
import type { Verdict } from "../answers.ts";
import { receiverOf } from "../flow/usage.ts";
import type { Model } from "../model.ts";
import type { CodeSymbol, MethodSymbol } from "../symbols/symbols.ts";
import { codeOf } from "./bodies.ts";

/**
 * `instance` is the operand that exists, and `state` whatever depends on it alone. `skipped` is the
 * null of a `?.`: in `a?.Id == b?.Id` it is compared with a member, and that makes no null object.
 */
type Value = boolean | "null" | "skipped" | "instance" | "state" | "fixed" | "unknown";

const MAX_CALL_DEPTH = 4;

/** Runs a declared `==` on paper, with an object on the left and null on the right. */
export function canEqualNull(model: Model, operator: MethodSymbol): Verdict {
  const result = resultOf(model, operator, ["instance", "null"], "unknown", 0);
  if (result === true || result === "state") return "yes";
  return result === false ? "no" : "unknown";
}

function resultOf(
  model: Model,
  method: MethodSymbol,
  args: readonly Value[],
  self: Value,
  depth: number,
): Value {
  const body = codeOf(method)?.body;
  if (!body || depth > MAX_CALL_DEPTH) return "unknown";
  const variables = new Map<CodeSymbol, Value>(
    method.parameters.map((parameter, index) => [parameter, args[index] ?? "unknown"]),
  );
  const trial = new Trial(model, variables, self, depth);
  return body.kind === "block" ? trial.run(body.statements) : trial.evaluate(body);
}

function isNull(value: Value): boolean {
  return value === "null" || value === "skipped";
}

function not(value: Value): Value {
  return typeof value === "boolean" ? !value : value;
}

function choose(condition: Value, whenTrue: () => Value, whenFalse: () => Value): Value {
  if (typeof condition === "boolean") return condition ? whenTrue() : whenFalse();
  const results = [whenTrue(), whenFalse()] as const;
  if (results[0] === results[1]) return results[0];
  return condition === "state" && !results.includes("unknown") ? "state" : "unknown";
}

function areEqual(left: Value, right: Value): Value {
  const values = [left, right];
  if (values.includes("unknown")) return "unknown";
  if (values.includes("state")) return values.includes("skipped") ? "unknown" : "state";
  if (values.some(isNull)) return values.every(isNull);
  if (!values.includes("fixed")) return left === right;
  // `ReferenceEquals(left, None)`
  return values.includes("instance") ? "state" : "unknown";
}

class Trial {
  constructor(
    private readonly model: Model,
    private readonly variables: Map<CodeSymbol, Value>,
    private readonly self: Value,
    private readonly depth: number,
  ) {}

  private statementsLeft = 200;

  run([first, ...rest]: readonly Statement[]): Value {
    this.statementsLeft -= 1;
    if (this.statementsLeft < 0) return "unknown";
    switch (first?.kind) {
      case "return":
        return first.value ? this.evaluate(first.value) : "unknown";
      case "block":
        return this.run([...first.statements, ...rest]);
      case "if":
        return choose(
          this.evaluate(first.condition),
          () => this.run([first.whenTrue, ...rest]),
          () => this.run(first.whenFalse ? [first.whenFalse, ...rest] : rest),
        );
      case "localDeclaration":
        for (const variable of first.variables) {
          const value = variable.initializer ? this.evaluate(variable.initializer) : "unknown";
          this.variables.set(this.model.symbolDeclaredBy(variable), value);
        }
        return this.run(rest);
      default:
        return "unknown";
    }
  }

  evaluate(node: Expression): Value {
    switch (node.kind) {
      case "literal":
        if (node.type === "null") return "null";
        return node.type === "bool" ? node.value : "fixed";
      case "this":
        return this.self;
      case "cast":
      case "as":
        return this.evaluate(node.operand);
      case "name":
      case "member":
        return this.read(node);
      case "unary":
        return not(this.evaluate(node.operand));
      case "is":
        return this.match(this.evaluate(node.operand), node.pattern);
      case "conditional":
        return choose(
          this.evaluate(node.condition),
          () => this.evaluate(node.whenTrue),
          () => this.evaluate(node.whenFalse),
        );
      case "binary":
        return this.binary(node);
      case "call":
        return this.call(node);
      default:
        return "unknown";
    }
  }

  private read(node: Expression): Value {
    const symbol = this.model.symbolOf(node);
    if (!("owner" in symbol)) return this.variables.get(symbol) ?? "unknown";
    if (symbol.isStatic) return "fixed";
    const holder = node.kind === "member" ? this.evaluate(node.receiver) : this.self;
    if (isNull(holder)) return "skipped";
    return holder === "instance" ? "state" : holder;
  }

  private match(value: Value, pattern: Pattern): Value {
    if (pattern.kind === "notPattern") return not(this.match(value, pattern.operand));
    if (pattern.kind === "binaryPattern") {
      const [left, right] = [
        this.match(value, pattern.left),
        () => this.match(value, pattern.right),
      ];
      return pattern.operator === "or"
        ? choose(left, () => true, right)
        : choose(left, right, () => false);
    }
    if (pattern.kind === "constantPattern" && pattern.value.kind === "literal") {
      return areEqual(value, this.evaluate(pattern.value));
    }
    if (isNull(value)) return false;
    if (value !== "instance" || pattern.kind !== "recursivePattern") return "unknown";
    return pattern.properties.length === 0 || "state";
  }

  private binary(node: Binary): Value {
    const left = this.evaluate(node.left);
    const right = () => this.evaluate(node.right);
    switch (node.operator) {
      case "&&":
      case "&":
        return choose(left, right, () => false);
      case "||":
      case "|":
        return choose(left, () => true, right);
      case "??":
        return isNull(left) ? right() : left;
      case "==":
        return areEqual(left, right());
      case "!=":
      case "^":
        return not(areEqual(left, right()));
      default:
        return [left, right()].toSorted().join() === "fixed,state" ? "state" : "unknown";
    }
  }

  private call(call: Call): Value {
    const method = this.model.targetOf(call);
    if (method.kind === "unknown") return "unknown";
    const args = call.args.map(({ value }) => this.evaluate(value));
    const receiver = receiverOf(call);
    const target = receiver ? this.evaluate(receiver) : this.self;
    const [first = "unknown", second] = args;

    if (!method.isStatic && isNull(target)) return "skipped";
    if (method.declaration) {
      const isReduced = method.parameters.length > args.length && method.isExtension;
      const passed = isReduced ? [target, ...args] : args;
      return resultOf(this.model, method, passed, target, this.depth + 1);
    }
    if (method.name.endsWith("Equals")) return areEqual(first, second ?? target);
    // `string.IsNullOrEmpty(left.Code)`
    return args.length === 1 && first === "state" && method.isStatic ? "state" : "unknown";
  }
}
