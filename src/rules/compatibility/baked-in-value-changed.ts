import { quote } from "../../engine/quote.ts";
import { defineRule, type ChangeContext } from "../../engine/rule.ts";
import type { Constant } from "../../semantics/binding/constants.ts";
import {
  counterpartIn,
  isInPackagedProject,
  isVisibleOutside,
  releasedTypeOf,
} from "../../semantics/facts/types/released-api.ts";
import type { Model } from "../../semantics/model.ts";
import { parametersOf } from "../../semantics/symbols/member-lookup.ts";
import { isMember, type CodeSymbol, type MemberSymbol } from "../../semantics/symbols/symbols.ts";
import { isNamed } from "../../semantics/types/types.ts";
import { hasModifier } from "../../syntax/navigation.ts";
import type { Expression, Node, Parameter, Variable } from "../../syntax/nodes/index.ts";
import { tokensOf } from "../../syntax/tokens.ts";
import { descendantsOf } from "../../syntax/traversal.ts";

/** These are meant to tell which version a caller was built against. */
const VERSION_NAMES = ["Version", "AssemblyVersion", "PackageVersion"];

export const bakedInValueChanged = defineRule({
  id: "baked-in-value-changed",
  family: "compatibility",
  level: "warning",
  summary: "A public constant or default value changes, and compiled callers keep the old one.",
  onChange: { variable: checkConstant, parameter: checkDefault },
});

function checkConstant(variable: Variable, context: ChangeContext): void {
  const { parent, name, initializer } = variable;
  if (parent?.kind !== "field" || !hasModifier(parent, "const")) return;
  if (VERSION_NAMES.includes(name)) return;

  const constant = context.model.symbolDeclaredBy(variable);
  const earlier = releasedMemberOf(constant, variable, context)?.declaration;
  if (earlier?.kind !== "variable") return;
  compare(variable, `\`${name}\``, earlier.initializer, initializer, context);
}

function checkDefault(parameter: Parameter, context: ChangeContext): void {
  const { parent, name, defaultValue } = parameter;
  if (!defaultValue || !parent || !("parameters" in parent)) return;
  if (parent.kind === "localFunction") return;

  const released = releasedMemberOf(memberDeclaredBy(context.model, parent), parameter, context);
  const position = parent.parameters?.indexOf(parameter) ?? -1;
  const earlier = released && parametersOf(released)[position]?.declaration;
  if (earlier?.kind !== "parameter") return;
  compare(parameter, `the default of \`${name}\``, earlier.defaultValue, defaultValue, context);
}

/** For a type, its primary constructor. */
function memberDeclaredBy(model: Model, node: Node): CodeSymbol {
  const symbol = model.symbolDeclaredBy(node);
  if (symbol.kind !== "type" || !isNamed(symbol.type)) return symbol;
  return symbol.type.definition.members().find((one) => one.declaration === node) ?? symbol;
}

function releasedMemberOf(
  member: CodeSymbol,
  at: Node,
  { model, baseModel }: ChangeContext,
): MemberSymbol | undefined {
  if (!isMember(member) || !isInPackagedProject(model, at) || !isVisibleOutside(member)) {
    return undefined;
  }
  const type = releasedTypeOf(model, baseModel, member.owner);
  const earlier = type && counterpartIn(type, member);
  return earlier && isVisibleOutside(earlier) ? earlier : undefined;
}

function compare(
  at: Node,
  what: string,
  before: Expression | undefined,
  after: Expression | undefined,
  { model, baseModel, report }: ChangeContext,
): void {
  if (!before || !after || !differ(baseModel.constantOf(before), model.constantOf(after))) return;

  const sources = descendantsOf(after)
    .map((node) => model.symbolOf(node))
    .filter(isMember);
  const isSpelledAlike = tokensOf(before).join(" ") === tokensOf(after).join(" ");
  // The public constant that it is made from gets the comment.
  if (isSpelledAlike && sources.some(isVisibleOutside)) return;

  const old = isSpelledAlike ? "the old value" : quote(before);
  report({
    at,
    message: `Callers have ${what} compiled into them, so they keep using ${old} until they are rebuilt against this version.`,
    related: isSpelledAlike
      ? sources.map(({ declaration }) => ({ at: declaration, note: "its value comes from here" }))
      : [],
  });
}

function differ(before: Constant, after: Constant): boolean {
  if (before.kind === "unknown" || after.kind === "unknown") return false;
  const areNumbers = [before, after].every(({ kind }) => kind === "integer" || kind === "real");
  if (areNumbers && before.kind !== after.kind) return Number(before.value) !== Number(after.value);
  return !Object.is(before.value, after.value);
}
