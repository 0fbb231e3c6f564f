import { enclosingFunction } from "../../syntax/navigation.ts";
import type { Argument, Call, Expression, Node } from "../../syntax/nodes/index.ts";
import { accessOf, calledNameOf, callOf, destinationOf, receiverOf } from "../flow/usage.ts";
import { usesOfVariable } from "../flow/uses.ts";
import type { Model } from "../model.ts";
import type { CodeSymbol } from "../symbols/symbols.ts";
import { isResultDropped } from "./tasks.ts";

const TASK = "System.Threading.Tasks.Task";
/** These hand on the task, or the collection of tasks, that they are called on. */
const CARRIERS = ["ConfigureAwait", "GetAwaiter", "WaitAsync", "ToArray", "ToList"];
const STATUS = ["IsCompleted", "IsFaulted", "Status", "Id", "Count", "Length"];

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
        return destination.consumer.kind === "await" ? this.ifDropped(destination.consumer) : null;
      case "stored": {
        const { target, assignment } = destination;
        if (!assignment) return this.followLocal(this.model.symbolDeclaredBy(target));
        return this.followLocal(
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
        if (destination.access.kind === "element")
          return accessOf(destination.access) === "write" ? [] : null;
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

  private followMember(name: string, call: Call | undefined): Waits {
    if (!call) return STATUS.includes(name) ? [] : null;
    if (CARRIERS.includes(name)) return this.follow(call);
    if (name === "GetResult") return this.ifDropped(call);
    if (name === "Wait") return [call];
    return name === "Add" ? [] : null;
  }

  private followArgument({ parent: call }: Argument): Waits {
    if (call?.kind !== "call") return null;
    if (this.model.calls(call, TASK, "WaitAll")) return [call];
    if (this.model.calls(call, TASK, "WhenAll")) return this.follow(call);
    const list = calledNameOf(call) === "Add" ? receiverOf(call) : undefined;
    return list ? this.followLocal(this.model.symbolOf(list)) : null;
  }

  private followLocal(local: CodeSymbol): Waits {
    if (local.kind !== "local") return null;
    if (this.followed.has(local)) return [];
    this.followed.add(local);
    const reads = usesOfVariable(this.model, local).filter((use) => accessOf(use) !== "write");
    const waits = reads.map((use) => this.follow(use));
    return waits.includes(null) ? null : waits.flatMap((some) => some ?? []);
  }

  private ifDropped(wait: Expression): Waits {
    return isResultDropped(this.model, wait) ? [wait] : null;
  }
}
