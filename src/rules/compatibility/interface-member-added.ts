import { defineRule, type ChangeContext } from "../../engine/rule.ts";
import {
  counterpartIn,
  isInPackagedProject,
  releasedTypeOf,
} from "../../semantics/facts/types/released-api.ts";
import { mayBeUsedUnseen } from "../../semantics/symbols/source-definition.ts";
import { isMember, type MemberSymbol } from "../../semantics/symbols/symbols.ts";
import { enclosing } from "../../syntax/navigation.ts";
import type { Node } from "../../syntax/nodes/index.ts";

export const interfaceMemberAdded = defineRule({
  id: "interface-member-added",
  family: "compatibility",
  level: "note",
  summary: "A new abstract member on a public interface breaks the types that implement it.",
  onChange: { method: check, operator: check, property: check, variable: check },
});

function check(node: Node, { model, baseModel, report }: ChangeContext): void {
  if (enclosing(node, "typeDeclaration")?.keyword !== "interface") return;
  if (!isInPackagedProject(model, node)) return;
  const member = model.symbolDeclaredBy(node);
  if (!isMember(member) || !isAbstract(member)) return;
  const released = releasedTypeOf(model, baseModel, member.owner);
  if (released?.kind !== "interface" || mayBeUsedUnseen(released, member.name)) return;

  const earlier = counterpartIn(released, member);
  if (earlier && isAbstract(earlier) && !gainsSetter(earlier, member)) return;
  report({
    at: node,
    message: `Types that were built against the old \`${released.name}\` do not implement this \`${member.name}\`, so they will fail to load with \`TypeLoadException\`.`,
  });
}

function gainsSetter(before: MemberSymbol, after: MemberSymbol): boolean {
  if (before.kind !== "property" || after.kind !== "property") return false;
  return after.hasSetter && !before.hasSetter;
}

function isAbstract({ kind, declaration, isStatic, modifiers }: MemberSymbol): boolean {
  if (isStatic || kind === "field") return modifiers.has("abstract");
  if (declaration?.kind === "property") return declaration.accessors.every(({ body }) => !body);
  return declaration?.kind === "method" ? !declaration.body : kind === "event";
}
