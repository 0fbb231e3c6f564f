import { enclosingFunction } from "../../../syntax/navigation.ts";
import type { Argument, Call, Expression, Node } from "../../../syntax/nodes/index.ts";
import { descendantsOf } from "../../../syntax/traversal.ts";
import { nullPatternOf } from "../../flow/null-tests.ts";
import { accessOf, calledNameOf, callOf, destinationOf, receiverOf } from "../../flow/usage.ts";
import { usesOfMember, usesOfVariable } from "../../flow/uses.ts";
import type { Model } from "../../model.ts";
import { mayBeUsedUnseen } from "../../symbols/source-definition.ts";
import type { CodeSymbol } from "../../symbols/symbols.ts";
import { isResultDropped } from "./tasks.ts";

const TASK = "System.Threading.Tasks.Task";
/** These hand on the task, or the collection of tasks, that they are called on. */
const CARRIERS = ["ConfigureAwait", "GetAwaiter", "WaitAsync", "ToArray", "ToList"];
const STATUS = /^(Is(Completed|Faulted|Canceled)|(Status|Exception|Id|Count|Length)$)/;

/** Null stands for a use that may get at the task's result. */
type Waits = readonly Node[] | null;

/** The places that wait for a task, provided that nothing looks at its result; otherwise none. */
export function waitsIgnoringResultOf(model: Model, task: Expression): readonly Node[] {
  return new WaitFinder(model).follow(task) ?? [];
}

class WaitFinder {
  private readonly followed = new Set<CodeSymbol>();

  constructor(private readonly model: Model) {}

  /** `value` is the task, a collection that holds it, or a task that waits for it. */
  follow(value: Expression): Waits {
    const destination = destinationOf(value);
    switch (destination.kind) {
      case "discarded":
        return [];
      case "operand":
        return this.followOperand(destination.consumer);
      case "iterated": {
        const [variable] = descendantsOf(destination.loop, "variable");
        return variable ? this.followHolder(this.model.symbolDeclaredBy(variable)) : null;
      }
      case "stored": {
        const { target, assignment } = destination;
        if (!assignment) return this.followHolder(this.model.symbolDeclaredBy(target));
        return this.followHolder(
          this.model.symbolOf(target.kind === "element" ? target.receiver : target),
        );
      }
      case "element": {
        const { container } = destination;
        return this.follow(
          container.parent?.kind === "arrayCreation" ? container.parent : container,
        );
      }
      case "receiver":
        if (destination.access.kind === "element") {
          return accessOf(destination.access) === "write" ? [] : null;
        }
        return this.followMember(destination.access.name, callOf(destination.access));
      case "argument":
        return this.followArgument(destination.argument);
      case "returned": {
        const call = enclosingFunction(value)?.parent?.parent;
        const isProjection =
          call?.kind === "call" && this.model.calls(call, "System.Linq.Enumerable", "Select");
        return isProjection ? this.follow(call) : null;
      }
      default:
        return null;
    }
  }

  private followOperand(consumer: Node): Waits {
    if (consumer.kind === "await") return this.ifDropped(consumer);
    if (consumer.kind === "spread" && consumer.parent?.kind === "collection") {
      return this.follow(consumer.parent);
    }
    if (consumer.kind === "binary") return ["==", "!="].includes(consumer.operator) ? [] : null;
    if (consumer.kind === "is") return nullPatternOf(consumer) ? [] : null;
    const query = consumer.kind === "selectClause" ? consumer.parent : undefined;
    return query?.kind === "query" && query.clauses.at(-1) === consumer ? this.follow(query) : null;
  }

  private followMember(name: string, call: Call | undefined): Waits {
    if (!call) return STATUS.test(name) ? [] : null;
    if (CARRIERS.includes(name)) return this.follow(call);
    if (name === "GetResult") return this.ifDropped(call);
    if (name === "Wait") return [call];
    return ["Add", "Clear", "Dispose"].includes(name) ? [] : null;
  }

  private followArgument({ parent: call }: Argument): Waits {
    if (call?.kind === "addInitializer") {
      const list = call.parent?.parent;
      return list?.kind === "objectCreation" ? this.follow(list) : null;
    }
    if (call?.kind !== "call") return null;
    if (this.model.calls(call, TASK, "WaitAll")) return [call];
    if (this.model.calls(call, TASK, "WhenAll")) return this.follow(call);
    const list = calledNameOf(call) === "Add" ? receiverOf(call) : undefined;
    return list ? this.followHolder(this.model.symbolOf(list)) : null;
  }

  private followHolder(holder: CodeSymbol): Waits {
    if (this.followed.has(holder)) return [];
    this.followed.add(holder);
    const uses = usesOfHolder(this.model, holder);
    if (!uses) return null;
    const waits = uses.filter((use) => accessOf(use) !== "write").map((use) => this.follow(use));
    return waits.includes(null) ? null : waits.flatMap((some) => some ?? []);
  }

  private ifDropped(wait: Expression): Waits {
    return isResultDropped(this.model, wait) || isKeptUnread(this.model, wait) ? [wait] : null;
  }
}

/** Undefined unless all can be seen, as for a local or a private field. */
function usesOfHolder(model: Model, holder: CodeSymbol): readonly Expression[] | undefined {
  if (holder.kind === "local") return usesOfVariable(model, holder);
  const isPrivate = holder.kind === "field" && holder.accessibility === "private";
  if (!isPrivate || mayBeUsedUnseen(holder.owner, holder.name)) return undefined;
  return usesOfMember(model, holder).filter((use) => use.kind !== "memberInitializer");
}

function isKeptUnread(model: Model, { parent }: Expression): boolean {
  const local = parent?.kind === "variable" ? model.symbolDeclaredBy(parent) : undefined;
  return local?.kind === "local" && usesOfVariable(model, local).length === 0;
}
