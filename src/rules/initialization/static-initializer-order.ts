import { quote } from "../../engine/quote.ts";
import { defineRule, type RuleContext } from "../../engine/rule.ts";
import { lateStaticsReadBy } from "../../semantics/facts/construction/static-order.ts";
import { canBeNull } from "../../semantics/types/hierarchy.ts";
import { positionOf } from "../../syntax/lines.ts";
import { hasModifier } from "../../syntax/navigation.ts";
import type { PropertyDeclaration, Variable } from "../../syntax/nodes/index.ts";

export const staticInitializerOrder = defineRule({
  id: "static-initializer-order",
  family: "initialization",
  level: "error",
  summary: "Static initializers run from top to bottom, so one further down has not run yet.",
  equivalents: ["S3263", "MA0195", "StaticMemberInitializerReferesToMemberBelow"],
  on: {
    field(field, context) {
      if (!hasModifier(field, "static")) return;
      for (const variable of field.variables) checkInitializer(variable, context);
    },
    property(property, context) {
      if (hasModifier(property, "static")) checkInitializer(property, context);
    },
  },
});

function checkInitializer(
  declaration: Variable | PropertyDeclaration,
  { model, file, report }: RuleContext,
): void {
  const reportedLines = new Set<number>();
  for (const { member, via, read, setAt } of lateStaticsReadBy(model, declaration)) {
    // `All = [Red, Green, Blue]` is one mistake.
    const { line } = positionOf(file, via.start);
    if (reportedLines.has(line)) continue;
    reportedLines.add(line);

    const route = via === read ? "" : ` through ${quote(via)}`;
    const value = canBeNull(member.type) === "yes" ? "null" : "at its default value";
    report({
      at: via,
      message: `\`${declaration.name}\` reads \`${member.name}\`${route} while it is still ${value}: static initializers run from top to bottom, and \`${member.name}\` is set later.`,
      related: [
        { at: setAt, note: "this runs too late" },
        { at: via === read ? undefined : read, note: "it is read here" },
      ],
    });
  }
}
