import { replace } from "../../engine/edits.ts";
import { defineRule, type Edit } from "../../engine/rule.ts";
import { isInTestCode } from "../../semantics/facts/intent/test-code.ts";
import { ownNodesOf } from "../../semantics/facts/members/bodies.ts";
import { destinationOf } from "../../semantics/flow/usage.ts";
import { isReassigned } from "../../semantics/flow/uses.ts";
import type { Model } from "../../semantics/model.ts";
import { memberAround } from "../../semantics/scopes/locals.ts";
import { lookupTypeName } from "../../semantics/scopes/type-names.ts";
import { isType } from "../../semantics/types/types.ts";
import { enclosing, textOf } from "../../syntax/navigation.ts";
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
      if (!isEmptyGuid(model, creation)) return;
      // A default value must be a constant, so `Guid.Empty` is not allowed there.
      if (enclosing(creation, "parameter") || isAmongDefaults(model, creation)) return;

      const spelling = creation.type ? "new Guid()" : "new()";
      report({
        at: creation,
        message: `\`${spelling}\` is the all-zero Guid, the same every time. Use \`Guid.NewGuid()\` for a fresh one, or \`Guid.Empty\` if zero is meant.`,
        isOftenMeant: mayMeanZero(model, creation) || isFiller(model, creation),
        fix: generateInstead(model, creation),
      });
    },
  },
});

function isEmptyGuid(model: Model, creation: ObjectCreation): boolean {
  return creation.args.length === 0 && isType(model.typeOf(creation), "System.Guid");
}

/** One arm of a `switch` that gives each type its zero, beside `new DateTime()`. */
function isAmongDefaults(model: Model, creation: ObjectCreation): boolean {
  const table = enclosing(creation, "switch", "switchExpression");
  if (!table || destinationOf(creation).kind !== "returned") return false;
  return descendantsOf(table, "objectCreation").some(
    (other) =>
      other.args.length === 0 && isType(model.typeOf(other), "System.DateTime", "System.TimeSpan"),
  );
}

/** Any value will do for a test, until it needs two that differ. */
function isFiller(model: Model, creation: ObjectCreation): boolean {
  if (!isInTestCode(model, creation)) return false;
  const role = roleOf(creation);
  const rivals = descendantsOf(memberAround(creation), "objectCreation").filter(
    (other) => other !== creation && roleOf(other) === role && isEmptyGuid(model, other),
  );
  return role === undefined || rivals.length === 0;
}

/** The member that it initializes. All variables count as one. */
function roleOf({ parent }: ObjectCreation): string | undefined {
  if (parent?.kind === "variable") return "";
  return parent?.kind === "memberInitializer" ? parent.name : undefined;
}

/** It is compared, is returned when no other result is, or starts a local that is set later. */
function mayMeanZero(model: Model, creation: ObjectCreation): boolean {
  const { parent } = creation;
  if (parent?.kind === "return") return ownNodesOf(memberAround(parent), "return").length > 1;
  if (parent?.kind !== "variable") return isCompared(model, creation);
  const variable = model.symbolDeclaredBy(parent);
  return variable.kind === "local" && isReassigned(model, variable) === "yes";
}

/** `id == new Guid()` and `id.Equals(new Guid())` */
function isCompared(model: Model, creation: ObjectCreation): boolean {
  const destination = destinationOf(creation);
  const call = destination.kind === "argument" ? destination.argument.parent : undefined;
  return destination.kind === "operand" || (!!call && model.calls(call, "System.Guid"));
}

function generateInstead(model: Model, creation: ObjectCreation): Edit | undefined {
  if (isCompared(model, creation) || creation.initializer) return undefined;

  if (creation.type) return replace(creation, `${textOf(creation.type)}.NewGuid()`);
  const visible = lookupTypeName(model.compilation, creation, "Guid", 0);
  const isImported = visible?.kind === "type" && isType(visible.type, "System.Guid");
  return replace(creation, isImported ? "Guid.NewGuid()" : "System.Guid.NewGuid()");
}
