import { defineRule, type RuleContext } from "../../engine/rule.ts";
import {
  announcesNull,
  mayBeSetToNull,
  nullableResultsOf,
  titleOf,
  type ReturningCode,
} from "../../semantics/facts/nulls/null-returns.ts";
import { isNullSuspect } from "../../semantics/facts/nulls/null-suspects.ts";
import { isNullConstant } from "../../semantics/flow/null-tests.ts";
import { keywordOf } from "../../semantics/types/built-in.ts";
import { displayType } from "../../semantics/types/display.ts";
import { ancestryOf, categoryOf, derivesFrom } from "../../semantics/types/hierarchy.ts";
import { awaitedTypeOf } from "../../semantics/types/shapes.ts";
import { fullNameOf, type Type } from "../../semantics/types/types.ts";
import { hasModifier } from "../../syntax/navigation.ts";

export const nullCollectionReturned = defineRule({
  id: "null-collection-returned",
  family: "nulls",
  level: "note",
  summary: "Null is returned where callers expect a collection, if only an empty one.",
  equivalents: ["CS8603", "S1168"],
  on: {
    method: checkResults,
    localFunction: checkResults,
    accessor: checkResults,
    lambda: checkResults,
  },
});

function checkResults(code: ReturningCode, { model, report }: RuleContext): void {
  const suspects = nullableResultsOf(code).filter(
    (value) => isNullSuspect(value) || isNullConstant(model, value),
  );
  if (suspects.length === 0) return;

  const isAsync = hasModifier(code, "async");
  const declared = model.resultTypeOf(code);
  const type = isAsync ? awaitedTypeOf(declared) : declared;
  if (!isCollection(type) || announcesNull(model, code, isAsync)) return;

  for (const value of suspects.filter((one) => mayBeSetToNull(model, one))) {
    report({
      at: value,
      message: `${titleOf(code)} returns null as its \`${displayType(type)}\`, so a caller's \`foreach\` or query throws where an empty one would do nothing.`,
    });
  }
}

/** An `XmlNode` can be walked too, but it is one thing, which may well be missing. */
function isCollection(type: Type): boolean {
  if (type.kind === "array") return keywordOf(type.element) !== "byte";
  if (
    categoryOf(type) !== "reference" ||
    derivesFrom(type, "System.Collections.IEnumerable") !== "yes"
  ) {
    return false;
  }
  const names = [type, ...ancestryOf(type).classes].map(fullNameOf);
  return names.some(
    (name) => name.startsWith("System.Collections.") || name.startsWith("System.Linq."),
  );
}
