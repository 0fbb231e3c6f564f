import { ancestorsOf, isInside, isKind, textOf } from "../../../syntax/navigation.ts";
import type { Expression, Node } from "../../../syntax/nodes/index.ts";
import { descendantsOf, isExpression } from "../../../syntax/traversal.ts";
import { calledNameOf, isWritten, receiverOf } from "../../flow/usage.ts";
import { soleValueOf } from "../../flow/values.ts";
import type { Model } from "../../model.ts";
import { isType } from "../../types/types.ts";
import { callsJustAbove, examinedBefore, statementsJustAbove } from "../nulls/prior-checks.ts";
import { isSameCode } from "../expressions/same-value.ts";

const TELLS_OF_CONTENTS = /^(Any|All|Exists|Contains\w*|\w*Count|Length|Is\w*Empty|\w*Index\w*)$/;

/** Whether code has asked what this collection holds, or how much, before it gets to `at`. */
export function isContentChecked(model: Model, collection: Expression, at: Node): boolean {
  const sources = sourcesOf(model, collection);
  const isSource = (node: Expression) => sources.some((one) => isSameCode(model, one, node));
  return [...examinedBefore(model, at), ...examinedToFill(at, isSource)].some(
    (examined) => asksForContents(examined, at) && isSource(examined),
  );
}

/** The parts of the condition of an earlier `if (!items.Any()) items.Add(…);` or `… items = Load();` */
function examinedToFill(at: Node, isSource: (node: Expression) => boolean): Expression[] {
  const isFilled = (node: Node) =>
    isExpression(node) && (isWritten(node) || isAddedTo(node)) && isSource(node);
  return [at, ...ancestorsOf(at)]
    .flatMap(statementsJustAbove)
    .filter((statement) => statement.kind === "if")
    .filter(({ whenTrue }) => descendantsOf(whenTrue).some(isFilled))
    .flatMap(({ condition }) => descendantsOf(condition))
    .filter(isExpression);
}

/** The `errors` of `errors.Add(e)`. */
export function isAddedTo({ parent }: Node): boolean {
  return (
    parent?.kind === "member" &&
    /^(Add|Insert|Append|Push|Enqueue|Set|TrySet|Cancel)/.test(parent.name)
  );
}

/** `items.Where(…).ToList()`, `items.Where(…)` and `items`, also through a local. */
function sourcesOf(model: Model, collection: Expression): Expression[] {
  const sources = new Set([collection]);
  for (const source of sources) {
    const inner = source.kind === "call" ? receiverOf(source) : soleValueOf(model, source);
    if (inner) sources.add(inner);
    if (source.kind === "member" && ["Values", "Keys"].includes(source.name)) {
      sources.add(source.receiver);
    }
  }
  return [...sources];
}

function asksForContents({ parent }: Expression, at: Node): boolean {
  // The end of `for (…; i < items.Count; …)` says nothing of how many there were.
  const loop = parent?.parent?.parent;
  if (loop && limitOf(loop) && !isInside(at, loop)) return false;
  if (parent?.kind === "member") {
    return TELLS_OF_CONTENTS.test(parent.name) || parent.name.startsWith("Should");
  }
  // `items is [_, ..]` and `items is { Count: > 0 }`
  if (parent?.kind === "is") {
    return descendantsOf(parent.pattern).some((part) =>
      isKind(part, ["listPattern", "subpattern"]),
    );
  }
  const call = parent?.kind === "argument" ? parent.parent : undefined;
  return call?.kind === "call" && !calledNameOf(call).endsWith("Null");
}

/** The `items.Count` of a loop that runs while `i < items.Count`. */
export function limitOf(loop: Node): Expression | undefined {
  if (loop.kind !== "for" && loop.kind !== "while") return undefined;
  const { condition } = loop;
  if (condition?.kind !== "binary") return undefined;
  const countsUp = condition.operator.startsWith("<") && condition.left.kind === "name";
  return loop.kind === "for" || countsUp ? condition.right : undefined;
}

const KEEPS_COUNT = [
  "Select",
  "OrderBy",
  "OrderByDescending",
  "ThenBy",
  "ThenByDescending",
  "Reverse",
  "Distinct",
  "Cast",
  "ToList",
  "ToArray",
];

/** Whether a collection is certain to hold something, by the way it was made. */
export function isNeverEmpty(model: Model, collection: Expression): boolean {
  if (isType(model.typeOf(collection), "System.Linq.IGrouping`2")) return true;
  if (wasJustAddedTo(model, collection)) return true;
  const value = soleValueOf(model, collection);
  switch (value.kind) {
    case "collection":
    case "arrayInitializer":
      return value.elements.some(({ kind }) => kind !== "spread");
    case "arrayCreation":
      return (value.initializer?.elements.length ?? 0) > 0;
    case "objectCreation":
      return value.initializer?.entries[0]?.kind === "addInitializer";
    case "call": {
      if (model.calls(value, "System.String", "Split")) {
        return !textOf(value).includes("RemoveEmptyEntries");
      }
      if (model.calls(value, "System.Linq.Enumerable", "Append", "Prepend")) return true;
      if (model.calls(value, "System.Linq.Enumerable", "DefaultIfEmpty")) {
        return value.args.length > 0;
      }
      const source = receiverOf(value);
      return (
        !!source &&
        model.calls(value, "System.Linq.Enumerable", ...KEEPS_COUNT) &&
        isNeverEmpty(model, source)
      );
    }
    default:
      return false;
  }
}

function wasJustAddedTo(model: Model, collection: Expression): boolean {
  return ancestorsOf(collection)
    .flatMap(callsJustAbove)
    .some((call) => {
      const receiver = calledNameOf(call) === "Add" ? receiverOf(call) : undefined;
      return !!receiver && isSameCode(model, receiver, collection);
    });
}
