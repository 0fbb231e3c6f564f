import { replace } from "../../engine/edits.ts";
import { defineRule, type Edit, type RuleContext } from "../../engine/rule.ts";
import {
  lookupMembers,
  sameSignature,
  type FoundMember,
} from "../../semantics/symbols/member-lookup.ts";
import { isOverridable, type MemberSymbol } from "../../semantics/symbols/symbols.ts";
import { displayType } from "../../semantics/types/display.ts";
import { baseClassOf } from "../../semantics/types/hierarchy.ts";
import { sameType } from "../../semantics/types/identity.ts";
import { asSeenIn, substitute } from "../../semantics/types/substitution.ts";
import { hasModifier } from "../../syntax/navigation.ts";
import type {
  Body,
  Expression,
  MethodDeclaration,
  PropertyDeclaration,
} from "../../syntax/nodes/index.ts";

export const memberHidden = defineRule({
  id: "member-hidden",
  family: "types",
  level: "note",
  summary:
    "A member hides an inherited virtual one instead of overriding it, so calls through the base type skip it.",
  equivalents: ["CS0114"],
  on: { method: check, property: check },
});

function check(
  node: MethodDeclaration | PropertyDeclaration,
  { model, report }: RuleContext,
): void {
  if (node.explicitInterface || hasModifier(node, "override")) return;
  const owner = model.typeAround(node);
  if (!owner || owner.kind === "interface" || node.parent?.kind !== "typeDeclaration") return;

  const { members } = lookupMembers(baseClassOf(owner.self), node.name, owner);
  if (members.length === 0) return;
  const member = model.symbolDeclaredBy(node);
  if (member.kind !== "method" && member.kind !== "property") return;
  if (member.isStatic || member.accessibility === "private") return;
  const own = { member, container: owner.self };
  const hidden = members.find(
    (one) => one.member.kind === member.kind && sameSignature(own, one) === "yes",
  );
  if (!hidden || !isOverridable(hidden.member) || !hasSameType(member, hidden)) return;

  const isDeclaredNew = hasModifier(node, "new");
  if (isDeclaredNew && (node.attributes.length > 0 || onlyForwards(node))) return;

  const base = hidden.member.owner.name;
  report({
    at: node,
    message: `\`${owner.name}.${node.name}\` hides \`${base}.${node.name}\` instead of overriding it, so code that holds the object as \`${displayType(hidden.container)}\` never runs it.`,
    related: [{ at: hidden.member.declaration, note: "the member that is hidden" }],
    fix: isDeclaredNew ? undefined : addOverride(node, member, hidden.member),
  });
}

function hasSameType(member: MemberSymbol, { member: hidden, container }: FoundMember): boolean {
  const typeParametersOf = (one: MemberSymbol) => (one.kind === "method" ? one.typeParameters : []);
  const seen = asSeenIn(container, hidden.type);
  return (
    sameType(member.type, substitute(seen, typeParametersOf(hidden), typeParametersOf(member))) ===
    "yes"
  );
}

/** `public new int Count => base.Count;` changes who may see a member, and not what it does. */
function onlyForwards(node: MethodDeclaration | PropertyDeclaration): boolean {
  const bodies = node.kind === "method" ? [node.body] : node.accessors.map(({ body }) => body);
  return bodies.every((body) => {
    const sole = soleExpressionOf(body);
    const value = sole?.kind === "await" ? sole.operand : sole;
    let target = value?.kind === "assignment" && value.value.kind === "name" ? value.target : value;
    if (target?.kind === "call" && target.args.every((one) => one.value.kind === "name")) {
      target = target.callee;
    }
    if (target?.kind === "element") return target.receiver.kind === "base";
    return (
      target?.kind === "member" && target.receiver.kind === "base" && target.name === node.name
    );
  });
}

function soleExpressionOf(body: Body): Expression | undefined {
  if (body?.kind !== "block") return body;
  const [statement, another] = body.statements;
  if (another) return undefined;
  if (statement?.kind === "return") return statement.value;
  return statement?.kind === "expressionStatement" ? statement.expression : undefined;
}

/** An override repeats no constraints, and keeps the accessibility and accessors of its base. */
function addOverride(
  node: MethodDeclaration | PropertyDeclaration,
  member: MemberSymbol,
  hidden: MemberSymbol,
): Edit | undefined {
  const [access, ...others] = node.modifiers;
  const isPlain =
    node.kind === "method"
      ? node.typeParameters.length === 0
      : node.accessors.length === 1 && node.accessors[0]?.keyword === "get";
  if (!isPlain || access?.keyword !== hidden.accessibility) return undefined;
  if (others.some(({ keyword }) => keyword !== "async")) return undefined;
  if (hidden.modifiers.has("internal") || member.refKind) return undefined;
  return replace(node, `${access.keyword} override`, access);
}
