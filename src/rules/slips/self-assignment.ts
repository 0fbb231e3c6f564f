import { insertBefore, replace } from "../../engine/edits.ts";
import { quote } from "../../engine/quote.ts";
import { defineRule, type Edit, type RuleContext } from "../../engine/rule.ts";
import { isSameValue } from "../../semantics/facts/expressions/same-value.ts";
import { isRegisterInOpcode } from "../../semantics/facts/intent/opcodes.ts";
import { isLiveAfter } from "../../semantics/flow/liveness.ts";
import { writesOf } from "../../semantics/flow/writes.ts";
import type { Model } from "../../semantics/model.ts";
import { lookupMembers } from "../../semantics/symbols/member-lookup.ts";
import { isVariable } from "../../semantics/symbols/symbols.ts";
import { enclosing, hasModifier, textOf } from "../../syntax/navigation.ts";
import type { Assignment, Expression } from "../../syntax/nodes/index.ts";
import { isExpression } from "../../syntax/traversal.ts";

export const selfAssignment = defineRule({
  id: "self-assignment",
  family: "slips",
  level: "error",
  summary: "An assignment leaves everything as it was.",
  equivalents: ["CS1717", "CA2245", "S1656"],
  equivalentsElsewhere: ["S3237", "ValueParameterNotUsed"],
  yieldsTo: ["constructor-assigns-parameter"],
  on: {
    assignment(assignment, context) {
      if (assignment.compound) return;
      checkSameSides(assignment, context);
      checkSetterValue(assignment, context);
    },
  },
});

function checkSameSides(assignment: Assignment, { model, report }: RuleContext): void {
  const writes = writesOf(assignment);
  const target = writes[0]?.target;
  const isIdle = writes.every(
    ({ target: side, value }) =>
      value && isExpression(side) && isSameValue(model, side, value) && onlyStores(model, side),
  );
  if (!isIdle || !target) return;
  report({
    at: assignment,
    message: `${quote(assignment.target)} is assigned to itself, which changes nothing. One side was probably meant to be something else.`,
    isOftenMeant:
      isRegisterInOpcode(model, assignment.target) || holdsBreakpoint(model, assignment),
    fix: assignMemberInstead(model, assignment.target),
  });
}

/** `if (name == "Order") name = name;` gives the debugger a line to stop on. */
function holdsBreakpoint(model: Model, { target, parent: statement }: Assignment): boolean {
  if (target.kind !== "name" || statement?.parent?.kind !== "if") return false;
  const hidesMember = model.typeAround(target)?.membersNamed(target.name).length;
  return isVariable(model.symbolOf(target)) && !hidesMember;
}

/** A hand-written setter may be run for its effect. */
function onlyStores(model: Model, target: Expression): boolean {
  if (target.kind === "element") return model.typeOf(target.receiver).kind === "array";
  const symbol = model.symbolOf(target);
  return symbol.kind === "property"
    ? symbol.isAuto
    : ["local", "parameter", "field"].includes(symbol.kind);
}

/** `name = name` where the parameter hides a field. */
function assignMemberInstead(model: Model, target: Expression): Edit | undefined {
  const owner = model.typeAround(target);
  const method = enclosing(target, "method");
  if (target.kind !== "name" || !owner || !method || hasModifier(method, "static")) {
    return undefined;
  }
  if (model.symbolOf(target).kind !== "parameter") return undefined;
  const member = lookupMembers(owner.self, target.name, owner).members[0]?.member;
  const isWritable = member?.kind === "field" && !member.isStatic && !member.isReadonly;
  return isWritable && model.convertsTo(target, member.type) === "yes"
    ? insertBefore(target, "this.")
    : undefined;
}

function checkSetterValue(assignment: Assignment, { model, report }: RuleContext): void {
  const { target, value } = assignment;
  if (target.kind !== "name" || target.name !== "value" || isSameValue(model, target, value)) {
    return;
  }
  const parameter = model.symbolOf(target);
  if (parameter.kind !== "parameter" || parameter.declaration?.kind !== "accessor") return;
  const isStatement =
    assignment.parent?.kind === "expressionStatement" || assignment.parent?.kind === "accessor";
  if (!isStatement || isLiveAfter(model, parameter, assignment) !== "no") return;

  const source = model.symbolOf(value);
  const isReversed =
    source.kind === "field" &&
    !source.isReadonly &&
    !source.isConst &&
    model.convertsTo(target, source.type) === "yes";
  report({
    at: assignment,
    message:
      "This overwrites the setter's own `value`, which nothing reads afterwards, so nothing is stored.",
    fix: isReversed ? replace(assignment, `${textOf(value)} = value`) : undefined,
  });
}
