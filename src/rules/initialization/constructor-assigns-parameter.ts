import { replace } from "../../engine/edits.ts";
import { defineRule, type Edit, type Report } from "../../engine/rule.ts";
import { isSetInChain } from "../../semantics/facts/construction/construction.ts";
import { membersNamedLike } from "../../semantics/facts/construction/like-named.ts";
import { isOnEveryPath } from "../../semantics/flow/control-flow.ts";
import { isLiveAfter } from "../../semantics/flow/liveness.ts";
import { accessOf } from "../../semantics/flow/usage.ts";
import { usesOfVariable } from "../../semantics/flow/uses.ts";
import { writesOf, type Write } from "../../semantics/flow/writes.ts";
import type { Model } from "../../semantics/model.ts";
import type { MemberSymbol, ParameterSymbol } from "../../semantics/symbols/symbols.ts";
import { enclosingFunction, isInside, isKind, textOf } from "../../syntax/navigation.ts";
import type { Assignment, Node } from "../../syntax/nodes/index.ts";

export const constructorAssignsParameter = defineRule({
  id: "constructor-assigns-parameter",
  family: "initialization",
  level: "error",
  summary: "A constructor that assigns to its parameter leaves the like-named member unset.",
  equivalents: ["CS1717", "S1226", "S1656", "cs/self-assignment"],
  on: {
    assignment(assignment, { model, report }) {
      const code = enclosingFunction(assignment);
      if (code?.kind !== "constructor") return;
      const parameterWrites = writesOf(assignment).filter(
        ({ target }) =>
          target.kind === "name" && code.parameters.some(({ name }) => name === target.name),
      );
      // `(x, y) = (x, y)` is one mistake.
      const [first] = parameterWrites.flatMap(
        (write) => lossBy(model, code, assignment, write) ?? [],
      );
      if (first) report(first);
    },
  },
});

function lossBy(
  model: Model,
  code: Node,
  assignment: Assignment,
  write: Write,
): Report | undefined {
  const parameter = model.symbolOf(write.target);
  if (parameter.kind !== "parameter" || parameter.refKind) return undefined;
  const constructor = model.symbolDeclaredBy(code);
  if (constructor.kind !== "method") return undefined;

  const members = membersNamedLike(constructor.owner, parameter.name).filter(canBeSet);
  const [member] = members;
  const isSet = members.some((one) => isSetInChain(model, constructor, one) === "yes");
  if (!member || isSet || !isLost(model, assignment, write, parameter, members)) return undefined;

  return {
    at: assignment,
    message: `This assigns to the parameter \`${parameter.name}\`, which is gone when the constructor ends. The ${member.kind} \`${member.name}\` is never set here.`,
    related: members.map(({ declaration }) => ({
      at: declaration,
      note: "this was probably meant",
    })),
    fix: members.length === 1 ? assignMember(model, assignment, parameter, member) : undefined,
  };
}

function canBeSet(member: MemberSymbol): boolean {
  return !member.isStatic && (member.kind !== "property" || member.isAuto || member.hasSetter);
}

function isLost(
  model: Model,
  assignment: Assignment,
  { value }: Write,
  parameter: ParameterSymbol,
  members: readonly MemberSymbol[],
): boolean {
  if (!isKind(assignment.parent, ["expressionStatement", "constructor"])) return false;
  const source = value && model.symbolOf(value);
  const overwrites = !assignment.compound && isOnEveryPath(model, assignment);
  // `name = name` and `name = Name` normalize nothing, whoever reads the parameter afterwards.
  if (source === parameter || (overwrites && members.some((one) => one === source))) return true;

  // `items = new List<Item>(); items.Add(first);` only fills the object that is thrown away.
  const isNew = isKind(value, ["objectCreation", "arrayCreation", "collection"]);
  const isReplaced = overwrites && isNew && !reads(model, value, parameter);
  const counts = (read: Node) => !isReplaced || !isOnlyFilled(read);
  return isLiveAfter(model, parameter, assignment, counts) === "no";
}

function reads(model: Model, value: Node, parameter: ParameterSymbol): boolean {
  return usesOfVariable(model, parameter).some((use) => isInside(use, value));
}

function isOnlyFilled({ parent }: Node): boolean {
  if (parent?.kind !== "member" && parent?.kind !== "element") return false;
  const isAdd = parent.kind === "member" && parent.name === "Add";
  return isAdd || accessOf(parent) === "write";
}

function assignMember(
  model: Model,
  assignment: Assignment,
  parameter: ParameterSymbol,
  member: MemberSymbol,
): Edit | undefined {
  const { target, value } = assignment;
  const isOwn = member.owner === model.typeAround(assignment);
  if (
    !isOwn ||
    target.kind !== "name" ||
    assignment.compound ||
    !isOnEveryPath(model, assignment)
  ) {
    return undefined;
  }
  const access = member.name === parameter.name ? `this.${textOf(target)}` : member.name;

  if (model.symbolOf(value) === member) {
    const fits = model.convertsTo(target, member.type) === "yes";
    return fits ? replace(assignment, `${access} = ${textOf(target)}`) : undefined;
  }
  // After `items = new()` it is open whether the argument or the new object should be kept.
  return reads(model, value, parameter) && model.convertsTo(value, member.type) === "yes"
    ? replace(target, access)
    : undefined;
}
