import { isKind } from "../../syntax/navigation.ts";
import type {
  Assignment,
  Binary,
  Call,
  ElementAccess,
  Expression,
  MemberAccess,
  Node,
  ObjectCreation,
  Pattern,
  SwitchExpression,
} from "../../syntax/nodes/index.ts";
import { descendantsOf, forEachChild, isExpression } from "../../syntax/traversal.ts";
import { endsConditionalAccess } from "../binding/conditional-access.ts";
import type { Frontier, GraphWriter } from "./graph-writer.ts";

export interface Branches {
  readonly whenTrue: Frontier;
  readonly whenFalse: Frontier;
}

const FALLIBLE = [
  "await",
  "cast",
  "addInitializer",
  "indexInitializer",
  "constructorInitializer",
] as const;
const CARRIERS = ["argument", "interpolation", "spread", "objectInitializer"] as const;
const ENTRIES = ["memberInitializer", "indexInitializer", "addInitializer"] as const;

/** Writes expressions into a graph in the order in which they are evaluated. */
export class ExpressionFlow {
  /** The paths on which a `?.` of the chain being written met null. */
  private skipped: Frontier[] = [];

  constructor(private readonly writer: GraphWriter) {}

  evaluate(node: Node): void {
    const { writer } = this;
    switch (node.kind) {
      case "member":
      case "element":
      case "call":
        return this.chain(node);
      case "binary":
        return this.binary(node);
      case "assignment":
        return this.assignment(node);
      case "conditional": {
        const { whenTrue, whenFalse } = this.branch(node.condition);
        writer.merge(this.from(whenTrue, node.whenTrue), this.from(whenFalse, node.whenFalse));
        return writer.add(node);
      }
      case "switchExpression":
        return this.switchExpression(node);
      case "is":
        this.evaluate(node.operand);
        this.declare(node.pattern);
        return writer.add(node);
      case "objectCreation":
        return this.creation(node);
      case "throwExpression":
        this.evaluate(node.operand);
        writer.add(node);
        writer.mayThrow();
        return void writer.take();
      case "query": {
        const [first] = node.clauses;
        if (first?.kind === "fromClause") this.evaluate(first.source);
        return writer.add(node);
      }
      case "lambda":
      case "nameof":
      case "declarationExpression":
        return writer.add(node);
      default:
        return this.operandsThenNode(node);
    }
  }

  branch(condition: Expression): Branches {
    const { writer } = this;
    if (condition.kind === "unary" && condition.operator === "!") {
      const { whenTrue, whenFalse } = this.branch(condition.operand);
      return { whenTrue: whenFalse, whenFalse: whenTrue };
    }
    if (
      condition.kind === "binary" &&
      (condition.operator === "&&" || condition.operator === "||")
    ) {
      return this.shortCircuit(condition);
    }
    this.evaluate(condition);
    const from = writer.take();
    if (condition.kind === "literal") {
      return condition.value
        ? { whenTrue: from, whenFalse: [] }
        : { whenTrue: [], whenFalse: from };
    }
    const side = (outcome: boolean) =>
      writer.assume(from, { kind: "condition", subject: condition, outcome });
    return { whenTrue: side(true), whenFalse: side(false) };
  }

  /** One `case` or arm: `whenFalse` goes on to the next. */
  match(subject: Expression, pattern: Pattern, guard: Expression | undefined): Branches {
    const { writer } = this;
    const from = writer.take();
    const side = (outcome: boolean) =>
      writer.assume(from, { kind: "pattern", subject, pattern, outcome });
    const isCatchAll =
      pattern.kind === "discardPattern" ||
      (pattern.kind === "typePattern" && pattern.type.kind === "implicitType");
    const unmatched = isCatchAll ? [] : side(false);
    writer.frontier = side(true);
    this.declare(pattern);
    if (!guard) return { whenTrue: writer.take(), whenFalse: unmatched };
    const guarded = this.branch(guard);
    return { whenTrue: guarded.whenTrue, whenFalse: [...unmatched, ...guarded.whenFalse] };
  }

  /** Gives the variables of a pattern or a declaration expression their values. */
  declare(node: Node): void {
    for (const variable of descendantsOf(node, "variable")) this.writer.add(variable);
  }

  private from(frontier: Frontier, node: Expression): Frontier {
    this.writer.frontier = frontier;
    this.evaluate(node);
    return this.writer.take();
  }

  private operandsThenNode(node: Node): void {
    forEachChild(node, (child) => {
      if (isExpression(child) || isKind(child, CARRIERS) || isKind(child, ENTRIES)) {
        this.evaluate(child);
      }
    });
    if (isKind(node, FALLIBLE)) this.writer.addFallible(node);
    else if (!isKind(node, CARRIERS)) this.writer.add(node);
  }

  private shortCircuit(node: Binary): Branches {
    const left = this.branch(node.left);
    const isAnd = node.operator === "&&";
    this.writer.frontier = isAnd ? left.whenTrue : left.whenFalse;
    const right = this.branch(node.right);
    return isAnd
      ? { whenTrue: right.whenTrue, whenFalse: [...left.whenFalse, ...right.whenFalse] }
      : { whenTrue: [...left.whenTrue, ...right.whenTrue], whenFalse: right.whenFalse };
  }

  private binary(node: Binary): void {
    const { writer } = this;
    if (node.operator === "&&" || node.operator === "||") {
      const { whenTrue, whenFalse } = this.shortCircuit(node);
      writer.merge(whenTrue, whenFalse);
    } else if (node.operator === "??") {
      this.evaluate(node.left);
      const { whenTrue, whenFalse } = this.testNull(node.left);
      writer.merge(whenFalse, this.from(whenTrue, node.right));
    } else {
      this.evaluate(node.left);
      this.evaluate(node.right);
      if (node.operator === "/" || node.operator === "%") writer.mayThrow();
    }
    writer.add(node);
  }

  private testNull(subject: Expression): Branches {
    const from = this.writer.take();
    const side = (outcome: boolean) => this.writer.assume(from, { kind: "null", subject, outcome });
    return { whenTrue: side(true), whenFalse: side(false) };
  }

  private assignment(node: Assignment): void {
    const { writer } = this;
    this.evaluate(node.target);
    const branches = node.compound === "??" ? this.testNull(node.target) : undefined;
    if (branches) writer.frontier = branches.whenTrue;
    this.evaluate(node.value);
    writer.add(node);
    if (node.target.kind === "tuple" || node.target.kind === "declarationExpression") {
      this.declare(node.target);
    }
    if (branches) writer.merge(writer.take(), branches.whenFalse);
  }

  private chain(node: MemberAccess | ElementAccess | Call): void {
    const { writer } = this;
    const outer = this.skipped;
    const isEnd = endsConditionalAccess(node);
    if (isEnd) this.skipped = [];

    this.evaluate(node.kind === "call" ? node.callee : node.receiver);
    if (node.kind !== "call" && node.isConditional) {
      const { whenTrue, whenFalse } = this.testNull(node.receiver);
      this.skipped.push(whenTrue);
      writer.frontier = whenFalse;
    }
    if (node.kind === "member") writer.addFallible(node);
    else this.invocation(node);

    if (isEnd) writer.merge(writer.take(), ...this.skipped);
    this.skipped = outer;
  }

  private creation(node: ObjectCreation): void {
    this.invocation(node);
    if (node.initializer) this.evaluate(node.initializer);
  }

  private invocation(node: Call | ElementAccess | ObjectCreation): void {
    for (const { value } of node.args) this.evaluate(value);
    this.writer.addFallible(node);
    for (const argument of node.args) {
      if (argument.value.kind === "declarationExpression") this.declare(argument.value);
      else if (argument.refKind === "ref" || argument.refKind === "out") this.writer.add(argument);
    }
  }

  private switchExpression(node: SwitchExpression): void {
    const { writer } = this;
    this.evaluate(node.subject);
    const results = node.arms.map((arm) => {
      const { whenTrue, whenFalse } = this.match(node.subject, arm.pattern, arm.guard);
      const result = this.from(whenTrue, arm.value);
      writer.frontier = whenFalse;
      return result;
    });
    writer.mayThrow();
    writer.merge(...results);
    writer.add(node);
  }
}
