import { defineRule } from "../../engine/rule.ts";
import { declaresMutators } from "../../knowledge/collections.ts";
import { UNKNOWN } from "../../semantics/answers.ts";
import { constantFrom } from "../../semantics/binding/constants.ts";
import type { Model } from "../../semantics/model.ts";
import { isMemberOf } from "../../semantics/symbols/symbols.ts";
import { typeArgumentOf } from "../../semantics/types/built-in.ts";
import { derivesFrom, supertypeNamed } from "../../semantics/types/hierarchy.ts";
import { fullNameOf, type Type } from "../../semantics/types/types.ts";
import { textOf } from "../../syntax/navigation.ts";
import type { Expression, Node } from "../../syntax/nodes/index.ts";
import { tokensOf } from "../../syntax/tokens.ts";

const MAX_EXACT_DIGITS = 15;

export const duplicateInitializerKey = defineRule({
  id: "duplicate-initializer-key",
  family: "sequences",
  level: "error",
  summary: "A dictionary initializer names one key twice, which throws or loses a value.",
  equivalents: ["DuplicateKeyCollectionInitialization"],
  equivalentsElsewhere: ["CA2244"],
  on: {
    objectInitializer({ entries, parent }, { model, report }) {
      const keyed = entries.filter((entry) => entry.kind !== "memberInitializer");
      if (keyed.length < 2 || !parent) return;
      const keyType = keyTypeOf(model.typeOf(parent));
      if (!keyType) return;

      const comparison = {
        isBoxed: keyType.kind !== "struct",
        ignoresCase: ignoresCase(model, parent),
      };
      const firstByKey = new Map<string, Node>();
      for (const entry of keyed) {
        const isAdded = entry.kind === "addInitializer";
        // `[key] = { … }` fills the value that is already there.
        if (isAdded ? entry.args.length !== 2 : entry.value.kind === "objectInitializer") continue;
        const key = entry.args[0]?.value;
        const identity = key && identityOf(model, key, comparison);
        if (!key || identity === undefined) continue;

        const first = firstByKey.get(identity);
        firstByKey.set(identity, first ?? entry);
        if (!first || !isStandardEntry(model, entry)) continue;
        const outcome = isAdded
          ? "so the initializer throws `ArgumentException`"
          : "so this value silently replaces the earlier one";
        report({
          at: entry,
          message: `The key \`${textOf(key)}\` is already in the dictionary, ${outcome}.`,
          related: [{ at: first, note: "the first entry with this key" }],
        });
      }
    },
  },
});

/** Undefined unless it is a dictionary. */
function keyTypeOf(type: Type): Type | undefined {
  const generic = supertypeNamed(type, "System.Collections.Generic.IDictionary`2");
  if (generic) return typeArgumentOf(generic);
  return derivesFrom(type, "System.Collections.IDictionary") === "yes" ? UNKNOWN : undefined;
}

/** A project's own `Add`, also as an extension method, may gather several values under one key. */
function isStandardEntry(model: Model, entry: Node): boolean {
  const invocations = model.invocationsOf(entry);
  return (
    invocations.length > 0 &&
    invocations.every(
      ({ member: { owner } }) =>
        declaresMutators(owner.fullName) || owner.fullName.startsWith("System.Text.Json.Nodes."),
    )
  );
}

function ignoresCase(model: Model, creation: Node): boolean {
  if (creation.kind !== "objectCreation") return false;
  return creation.args.some(({ value }) => {
    const comparer = model.symbolOf(value);
    return isMemberOf(
      comparer,
      "System.StringComparer",
      "OrdinalIgnoreCase",
      "InvariantCultureIgnoreCase",
    );
  });
}

interface Comparison {
  /** As `object` keys, `1` and `1L` differ. */
  readonly isBoxed: boolean;
  readonly ignoresCase: boolean;
}

/** Equal for keys that are known to be equal. */
function identityOf(model: Model, key: Expression, comparison: Comparison): string | undefined {
  if (key.kind === "tuple") {
    const parts = key.elements.map(({ value }) => identityOf(model, value, comparison));
    return parts.includes(undefined) ? undefined : JSON.stringify(parts);
  }
  if (key.kind === "typeof") return `typeof ${tokensOf(key.type).join(" ")}`;

  const isEmpty = isMemberOf(model.symbolOf(key), "System.String", "Empty");
  const constant = isEmpty ? constantFrom("") : model.constantOf(key);
  // The model holds a `decimal` with fewer digits than .NET does.
  if (constant.kind === "real" && textOf(key).length > MAX_EXACT_DIGITS) return undefined;
  if (constant.kind === "unknown") {
    const field = model.symbolOf(key);
    const isFixed = field.kind === "field" && field.isStatic && field.isReadonly;
    return isFixed ? `field ${tokensOf(key).join(" ")}` : undefined;
  }
  // Only ASCII letters are sure to fold here as they do in .NET.
  const text = String(constant.value).replace(/[a-z]/g, (letter) =>
    comparison.ignoresCase ? letter.toUpperCase() : letter,
  );
  return `${comparison.isBoxed ? fullNameOf(model.typeOf(key)) : "value"} ${text}`;
}
