import { replace } from "../../engine/edits.ts";
import { defineRule, type Edit } from "../../engine/rule.ts";
import { membersNamedLike } from "../../semantics/facts/construction/like-named.ts";
import { endlessReentriesOf } from "../../semantics/facts/members/reentry.ts";
import { isOnSelf } from "../../semantics/flow/places.ts";
import { isWritten } from "../../semantics/flow/usage.ts";
import { namesAround } from "../../semantics/scopes/locals.ts";
import { type MemberSymbol, isMember } from "../../semantics/symbols/symbols.ts";
import { sameType } from "../../semantics/types/identity.ts";
import type { Expression } from "../../syntax/nodes/index.ts";

export const propertyCallsItself = defineRule({
  id: "property-calls-itself",
  family: "initialization",
  level: "error",
  summary: "An accessor that uses its own property calls itself until the stack overflows.",
  equivalents: ["CA2011", "S2190", "FunctionRecursiveOnAllPaths"],
  on: {
    accessor(accessor, { model, report }) {
      const reentries = endlessReentriesOf(model, accessor);
      const [first] = reentries;
      const property = first && accessor.parent && model.symbolDeclaredBy(accessor.parent);
      if (!property || !isMember(property)) return;

      const verb = accessor.keyword === "get" ? "Reading" : "Assigning";
      report({
        at: first,
        message: `${verb} \`${property.name}\` inside its own \`${accessor.keyword}\` accessor calls that accessor again, until a stack overflow ends the process.`,
        fix: useBackingField(property, reentries),
      });
    },
  },
});

function useBackingField(
  property: MemberSymbol,
  reentries: readonly Expression[],
): Edit[] | undefined {
  const [field, rival] = membersNamedLike(property.owner, property.name).filter(
    (member) => member.kind === "field" && member.isStatic === property.isStatic,
  );
  if (field?.kind !== "field" || rival || sameType(field.type, property.type) !== "yes") {
    return undefined;
  }
  if (field.isReadonly && reentries.some(isWritten)) return undefined;

  // A plain `value` would mean the setter's parameter.
  const qualifier = field.isStatic ? field.owner.name : "this";
  const edits = reentries.flatMap((use) => {
    if (use.kind === "member") return isOnSelf(use) ? replace(use, field.name, use.nameSpan) : [];
    const isHidden = field.name === "value" || isLocalName(use, field.name);
    return replace(use, isHidden ? `${qualifier}.${field.name}` : field.name);
  });
  return edits.length === reentries.length ? edits : undefined;
}

function isLocalName({ start, parent }: Expression, name: string): boolean {
  return (
    parent !== undefined && namesAround(parent).declarationOf({ name, start, parent }) !== undefined
  );
}
