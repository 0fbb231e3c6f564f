import { ancestorsOf, hasModifier, isInside, isKind } from "../../../syntax/navigation.ts";
import type { Argument, Expression, Name, Node, Statement } from "../../../syntax/nodes/index.ts";
import { descendantsOf } from "../../../syntax/traversal.ts";
import { canReach, graphAround } from "../../flow/control-flow.ts";
import { isLiveAfter } from "../../flow/liveness.ts";
import { accessOf, calledNameOf, callOf, destinationOf } from "../../flow/usage.ts";
import { usesOfVariable } from "../../flow/uses.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import type { MemberSymbol, VariableSymbol } from "../../symbols/symbols.ts";
import { isLogging, isResultUnused, outsideEffectOf } from "./outside-effects.ts";
import { changeAt, type Change } from "./this-effects.ts";

/** Each write costs a walk of the flow graph, and a variable with this many is being built up. */
const MAX_WRITES = 64;

export interface VariableChange extends Change {
  readonly use: Name;
}

/** The writes to a by-value struct variable whose value nothing ever makes use of, in source order. */
export const lostWritesTo = question(
  [],
  (model, variable: VariableSymbol): readonly VariableChange[] => {
    const holder = variable.declaration?.parent;
    const isDisposed =
      holder?.parent?.kind === "using" ||
      (holder?.kind === "localDeclaration" && hasModifier(holder, "using"));
    if (variable.refKind || isDisposed) return [];

    const uses = usesOfVariable(model, variable);
    const writes = uses.flatMap((use) => pureChangeAt(model, use) ?? []);
    if (writes.length > MAX_WRITES || uses.some((use) => isAliased(model, use))) return [];

    const lost = unobservedAmong(model, variable, writes);
    if (uses.some((use) => destinationOf(use).kind === "stored")) return lost;

    // A cursor's last step is never used either: `Draw(row); row.Y += 20; Draw(row); row.Y += 20;`
    const used = writes.filter((write) => !lost.includes(write));
    const isPutAway = uses.some(isStoredOrAdded);
    const continues = (step: VariableChange, earlier: VariableChange) =>
      (!isPutAway || mayObserve(model, step.use, earlier.use)) &&
      canReach(graphAround(model, step.at), { from: earlier.at, to: step.at }) !== "no";
    return lost.filter((step) => !used.some((earlier) => continues(step, earlier)));
  },
);

/** Whether a copy of the variable is kept from here on: `all[i] = p` or `all.Add(p)`. */
export function isStoredOrAdded(use: Name): boolean {
  const destination = destinationOf(use);
  if (destination.kind === "stored") return destination.assignment !== undefined;
  const call = destination.kind === "argument" ? destination.argument.parent : undefined;
  return call?.kind === "call" && /^(Add|TryAdd|Insert|Push|Enqueue)$/.test(calledNameOf(call));
}

/** A write that feeds another is lost only if that one is: `p.Y = 0; p = p.Normalized; Use(p);` */
function unobservedAmong(
  model: Model,
  variable: VariableSymbol,
  writes: readonly VariableChange[],
): readonly VariableChange[] {
  // A method's result whose other fields are read is a scratch record, not a mistaken alias.
  const isRecord = variable.kind === "local" && variable.declaration.initializer?.kind === "call";
  const updates = new Set(writes.map(({ at }) => at));
  const lost = writes.filter(({ at, use }) => {
    const counts = (read: Node) =>
      (isRecord || mayObserve(model, read, use)) &&
      (!onlyFeeds(model, read, updates) || (at.kind !== "call" && isShownByCall(model, read)));
    return isLiveAfter(model, variable, at, counts) === "no";
  });
  return lost.length === writes.length ? lost : unobservedAmong(model, variable, lost);
}

/** A change that is made for nothing but its effect on the struct. */
function pureChangeAt(model: Model, use: Name): VariableChange | undefined {
  const change = changeAt(model, use);
  if (!change) return undefined;
  const { at, part } = change;
  if (at.kind === "argument") {
    return part !== use && onlyStores(model, at) ? { ...change, use } : undefined;
  }
  if (!isKind(at, ["assignment", "increment", "call"])) return undefined;
  const member = model.symbolOf(at.kind === "call" ? at : part);
  return isResultUnused(model, at) && outsideEffectOf(model, member) !== "work"
    ? { ...change, use }
    : undefined;
}

/** `out p.X`, and the `ref p.X` of an `Interlocked` call whose result is dropped. */
function onlyStores(model: Model, { refKind, parent }: Argument): boolean {
  if (refKind === "out") return true;
  if (parent?.kind !== "call") return false;
  return model.calls(parent, "System.Threading.Interlocked") && isResultUnused(model, parent);
}

/** Through a `ref`, a pointer or a span, the struct can be read without being named. */
function isAliased(model: Model, use: Expression): boolean {
  const { parent } = use;
  if (parent?.kind === "member") return isAliased(model, parent);
  if (parent?.kind === "argument") {
    return parent.refKind === "in" || (parent.refKind === "ref" && !onlyStores(model, parent));
  }
  return accessOf(use) === "update" && isKind(parent, ["ref", "unary"]);
}

/** Whether a read serves only these updates: it is in one, or in the test of an `if` around them. */
function onlyFeeds(model: Model, read: Node, updates: ReadonlySet<Node>): boolean {
  for (const node of ancestorsOf(read)) {
    if (updates.has(node)) return true;
    if (node.kind === "assignment" || (node.kind === "argument" && mayKeep(model, node, updates))) {
      return false;
    }
    if (node.kind === "if" || node.kind === "while") {
      const guardsUpdate = [...updates].some((update) => isInside(update, node));
      return isInside(read, node.condition) && guardsUpdate && onlyUpdates(model, node, updates);
    }
  }
  return false;
}

/** `p.X = Record(p.X)` shows the value to other code; `Math.Min` and `Vector2.Lerp` only compute. */
function mayKeep(model: Model, { parent }: Argument, updates: ReadonlySet<Node>): boolean {
  if (parent?.kind !== "call" || updates.has(parent)) return false;
  const method = model.targetOf(parent);
  if (method.kind === "unknown" || method.declaration) return true;
  return method.owner.kind !== "struct" && !/^System\.MathF?$/.test(method.owner.fullName);
}

function onlyUpdates(
  model: Model,
  statement: Statement | undefined,
  updates: ReadonlySet<Node>,
): boolean {
  const isInert = (inner: Statement | undefined) => onlyUpdates(model, inner, updates);
  switch (statement?.kind) {
    case undefined:
      return true;
    case "expressionStatement":
      return updates.has(statement.expression) || isLogging(model, statement.expression);
    case "block":
      return statement.statements.every(isInert);
    case "if":
      return isInert(statement.whenTrue) && isInert(statement.whenFalse);
    case "while":
      // A loop that prints shows how often it ran.
      return (
        isInert(statement.body) &&
        !descendantsOf(statement.body, "call").some((call) => isLogging(model, call))
      );
    default:
      return false;
  }
}

/** In `stack.Count = 0; stack.Push(1);` the count decides where the shared array is written. */
function isShownByCall(model: Model, read: Node): boolean {
  const call = read.parent && callOf(read.parent);
  return call !== undefined && outsideEffectOf(model, model.targetOf(call)) !== "none";
}

/** Reading `p.Name` does not see a write to `p.Health`, unless the fields are laid over each other. */
function mayObserve(model: Model, read: Node, written: Node): boolean {
  const [one, other] = [read, written].map((use) => storedMemberAfter(model, use));
  return !one || !other || one === other || one.owner.attributes.has("StructLayout");
}

function storedMemberAfter(model: Model, { parent }: Node): MemberSymbol | undefined {
  const member = parent?.kind === "member" ? model.symbolOf(parent) : undefined;
  return member?.kind === "field" || (member?.kind === "property" && member.isAuto)
    ? member
    : undefined;
}
