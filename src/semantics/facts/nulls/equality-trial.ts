import type {
  Binary,
  Call,
  Expression,
  Pattern,
  Statement,
  SwitchArm,
} from "../../../syntax/nodes/index.ts";
import type { Verdict } from "../../answers.ts";
import { matchesEveryValue } from "../../flow/null-tests.ts";
import { receiverOf } from "../../flow/usage.ts";
import type { Model } from "../../model.ts";
import type { CodeSymbol, MethodSymbol } from "../../symbols/symbols.ts";
import { codeOf } from "../members/bodies.ts";
import {
  bothHold,
  chooseBy,
  eitherHolds,
  equalityOf,
  isAbsent,
  negation,
  type TrialValue,
} from "./trial-values.ts";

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
  args: readonly TrialValue[],
  self: TrialValue,
  depth: number,
): TrialValue {
  const body = codeOf(method)?.body;
  if (!body || depth > MAX_CALL_DEPTH) return "unknown";
  const variables = new Map<CodeSymbol, TrialValue>(
    method.parameters.map((parameter, index) => [parameter, args[index] ?? "unknown"]),
  );
  const trial = new Trial(model, variables, self, depth);
  return body.kind === "block" ? trial.run(body.statements) : trial.evaluate(body);
}

class Trial {
  constructor(
    private readonly model: Model,
    private variables: Map<CodeSymbol, TrialValue>,
    private readonly self: TrialValue,
    private readonly depth: number,
  ) {}

  private statementsLeft = 200;

  run([first, ...rest]: readonly Statement[]): TrialValue {
    this.statementsLeft -= 1;
    if (this.statementsLeft < 0) return "unknown";
    switch (first?.kind) {
      case "return":
        return first.value ? this.evaluate(first.value) : "unknown";
      case "block":
        return this.run([...first.statements, ...rest]);
      case "if":
        return chooseBy(
          this.evaluate(first.condition),
          () => this.runAside([first.whenTrue, ...rest]),
          () => this.runAside(first.whenFalse ? [first.whenFalse, ...rest] : rest),
        );
      case "expressionStatement": {
        const { expression } = first;
        if (expression.kind !== "assignment" || expression.target.kind !== "name") return "unknown";
        const value =
          expression.compound === "??"
            ? this.coalesce(expression.target, expression.value)
            : this.evaluate(expression.value);
        this.variables.set(this.model.symbolOf(expression.target), value);
        return this.run(rest);
      }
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

  /** One branch's assignments must not show in the other. */
  private runAside(statements: readonly Statement[]): TrialValue {
    const before = new Map(this.variables);
    const result = this.run(statements);
    this.variables = before;
    return result;
  }

  evaluate(node: Expression): TrialValue {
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
        return negation(this.evaluate(node.operand));
      case "is":
        return this.match(node.operand, node.pattern);
      case "switchExpression":
        return this.firstMatch(node.subject, node.arms);
      case "conditional":
        return chooseBy(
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

  private read(node: Expression): TrialValue {
    const symbol = this.model.symbolOf(node);
    if (!("owner" in symbol)) return this.variables.get(symbol) ?? "unknown";
    if (symbol.isStatic) return "fixed";
    const holder = node.kind === "member" ? this.evaluate(node.receiver) : this.self;
    if (isAbsent(holder)) return "skipped";
    return holder === "instance" ? "state" : holder;
  }

  private coalesce(left: Expression, right: Expression): TrialValue {
    const value = this.evaluate(left);
    return isAbsent(value) ? this.evaluate(right) : value;
  }

  private firstMatch(subject: Expression, [arm, ...rest]: readonly SwitchArm[]): TrialValue {
    if (!arm || arm.guard) return "unknown";
    return chooseBy(
      this.match(subject, arm.pattern),
      () => this.evaluate(arm.value),
      () => this.firstMatch(subject, rest),
    );
  }

  private match(subject: Expression, pattern: Pattern): TrialValue {
    if (pattern.kind === "discardPattern") return true;
    if (pattern.kind === "notPattern") return negation(this.match(subject, pattern.operand));
    if (pattern.kind === "binaryPattern") {
      const combine = pattern.operator === "or" ? eitherHolds : bothHold;
      return combine(this.match(subject, pattern.left), this.match(subject, pattern.right));
    }
    if (subject.kind === "tuple" && pattern.kind === "recursivePattern") {
      return pattern.positions
        .map((part, index) => this.match(subject.elements[index]?.value ?? subject, part.pattern))
        .reduce(bothHold, true);
    }
    const value = this.evaluate(subject);
    if (pattern.kind === "constantPattern" && pattern.value.kind === "literal") {
      return equalityOf(value, this.evaluate(pattern.value));
    }
    if (isAbsent(value)) return false;
    if (value !== "instance") return "unknown";
    return matchesEveryValue(this.model, subject, pattern) || "state";
  }

  private binary(node: Binary): TrialValue {
    const left = this.evaluate(node.left);
    const right = this.evaluate(node.right);
    switch (node.operator) {
      case "&&":
      case "&":
        return bothHold(left, right);
      case "||":
      case "|":
        return eitherHolds(left, right);
      case "??":
        return this.coalesce(node.left, node.right);
      case "==":
        return equalityOf(left, right);
      case "!=":
      case "^":
        return negation(equalityOf(left, right));
      default:
        // `left.Health <= 0`
        return left === "state" && right === "fixed" ? "state" : "unknown";
    }
  }

  private call(call: Call): TrialValue {
    const method = this.model.targetOf(call);
    if (method.kind === "unknown") return "unknown";
    const args = call.args.map(({ value }) => this.evaluate(value));
    const receiver = receiverOf(call);
    const target = receiver ? this.evaluate(receiver) : this.self;
    const [first = "unknown", second] = args;

    if (!method.isStatic && isAbsent(target)) return "skipped";
    if (method.declaration) {
      const isReduced = method.parameters.length > args.length && method.isExtension;
      const passed = isReduced ? [target, ...args] : args;
      return resultOf(this.model, method, passed, target, this.depth + 1);
    }
    if (method.name.endsWith("Equals")) return equalityOf(first, second ?? target);
    // `string.IsNullOrEmpty(left.Code)`
    return args.length === 1 && first === "state" && method.isStatic ? "state" : "unknown";
  }
}
