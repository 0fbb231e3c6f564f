import { replace } from "../../engine/edits.ts";
import { defineRule, type Edit } from "../../engine/rule.ts";
import { isInTestCode } from "../../semantics/facts/intent/test-code.ts";
import { destinationOf } from "../../semantics/flow/usage.ts";
import type { Model } from "../../semantics/model.ts";
import { lookupTypeName } from "../../semantics/scopes/type-names.ts";
import { isType } from "../../semantics/types/types.ts";
import { enclosing, isKind, textOf } from "../../syntax/navigation.ts";
import type { ObjectCreation } from "../../syntax/nodes/index.ts";
import { descendantsOf } from "../../syntax/traversal.ts";

export const emptyGuid = defineRule({
  id: "empty-guid",
  family: "initialization",
  level: "warning",
  summary: "`new Guid()` is all zeros, not a new identifier.",
  equivalents: ["S4581", "MA0067"],
  on: {
    objectCreation(creation, { model, report }) {
      if (creation.args.length > 0 || !isType(model.typeOf(creation), "System.Guid")) return;
      // A default value must be a constant, so `Guid.Empty` is not allowed there.
      if (enclosing(creation, "parameter") || isAmongDefaults(model, creation)) return;

      const spelling = creation.type ? "new Guid()" : "new()";
      report({
        at: creation,
        message: `\`${spelling}\` is the all-zero Guid, the same every time. Use \`Guid.NewGuid()\` for a fresh one, or \`Guid.Empty\` if zero is meant.`,
        isOftenMeant: isFiller(creation) && isInTestCode(model, creation),
        fix: generateInstead(model, creation),
      });
    },
  },
});

/** One arm of a `switch` that gives each type its zero, beside `new DateTime()`. */
function isAmongDefaults(model: Model, creation: ObjectCreation): boolean {
  const table = enclosing(creation, "switch", "switchExpression");
  if (!table || destinationOf(creation).kind !== "returned") return false;
  return descendantsOf(table, "objectCreation").some(
    (other) =>
      other.args.length === 0 && isType(model.typeOf(other), "System.DateTime", "System.TimeSpan"),
  );
}

/** Nothing keeps it, to tell it from another identifier. */
function isFiller({ parent }: ObjectCreation): boolean {
  return isKind(parent, ["argument", "memberInitializer", "interpolation", "member"]);
}

function generateInstead(model: Model, creation: ObjectCreation): Edit | undefined {
  // In `id == new Guid()` and `id.Equals(new Guid())` zero is meant.
  const destination = destinationOf(creation);
  const call = destination.kind === "argument" ? destination.argument.parent : undefined;
  const isCompared = destination.kind === "operand" || (call && model.calls(call, "System.Guid"));
  if (isCompared || creation.initializer) return undefined;

  if (creation.type) return replace(creation, `${textOf(creation.type)}.NewGuid()`);
  const visible = lookupTypeName(model.compilation, creation, "Guid", 0);
  const isImported = visible?.kind === "type" && isType(visible.type, "System.Guid");
  return replace(creation, isImported ? "Guid.NewGuid()" : "System.Guid.NewGuid()");
}
