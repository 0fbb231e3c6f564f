import type { Expression, FunctionNode, Node } from "../../../syntax/nodes/index.ts";
import { descendantsOf, isExpression } from "../../../syntax/traversal.ts";
import { namesPlace, placeFor, type Place } from "../../flow/places.ts";
import { receiverOf } from "../../flow/usage.ts";
import { valuesOf } from "../../flow/values.ts";
import type { Model } from "../../model.ts";
import { taskResultOf } from "../../types/built-in.ts";
import { derivesFrom } from "../../types/hierarchy.ts";
import { elementTypeOf } from "../../types/shapes.ts";
import { fullNameOf, isType } from "../../types/types.ts";
import { finalCodeOf } from "../members/bodies.ts";
import { deferredOf, isQueryable, linqCallOf, mayBeLazy } from "../sequences/deferred.ts";
import { resultsOf } from "../members/results.ts";
import { isOwnState } from "../members/side-effects.ts";
import { isCompletedTask, isDoneAtReturn } from "../lifetimes/waiting.ts";

/** Their asynchronous methods have finished by the time that they return. */
const IN_MEMORY = ["System.IO.MemoryStream", "System.IO.StringReader", "System.IO.StringWriter"];

/** Values that are only a window on the object that made them. */
const VIEWS = /^System\.(Text\.Json\.JsonElement|Threading\.CancellationToken$)/;

/** Which values still rely on one resource after the expression that gave them has been evaluated. */
export class Reliance {
  private readonly visited = new Set<Expression>();

  constructor(
    private readonly model: Model,
    private readonly resource: Place,
  ) {}

  /** Whether this is a sequence that reads the resource as it is walked. */
  ofSequence(value: Expression): boolean {
    const { model } = this;
    const deferred = deferredOf(model, value);
    if (!deferred) {
      // `db.Orders.AsEnumerable()` is as live as `db.Orders`.
      const linq = linqCallOf(model, value);
      if (linq?.role === "converts") return this.ofSequence(linq.source);
      return this.isLiveSequence(value) && this.ofHandle(value);
    }
    const { stages, origin, originKind } = deferred;
    if (stages.some(({ operands }) => operands.some((one) => this.ofOperand(one)))) return true;
    if (originKind === "other") return this.ofHandle(origin);
    return this.readsLater(origin, originKind === "iterator");
  }

  /** Whether this task, which may still be running, was given the resource to work with. */
  ofTask(value: Expression): boolean {
    const { model } = this;
    if (value.kind !== "call" && value.kind !== "objectCreation") return false;
    if (isCompletedTask(model, value)) return value.args.some((one) => this.ofSequence(one.value));
    const receiver = value.kind === "call" ? receiverOf(value) : undefined;
    if (receiver && isType(model.typeOf(receiver), ...IN_MEMORY)) return false;
    const code = finalCodeOf(model.symbolOf(value));
    if (code?.kind === "localFunction" && this.isCapturedBy(code)) return true;
    const finished = model
      .invocationsOf(value)
      .flatMap(({ passed }) => passed)
      .filter(({ parameter }) => code && isDoneAtReturn(model, parameter))
      .map(({ operand }) => operand.value);
    return operandsOf(value).some(
      (operand) => !finished.includes(operand) && this.ofOperand(operand),
    );
  }

  private isLiveSequence(value: Expression): boolean {
    const { model } = this;
    if (model.calls(value, "System.Text.Json.JsonElement", "Clone")) return false;
    const isAsync = isType(model.typeOf(value), "System.Collections.Generic.IAsyncEnumerable`1");
    return isAsync || isQueryable(model, value) || VIEWS.test(fullNameOf(model.typeOf(value)));
  }

  /** An iterator runs none of its code yet. A member that returns a query may have read it all. */
  private readsLater(origin: Expression, isIterator: boolean): boolean {
    const { model } = this;
    const code = finalCodeOf(model.symbolOf(origin));
    if (code?.kind === "localFunction" && this.isCapturedBy(code)) return true;
    if (isIterator) return operandsOf(origin).some((operand) => this.ofOperand(operand));
    const receiver = sourceOf(model, origin);
    if (code && receiver && this.ofHandle(receiver) && callsBackIntoThis(model, code)) return true;
    const passed = model.invocationsOf(origin).flatMap((invocation) => invocation.passed);
    return passed.some(({ operand: { value }, parameter }) => {
      const place = placeFor(parameter);
      if (!code || !value || !this.ofHandle(value)) return false;
      return resultsOf(code).some((result) => new Reliance(model, place).ofSequence(result));
    });
  }

  private ofOperand(operand: Node): boolean {
    if (!isExpression(operand)) return this.isCapturedBy(operand);
    if (this.ofHandle(operand)) return true;
    return valuesOf(this.model, operand).some((value) => {
      if (!this.isNew(value)) return false;
      if (value.kind === "lambda") return this.isCapturedBy(value);
      const tasks = tasksGatheredIn(this.model, value);
      if (tasks) return tasks.some((task) => this.ofOperand(task));
      if (value.kind === "member" && this.model.symbolOf(value).kind === "method") {
        return this.ofHandle(value.receiver);
      }
      return taskResultOf(this.model.typeOf(value)) ? this.ofTask(value) : this.ofSequence(value);
    });
  }

  private isNew(value: Expression): boolean {
    return this.visited.size < this.visited.add(value).size;
  }

  private isCapturedBy(code: Node): boolean {
    return descendantsOf(code, "name").some(
      (name) => name.parent?.kind !== "nameof" && this.ofHandle(name),
    );
  }

  /** The resource itself, or a reader, command, token or query that was made from it. */
  private ofHandle(node: Expression, depth = 0): boolean {
    const { model } = this;
    if (namesPlace(model, node, this.resource)) return true;
    if (depth > MAX_DEPTH) return false;
    if (node.kind === "cast" || node.kind === "as") return this.ofHandle(node.operand, depth + 1);
    if (node.kind === "name") {
      const values = valuesOf(model, node).filter((value) => value !== node);
      return values.some((value) => this.ofHandle(value, depth + 1));
    }
    if (!this.mayBeHandle(node)) return false;
    // `Image.FromStream(stream)` has read all that it needs; `new StreamReader(stream)` has not.
    const sources = node.kind === "objectCreation" ? operandsOf(node) : [sourceOf(model, node)];
    return sources.some((source) => source && this.ofHandle(source, depth + 1));
  }

  private mayBeHandle(node: Expression): boolean {
    const { model } = this;
    const type = model.typeOf(node);
    if (taskResultOf(type) || isType(type, ...IN_MEMORY)) return false;
    if (this.isLiveSequence(node)) {
      return !model.calls(node, "System.Linq.Queryable", "AsQueryable");
    }
    if (mayBeLazy(model, node)) return linqCallOf(model, node)?.role === "converts";
    return derivesFrom(type, "System.IDisposable") === "yes";
  }
}

const MAX_DEPTH = 16;

/** `ids.Select(id => Load(id))`, a lambda that reads a disposable field, or a query of an own table. */
function callsBackIntoThis(model: Model, code: FunctionNode): boolean {
  const queries = resultsOf(code).flatMap((result) => deferredOf(model, result) ?? []);
  if (queries.some(({ origin }) => isOwnTable(model, origin))) return true;
  const stages = queries.flatMap((query) => query.stages);
  const names = stages.flatMap(({ operands }) => operands).flatMap((one) => descendantsOf(one));
  return names.filter(isExpression).some((node) => {
    if (!isOwnState(model, node)) return false;
    const member = model.symbolOf(node);
    if (member.kind === "method") return !member.isStatic;
    return derivesFrom(model.typeOf(node), "System.IDisposable") === "yes";
  });
}

/** `Orders` or `_context.Orders`. */
function isOwnTable(model: Model, node: Expression): boolean {
  if (!isQueryable(model, node)) return false;
  return isOwnState(model, node) || (node.kind === "member" && isOwnState(model, node.receiver));
}

/** What `[first, second]` or `urls.Select(Fetch).ToList()` is made of, if it holds tasks. */
function tasksGatheredIn(model: Model, value: Expression): readonly Node[] | undefined {
  if (!taskResultOf(elementTypeOf(model.typeOf(value)))) return undefined;
  if (value.kind === "collection") return value.elements;
  if (value.kind === "arrayCreation") return value.initializer?.elements;
  const linq = linqCallOf(model, value);
  return linq?.role === "collects" ? [linq.source] : undefined;
}

function sourceOf(model: Model, node: Expression): Expression | undefined {
  if (node.kind === "call") return linqCallOf(model, node)?.source ?? receiverOf(node);
  return node.kind === "member" || node.kind === "element" ? node.receiver : undefined;
}

function operandsOf(node: Expression): Expression[] {
  if (node.kind === "member") return [node.receiver];
  if (node.kind !== "call" && node.kind !== "objectCreation") return [];
  const receiver = node.kind === "call" ? receiverOf(node) : undefined;
  return [...(receiver ? [receiver] : []), ...node.args.map(({ value }) => value)];
}
