import { defineRule, type RuleContext } from "../../engine/rule.ts";
import { isEverAssigned } from "../../semantics/facts/construction/assigned-members.ts";
import { throwingUseOf } from "../../semantics/facts/nulls/unguarded-uses.ts";
import { operandThatMustExist } from "../../semantics/flow/dereference.ts";
import type { Model } from "../../semantics/model.ts";
import { question } from "../../semantics/question.ts";
import type { MemberSymbol } from "../../semantics/symbols/symbols.ts";
import { categoryOf } from "../../semantics/types/hierarchy.ts";
import { isKind } from "../../syntax/navigation.ts";
import type { Expression, Node } from "../../syntax/nodes/index.ts";
import { descendantsOf } from "../../syntax/traversal.ts";

export const memberNeverAssigned = defineRule({
  id: "member-never-assigned",
  family: "initialization",
  level: "warning",
  summary: "A field or property that nothing assigns is always null.",
  equivalents: ["cs/unassigned-field"],
  equivalentsElsewhere: [
    "CS0649",
    "CS8618",
    "S3459",
    "UnassignedField.Compiler",
    "UnassignedField.Local",
    "UnassignedReadonlyField",
    "UnassignedReadonlyField.Compiler",
    "UnassignedGetOnlyAutoProperty",
  ],
  yieldsTo: ["constructor-assigns-parameter"],
  on: {
    name: checkRead,
    member: checkRead,
  },
});

function checkRead(read: Expression, { model, file, report }: RuleContext): void {
  const member = unassignedMemberOf(model, read);
  const use = member && firstUsesIn(model, file.root).get(member);
  if (!use) return;
  report({
    at: use,
    isOftenMeant: mayBeFilledByMapper(member),
    message: `Nothing ever gives \`${member.name}\` a value, so it is null and this throws.`,
    related: [{ at: member.declaration, note: "no initializer, constructor or method sets it" }],
  });
}

/** An entity has a key or a constructor for its mapper, which sets private members by reflection. */
function mayBeFilledByMapper({ owner, name }: MemberSymbol): boolean {
  const keys = ["Id", `${owner.name}Id`, `${name}Id`];
  const isForMapper = (one: MemberSymbol) =>
    one.kind === "method" && one.parameters.length === 0 && one.accessibility === "protected";
  return (
    keys.some((key) => owner.membersNamed(key).length > 0) ||
    (!owner.modifiers.has("abstract") && owner.membersNamed(".ctor").some(isForMapper))
  );
}

const firstUsesIn = question(new Map(), (model, file: Node): Map<MemberSymbol, Expression> => {
  const uses = new Map<MemberSymbol, Expression>();
  for (const read of descendantsOf(file).filter((node) => isKind(node, ["name", "member"]))) {
    const member = unassignedMemberOf(model, read);
    const use = member && !uses.has(member) && throwingUseOf(model, read);
    if (use) uses.set(member, use);
  }
  return uses;
});

function unassignedMemberOf(model: Model, read: Expression): MemberSymbol | undefined {
  if (!isUsedOrKept(read)) return undefined;
  const member = model.storedSymbolOf(read);
  if (member.kind !== "field" && member.kind !== "property") return undefined;
  const isNull = isEverAssigned(model, member) === "no" && categoryOf(member.type) === "reference";
  return isNull ? member : undefined;
}

function isUsedOrKept(read: Expression): boolean {
  const { parent } = read;
  // The `items.Add` of `items.Add(x)` is nearly always a method, and costly to bind.
  if (parent?.kind === "call") return read.kind === "name";
  if (parent?.kind === "variable") return true;
  return operandThatMustExist(parent) === read;
}
