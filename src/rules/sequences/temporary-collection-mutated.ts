import { defineRule, type RuleContext } from "../../engine/rule.ts";
import { finalCodeOf } from "../../semantics/facts/members/bodies.ts";
import { collectionKindOf, mutationBy } from "../../semantics/facts/sequences/collections.ts";
import { resultsOf, returnsFreshObject } from "../../semantics/facts/members/results.ts";
import { isNullConstant } from "../../semantics/flow/null-tests.ts";
import { calledNameOf, isWritten } from "../../semantics/flow/usage.ts";
import { valuesOf } from "../../semantics/flow/values.ts";
import type { Model } from "../../semantics/model.ts";
import type { CodeSymbol } from "../../semantics/symbols/symbols.ts";
import { isNamed, isType } from "../../semantics/types/types.ts";
import { isKind } from "../../syntax/navigation.ts";
import type { Expression, Node } from "../../syntax/nodes/index.ts";

const WRAPPERS = [
  "System.Collections.ObjectModel.Collection`1",
  "System.Collections.Concurrent.BlockingCollection`1",
  "System.ComponentModel.BindingList`1",
];

export const temporaryCollectionMutated = defineRule({
  id: "temporary-collection-mutated",
  family: "sequences",
  level: "error",
  summary: "A change to a collection that a property builds on each read is lost.",
  on: {
    call(call, context) {
      const mutation = mutationBy(context.model, call);
      if (mutation) check(call, mutation.collection, `\`${calledNameOf(call)}\``, context);
    },
    element(element, context) {
      const { model } = context;
      const { parent } = element;
      // Points[0].X = 1;
      const setsField =
        parent?.kind === "member" && isWritten(parent) && model.typeOf(element).kind === "struct";
      if (setsField || mutationBy(model, element)) {
        check(element, element.receiver, "this store", context);
      }
    },
    memberInitializer(entry, context) {
      if (entry.value.kind !== "objectInitializer" || entry.value.entries.length === 0) return;
      check(entry, entry, "this initializer", context);
    },
  },
});

function check(at: Node, collection: Node, change: string, { model, report }: RuleContext): void {
  const property = model.symbolOf(collection);
  if (property.kind !== "property" || returnsFreshObject(model, property) !== "yes") return;
  const copies = copiesMadeBy(model, property);
  if (!copies.every((copy) => ownsElements(model, copy))) return;

  const subject = property.parameters.length > 0 ? "The indexer" : `\`${property.name}\``;
  report({
    at,
    message: `${subject} builds a new collection on each read, so ${change} changes a copy that is then thrown away.`,
    related: [{ at: copies[0], note: "the copy is made here" }],
  });
}

function copiesMadeBy(model: Model, member: CodeSymbol): Expression[] {
  const code = finalCodeOf(member);
  return (code ? resultsOf(code) : [])
    .flatMap((result) => valuesOf(model, result))
    .filter((value) => !isNullConstant(model, value))
    .map(withoutConversion)
    .flatMap((value) => {
      const inner =
        value.kind === "objectCreation" ? [] : copiesMadeBy(model, model.symbolOf(value));
      return inner.length > 0 ? inner : [value];
    });
}

/** `Clone()` returns `object`, so there only the conversion shows the type. */
function withoutConversion(value: Expression): Expression {
  if (!isKind(value, ["cast", "as"])) return value;
  const { operand } = value;
  return operand.kind === "call" && calledNameOf(operand) === "Clone" ? value : operand;
}

/** `new Collection<T>(list)` and a project's own collection may pass the change on. */
function ownsElements(model: Model, copy: Expression): boolean {
  const type = model.typeOf(copy);
  if (type.kind === "array") return true;
  if (!isNamed(type) || type.definition.declarations.length > 0) return false;
  if (copy.kind === "collection") return type.kind !== "struct";
  if (isType(type, ...WRAPPERS)) return copy.kind === "objectCreation" && copy.args.length === 0;
  return type.kind === "class" && collectionKindOf(type) !== undefined;
}
