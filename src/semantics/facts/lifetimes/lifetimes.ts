import { callbackUseOf } from "../../../knowledge/callbacks.ts";
import { changeNamed, declaresMutators } from "../../../knowledge/collections.ts";
import { roleOfOperator, runsAtOnce } from "../../../knowledge/linq-operators.ts";
import { enclosingFunction, isInside, isKind } from "../../../syntax/navigation.ts";
import type { Assignment, Expression, Node } from "../../../syntax/nodes/index.ts";
import { descendantsOf, isExpression } from "../../../syntax/traversal.ts";
import { variableEscapes } from "../../flow/escape.ts";
import { isOnSelf, namesPlace, placeOf } from "../../flow/places.ts";
import { accessOf, calledNameOf, destinationOf, receiverOf } from "../../flow/usage.ts";
import { usesOfVariable } from "../../flow/uses.ts";
import { soleValueOf } from "../../flow/values.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import type { LocalSymbol, ParameterSymbol } from "../../symbols/symbols.ts";
import { isNamed } from "../../types/types.ts";
import { codeOf } from "../members/bodies.ts";
import { deferredOf, linqCallOf } from "../sequences/deferred.ts";
import { callTaking } from "../sequences/enumeration.ts";
import { isWaitedFor } from "./waiting.ts";

/**
 * Finds where a delegate or a deferred query, or something that holds one, is known to be left for
 * later: stored outside a block, subscribed, or started and not waited for.
 */
class Lifetime {
  private readonly followed = new Set<LocalSymbol>();

  constructor(
    private readonly model: Model,
    private readonly scope: Node,
  ) {}

  keeperOf(value: Expression): Node | undefined {
    const destination = destinationOf(value);
    const query = value.parent?.parent;
    if (query?.kind === "query") return this.keeperOf(query);
    switch (destination.kind) {
      case "stored":
        return this.stored(destination.target, destination.assignment);
      case "element":
        return this.heldBy(destination.container);
      case "returned":
        return value.parent?.kind === "yieldReturn" ? value.parent : undefined;
      case "argument":
      case "receiver":
        return this.passed(value);
      default:
        return undefined;
    }
  }

  /** From an initializer, or an entry of one, to the object that it fills. */
  private heldBy(part: Node | undefined): Node | undefined {
    if (part?.parent?.kind === "arrayCreation") return this.keeperOf(part.parent);
    return isExpression(part) ? this.keeperOf(part) : part && this.heldBy(part.parent);
  }

  private stored(target: Node, assignment: Assignment | undefined): Node | undefined {
    if (assignment) {
      if (assignment.compound === "-") return undefined;
      const { target: place } = assignment;
      const isSubscription = assignment.compound === "+" && place.kind === "member";
      if (isSubscription && !this.isPrivateObject(place.receiver)) return assignment;
      return this.keptIn(place, assignment);
    }
    if (target.kind !== "variable") return this.heldBy(target);
    const local = this.model.symbolDeclaredBy(target);
    return local.kind === "local" ? this.throughLocal(local) : undefined;
  }

  /** `var job = new Job(); job.Done += …; job.Run();` ends with the block. */
  private isPrivateObject(node: Expression): boolean {
    const { model } = this;
    const local = this.innerLocalOf(node);
    if (!local || soleValueOf(model, node).kind !== "objectCreation") return false;
    if (isDisposed(local)) return true;
    const type = model.typeOf(node);
    const isVisible = isNamed(type) && type.definition.declarations.length > 0;
    return isVisible && variableEscapes(model, local) === "no";
  }

  private innerLocalOf(node: Expression): LocalSymbol | undefined {
    const symbol = this.model.symbolOf(node);
    return symbol.kind === "local" && isInside(symbol.declaration, this.scope) ? symbol : undefined;
  }

  private throughLocal(local: LocalSymbol): Node | undefined {
    if (this.followed.has(local)) return undefined;
    this.followed.add(local);
    return this.keeperAmong(usesOfVariable(this.model, local));
  }

  keeperAmong(uses: readonly Expression[]): Node | undefined {
    const isUnsubscribed = uses.some(
      ({ parent }) => parent?.kind === "assignment" && parent.compound === "-",
    );
    if (isUnsubscribed) return undefined;
    for (const use of uses) {
      const keeper = accessOf(use) === "read" ? this.keeperOf(use) : undefined;
      if (keeper) return keeper;
    }
    return undefined;
  }

  /** `at` has put the value into `holder`. */
  private keptIn(holder: Expression, at: Node): Node | undefined {
    const root = rootOfPath(holder);
    const local = this.innerLocalOf(root);
    if (local) {
      const isOwn = root === holder && at.kind === "assignment";
      const table = isOwn ? undefined : tableThatGave(local);
      if (table) return this.keptIn(table, at);
      const isAlias = isKind(soleValueOf(this.model, root), ["element", "member"]);
      return !isOwn && isAlias ? at : this.throughLocal(local);
    }
    if (!placeOf(this.model, root) && root.kind !== "this") return undefined;
    return this.isUsedUp(holder.kind === "element" ? holder.receiver : holder, at) ? undefined : at;
  }

  /** `queue.Add(() => …); queue.RunAll();`, unless it builds on itself: `q = q.Where(…)`. */
  private isUsedUp(holder: Expression, at: Node): boolean {
    const place = placeOf(this.model, holder);
    if (!place || this.scope.parent?.kind !== "for") return false;
    const uses = descendantsOf(this.scope)
      .filter(isExpression)
      .filter((node) => node !== holder && namesPlace(this.model, node, place));
    const later = uses.filter((use) => use.start >= at.end);
    if (!uses.some((use) => isInside(use, at))) return later.some((use) => mayRun(use, at));
    return later.some(
      ({ parent }) => parent?.kind === "assignment" && !deferredOf(this.model, parent.value),
    );
  }

  private passed(value: Expression): Node | undefined {
    const { model } = this;
    const call = callTaking(value);
    if (!call) return undefined;
    const linq = linqCallOf(model, call);
    if (linq) return runsAtOnce(linq.role) ? undefined : this.keeperOf(linq.call);
    if (call.kind === "addInitializer") return this.heldBy(call);
    if (call.kind !== "call" && call.kind !== "objectCreation") return undefined;
    const isCreation = call.kind === "objectCreation";
    if (isCreation && model.typeOf(call).kind === "delegate") return this.keeperOf(call);

    const [invocation] = model.invocationsOf(call);
    const passed = invocation?.passed.find(({ operand }) => isInside(value, operand.value));
    if (!invocation || !passed) return undefined;
    const { member } = invocation;
    const receiver = isCreation ? undefined : receiverOf(call);

    if (member.declaration) {
      if (deferredOf(model, call)) return this.keeperOf(call);
      const isRecorded = member.declaration.kind === "typeDeclaration";
      if (!isRecorded && !(codeOf(member) && keepsArgument(model, passed.parameter))) {
        return undefined;
      }
      if (isCreation) return this.keeperOf(call);
      if (isWaitedFor(model, call, this.scope)) return undefined;
      return receiver && !member.isStatic ? this.keptIn(receiver, call) : call;
    }

    const adds = changeNamed(member.name) === "adds" && declaresMutators(member.owner.fullName);
    // `AddRange` walks a query at once, and `GetOrAdd` runs its factory.
    const isElement = passed.parameter.type.kind === "typeParameter";
    if (adds && isElement && receiver) return this.keptIn(receiver, call);

    const use = callbackUseOf(member.owner.fullName, member.name);
    if (use === "wraps") return this.keeperOf(call);
    return use && !isWaitedFor(model, call, this.scope) ? call : undefined;
  }
}

function rootOfPath(node: Expression): Expression {
  const isPart = node.kind === "element" || (node.kind === "member" && !isOnSelf(node));
  return isPart ? rootOfPath(node.receiver) : node;
}

/** The `handlers` of `handlers.TryGetValue(key, out var list)`. */
function tableThatGave({ declaration }: LocalSymbol): Expression | undefined {
  const argument = declaration.parent?.parent;
  const call = argument?.kind === "argument" ? argument.parent : undefined;
  return call?.kind === "call" && calledNameOf(call) === "TryGetValue"
    ? receiverOf(call)
    : undefined;
}

function isDisposed({ declaration: { parent } }: LocalSymbol): boolean {
  if (parent?.kind !== "localDeclaration") return false;
  return parent.parent?.kind === "using" || parent.modifiers.some((one) => one.keyword === "using");
}

/** Whether this use of a holder may run what is in it, and does not just put in more as `at` did. */
function mayRun(use: Expression, at: Node): boolean {
  const destination = destinationOf(use);
  if (destination.kind === "receiver" && destination.access.kind === "element") {
    return mayRun(destination.access, at);
  }
  const call = callTaking(use);
  if (call?.kind !== "call") return ["invoked", "iterated"].includes(destination.kind);
  const name = calledNameOf(call);
  // `actions.Count()` runs no action, but `query.Count()` runs the query.
  const holdsOne = at.kind === "assignment" && at.target.kind !== "element";
  if (roleOfOperator(name) && call.args.length === 0) return holdsOne;
  return changeNamed(name) !== "adds" && (at.kind !== "call" || name !== calledNameOf(at));
}

const keepsArgument = question(false, (model, parameter: ParameterSymbol): boolean => {
  const code = parameter.declaration && enclosingFunction(parameter.declaration);
  return !!code && !!new Lifetime(model, code).keeperAmong(usesOfVariable(model, parameter));
});

/** The code that keeps one of these uses of a delegate or query beyond the end of `scope`. */
export function keeperOf(model: Model, uses: readonly Expression[], scope: Node): Node | undefined {
  return new Lifetime(model, scope).keeperAmong(uses);
}
