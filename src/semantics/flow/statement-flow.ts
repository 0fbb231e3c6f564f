import { enclosing, isKind } from "../../syntax/navigation.ts";
import type {
  CatchClause,
  Expression,
  GotoStatement,
  LocalDeclaration,
  Loop,
  Node,
  Statement,
  SwitchSection,
  SwitchStatement,
  TryStatement,
} from "../../syntax/nodes/index.ts";
import { tokensOf } from "../../syntax/tokens.ts";
import { neverReturns } from "../facts/members/never-returns.ts";
import { cached } from "../memo.ts";
import type { Model } from "../model.ts";
import { isType } from "../types/types.ts";
import { ExpressionFlow } from "./expression-flow.ts";
import type { Frontier, GraphWriter } from "./graph-writer.ts";
import { createStep, link, type Step } from "./graph.ts";
import { ifReached, jump, jumpTarget, type Cleanup, type JumpTarget } from "./jumps.ts";

/** Each way out gets its own copy of a `finally`, so nested ones would multiply without end. */
const MAX_NESTED_FINALLY = 3;
const LOOPS = ["while", "do", "for", "foreach"] as const;

/** Writes statements into a graph. */
export class StatementFlow {
  readonly exit = jumpTarget(undefined);
  readonly expressions: ExpressionFlow;
  isTooComplex = false;
  private readonly breaks = new Map<Node, JumpTarget>();
  private readonly continues = new Map<Node, JumpTarget>();
  private readonly labels = new Map<string | SwitchSection, JumpTarget>();
  private cleanup: Cleanup | undefined;
  private finallyDepth = 0;

  constructor(
    private readonly model: Model,
    private readonly writer: GraphWriter,
  ) {
    this.expressions = new ExpressionFlow(writer);
  }

  run(node: Statement): void {
    const { writer, expressions } = this;
    switch (node.kind) {
      case "block":
        return node.statements.forEach((statement) => this.run(statement));
      case "localDeclaration":
        return this.declare(node);
      case "expressionStatement":
        return this.perform(node.expression);
      case "if": {
        const { whenTrue, whenFalse } = expressions.branch(node.condition);
        return writer.merge(
          this.from(whenTrue, node.whenTrue),
          this.from(whenFalse, node.whenFalse),
        );
      }
      case "while":
      case "do":
      case "for":
      case "foreach":
        return this.loop(node);
      case "switch":
        return this.switchStatement(node);
      case "try":
        return this.tryStatement(node);
      case "using":
        if (node.resource.kind === "localDeclaration") this.declare(node.resource);
        else expressions.evaluate(node.resource);
        this.run(node.body);
        return writer.addFallible(node);
      case "lock":
        expressions.evaluate(node.subject);
        return this.run(node.body);
      case "fixed":
        this.declare(node.declaration);
        return this.run(node.body);
      case "contextBlock":
        return this.run(node.body);
      case "labeled":
        writer.append(this.label(node.label, node).step);
        return this.run(node.body);
      case "yieldReturn":
        expressions.evaluate(node.value);
        return writer.add(node);
      case "localFunction":
      case "empty":
        return undefined;
      default:
        return this.leave(node);
    }
  }

  /** An expression that stands as a statement. */
  perform(expression: Expression): void {
    this.expressions.evaluate(expression);
    if (expression.kind === "call" && neverReturns(this.model, expression)) this.writer.take();
  }

  private from(frontier: Frontier, statement: Statement | undefined): Frontier {
    this.writer.frontier = frontier;
    if (statement) this.run(statement);
    return this.writer.take();
  }

  private declare({ variables }: LocalDeclaration): void {
    for (const variable of variables) {
      if (variable.initializer) this.expressions.evaluate(variable.initializer);
      this.writer.add(variable);
    }
  }

  private leave(node: Statement): void {
    const { writer } = this;
    if ("value" in node && node.value) this.expressions.evaluate(node.value);
    writer.add(node);
    if (node.kind === "throw") writer.mayThrow();
    const target = this.targetOf(node);
    if (target) jump(writer, target, this.cleanup);
    writer.take();
  }

  private targetOf(node: Statement): JumpTarget | undefined {
    switch (node.kind) {
      case "break":
        return this.breaks.get(enclosing(node, "switch", ...LOOPS) ?? node);
      case "continue":
        return this.continues.get(enclosing(node, ...LOOPS) ?? node);
      case "goto":
        return this.gotoTarget(node);
      default:
        return isKind(node, ["return", "yieldBreak"]) ? this.exit : undefined;
    }
  }

  private gotoTarget(node: GotoStatement): JumpTarget | undefined {
    const { label, caseValue } = node;
    if (label !== undefined) return this.label(label, labeledStatement(node, label));
    const wanted = caseValue && tokensOf(caseValue).join(" ");
    const section = enclosing(node, "switch")?.sections.find(({ labels }) =>
      labels.some(({ pattern }) => (pattern && tokensOf(pattern).join(" ")) === wanted),
    );
    // A `goto case` that spells its constant another way leads we know not where.
    this.isTooComplex ||= !section;
    return section && this.label(section, section);
  }

  private label(key: string | SwitchSection, within: Node | undefined): JumpTarget {
    const scoped = typeof key === "string" ? `${key}@${within?.start}` : key;
    return cached(this.labels, scoped, () => jumpTarget(within));
  }

  private loop(node: Loop): void {
    const { writer, expressions } = this;
    const after = jumpTarget(node);
    const again = jumpTarget(node);
    this.breaks.set(node, after);
    this.continues.set(node, again);

    if (node.kind === "foreach") expressions.evaluate(node.source);
    if (node.kind === "for" && node.declaration) this.declare(node.declaration);
    if (node.kind === "for") node.initializers.forEach((one) => expressions.evaluate(one));

    const head = writer.mark();
    let ended = node.kind === "do" ? [] : this.loopTest(node);
    this.run(node.body);
    writer.merge(writer.take(), ifReached(again.step));
    if (node.kind === "for") node.updates.forEach((update) => expressions.evaluate(update));
    if (node.kind === "do") ended = this.loopTest(node);
    link(writer.take(), head);
    writer.merge(ended, ifReached(after.step));
  }

  /** Goes on into the body, and returns the paths that leave the loop. */
  private loopTest(node: Loop): Frontier {
    const { writer, expressions } = this;
    if (node.kind === "foreach") {
      writer.addFallible(node);
      const ended = writer.frontier;
      expressions.declare(node.target);
      return ended;
    }
    if (!node.condition) return [];
    const { whenTrue, whenFalse } = expressions.branch(node.condition);
    writer.frontier = whenTrue;
    return whenFalse;
  }

  private switchStatement(node: SwitchStatement): void {
    const { writer, expressions } = this;
    const after = jumpTarget(node);
    this.breaks.set(node, after);
    expressions.evaluate(node.subject);

    let fallback = after.step;
    for (const section of node.sections) {
      const { step } = this.label(section, section);
      for (const { pattern, guard } of section.labels) {
        if (!pattern) fallback = step;
        else {
          const { whenTrue, whenFalse } = expressions.match(node.subject, pattern, guard);
          link(whenTrue, step);
          writer.frontier = whenFalse;
        }
      }
    }
    link(writer.take(), fallback);

    for (const section of node.sections) {
      writer.frontier = ifReached(this.label(section, section).step);
      section.statements.forEach((statement) => this.run(statement));
    }
    writer.frontier = ifReached(after.step);
  }

  private tryStatement(node: TryStatement): void {
    const { writer } = this;
    const outer = { handler: writer.handler, cleanup: this.cleanup };
    const block = node.finallyBlock;
    const cleanup = block && { statement: node, block, departures: new Map<JumpTarget, Step>() };
    const escaping = cleanup ? createStep() : outer.handler;
    const thrown = createStep();
    this.cleanup = cleanup ?? outer.cleanup;

    writer.handler = thrown;
    // Even code that looks as if it cannot throw has a `catch` to be analysed.
    writer.mayThrow();
    this.run(node.body);
    const completed = writer.take();

    writer.handler = escaping;
    const handled = node.catches.map((clause) => this.catchClause(clause, ifReached(thrown)));
    const catchesAll = node.catches.some((clause) => this.catchesEverything(clause));
    if (escaping && !catchesAll) link(ifReached(thrown), escaping);

    writer.handler = outer.handler;
    this.cleanup = outer.cleanup;
    writer.merge(completed, ...handled);
    if (cleanup && escaping) this.finallyBlock(cleanup, escaping);
  }

  private catchClause(clause: CatchClause, from: Frontier): Frontier {
    const { writer } = this;
    writer.frontier = from;
    writer.add(clause);
    if (clause.variable) writer.add(clause.variable);
    const entered = clause.filter ? this.expressions.branch(clause.filter).whenTrue : writer.take();
    return this.from(entered, clause.body);
  }

  private catchesEverything({ type, filter }: CatchClause): boolean {
    return !filter && (!type || isType(this.model.resolveType(type), "System.Exception"));
  }

  private finallyBlock({ block, departures }: Cleanup, escaping: Step): void {
    const { writer } = this;
    this.isTooComplex ||= this.finallyDepth >= MAX_NESTED_FINALLY;
    if (this.isTooComplex) return;

    this.finallyDepth += 1;
    const completed = this.from(writer.take(), block);
    writer.frontier = this.from(ifReached(escaping), block);
    writer.mayThrow();
    for (const [target, gathered] of departures) {
      writer.frontier = this.from([gathered], block);
      jump(writer, target, this.cleanup);
    }
    writer.frontier = completed;
    this.finallyDepth -= 1;
  }
}

function labeledStatement(from: Node, label: string): Node | undefined {
  for (let scope = from.parent; scope; scope = scope.parent) {
    const sections = scope.kind === "switch" ? scope.sections : [];
    const holders = scope.kind === "block" ? [scope] : sections;
    const found = holders
      .flatMap((holder) => holder.statements)
      .find((statement) => statement.kind === "labeled" && statement.label === label);
    if (found) return found;
  }
  return undefined;
}
