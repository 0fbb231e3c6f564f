import { quote } from "../../engine/quote.ts";
import { defineRule, type ChangeContext } from "../../engine/rule.ts";
import type { Constant } from "../../semantics/binding/constants.ts";
import {
  counterpartIn,
  isInPackagedProject,
  isVisibleOutside,
  releasedTypeOf,
} from "../../semantics/facts/released-api.ts";
import { parametersOf } from "../../semantics/symbols/member-lookup.ts";
import { isMember, type CodeSymbol, type MemberSymbol } from "../../semantics/symbols/symbols.ts";
import { hasModifier } from "../../syntax/navigation.ts";
import type { Expression, Node } from "../../syntax/nodes/index.ts";
import { tokensOf } from "../../syntax/tokens.ts";
import { descendantsOf } from "../../syntax/traversal.ts";

/** These are meant to tell which version a caller was built against. */
const VERSION_NAMES = ["Version", "AssemblyVersion", "PackageVersion"];

export const bakedInValueChanged = defineRule({
  id: "baked-in-value-changed",
  family: "compatibility",
  level: "warning",
  summary: "A public constant or default value changes, and compiled callers keep the old one.",
  onChange: {
    variable(variable, context) {
      const { parent, name, initializer } = variable;
      if (parent?.kind !== "field" || !hasModifier(parent, "const") || VERSION_NAMES.includes(name))
        return;
      const earlier = releasedMemberOf(
        context.model.symbolDeclaredBy(variable),
        variable,
        context,
      )?.declaration;
      if (earlier?.kind === "variable")
        compare(variable, `\`${name}\``, earlier.initializer, initializer, context);
    },
    parameter(parameter, context) {
      const { parent, name, defaultValue } = parameter;
      if (!defaultValue || !parent || !("parameters" in parent) || parent.kind === "localFunction")
        return;
      const { model } = context;
      const declared = model.symbolDeclaredBy(parent);
      const member =
        declared.kind === "type"
          ? model
              .typeAround(parameter)
              ?.members()
              .find((one) => one.declaration === parent)
          : declared;
      const released = member && releasedMemberOf(member, parameter, context);
      const earlier =
        released &&
        parametersOf(released)[parent.parameters?.indexOf(parameter) ?? -1]?.declaration;
      if (earlier?.kind === "parameter") {
        compare(
          parameter,
          `the default of \`${name}\``,
          earlier.defaultValue,
          defaultValue,
          context,
        );
      }
    },
  },
});

function releasedMemberOf(
  member: CodeSymbol,
  at: Node,
  { model, baseModel }: ChangeContext,
): MemberSymbol | undefined {
  if (!isMember(member) || !isInPackagedProject(model, at) || !isVisibleOutside(member))
    return undefined;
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
