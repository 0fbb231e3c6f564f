import type { Argument, ElementAccess, Expression, Node } from "../../../syntax/nodes/index.ts";
import { isExpression } from "../../../syntax/traversal.ts";
import { isWritten } from "../../flow/usage.ts";
import { hasUnseenUses, usesOfVariable } from "../../flow/uses.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import type { LocalSymbol } from "../../symbols/symbols.ts";
import { isType } from "../../types/types.ts";

// The elements of a local array, list or dictionary that is filled where it is declared and then only read.

interface Entry {
  /** A position or a dictionary's key; undefined when it is not a constant. */
  readonly key: unknown;
  readonly value: Expression;
}

/** The `1` of `object[] row = { 1, "Ada" }; row[0]`; every candidate where the index is not constant. */
export function elementsReadBy(
  model: Model,
  { receiver, args }: ElementAccess,
): Expression[] | undefined {
  const key = keyOf(model, args[0]);
  return entriesIn(model, receiver)
    ?.filter((entry) => key === undefined || entry.key === undefined || entry.key === key)
    .map(({ value }) => value);
}

/** What a `foreach` over this array or list yields. */
export function elementsWalkedIn(model: Model, source: Expression): Expression[] | undefined {
  if (isType(model.typeOf(source), DICTIONARY)) return undefined;
  return entriesIn(model, source)?.map(({ value }) => value);
}

const LISTS = ["System.Collections.Generic.List`1", "System.Collections.ArrayList"];
const DICTIONARY = "System.Collections.Generic.Dictionary`2";

function entriesIn(model: Model, collection: Expression): readonly Entry[] | undefined {
  const local = model.symbolOf(collection);
  return (local.kind === "local" && entriesOf(model, local)) || undefined;
}

const entriesOf = question(null, (model, local: LocalSymbol): readonly Entry[] | null => {
  const { initializer } = local.declaration;
  const type = initializer && model.typeOf(initializer);
  const isPlain =
    type && (type.kind === "array" ? type.rank === 1 : isType(type, ...LISTS, DICTIONARY));
  if (!initializer || !isPlain) return null;

  const entries = partsOf(initializer).map((part, position) => entryFrom(model, part, position));
  if (!entries.every((entry) => entry !== undefined) || hasUnseenUses(local)) return null;
  return usesOfVariable(model, local).every(onlyReads) ? entries : null;
});

function partsOf(creation: Expression): readonly Node[] {
  switch (creation.kind) {
    case "arrayCreation":
      return creation.initializer?.elements ?? [];
    case "arrayInitializer":
    case "collection":
      return creation.elements;
    case "objectCreation":
      return creation.args.length === 0 ? (creation.initializer?.entries ?? []) : [];
    default:
      return [];
  }
}

function entryFrom(model: Model, part: Node, position: number): Entry | undefined {
  if (isExpression(part)) return { key: BigInt(position), value: part };
  if (part.kind === "indexInitializer" && isExpression(part.value)) {
    return { key: keyOf(model, part.args[0]), value: part.value };
  }
  const [first, second] = part.kind === "addInitializer" ? part.args : [];
  if (second) return { key: keyOf(model, first), value: second.value };
  return first && { key: BigInt(position), value: first.value };
}

function keyOf(model: Model, argument: Argument | undefined): unknown {
  const constant = argument && model.constantOf(argument.value);
  return constant && constant.kind !== "unknown" ? constant.value : undefined;
}

const READERS = ["Length", "Count", "ContainsKey", "Cast"];

function onlyReads({ parent }: Node): boolean {
  if (parent?.kind === "member") return READERS.includes(parent.name);
  return parent?.kind === "foreach" || (parent?.kind === "element" && !isWritten(parent));
}
