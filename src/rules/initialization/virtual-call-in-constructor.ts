import { defineRule, type RuleContext } from "../../engine/rule.ts";
import { type EarlyRead, earlyReadBehind } from "../../semantics/facts/construction/early-reads.ts";
import { touchesIn } from "../../semantics/facts/construction/member-touches.ts";
import { codeOf, ownNodesOf } from "../../semantics/facts/members/bodies.ts";
import type { Model } from "../../semantics/model.ts";
import type { MemberSymbol } from "../../semantics/symbols/symbols.ts";
import { hasModifier } from "../../syntax/navigation.ts";
import type { ConstructorDeclaration } from "../../syntax/nodes/index.ts";

export const virtualCallInConstructor = defineRule({
  id: "virtual-call-in-constructor",
  family: "initialization",
  level: "warning",
  summary:
    "A virtual call from a constructor runs the override before the derived constructor has set it up.",
  equivalents: [
    "CA2214",
    "S1699",
    "MA0056",
    "VirtualMemberCallInConstructor",
    "cs/virtual-call-in-constructor",
  ],
  on: {
    constructor(declaration: ConstructorDeclaration, { model, report }: RuleContext) {
      const base = model.typeAround(declaration);
      if (!base || !declaration.body || hasModifier(declaration, "static")) return;
      if (model.repository.filesDerivingFrom(base.name).length === 0) return;
      const constructor = model.symbolDeclaredBy(declaration);
      if (constructor.kind !== "method") return;

      for (const start of touchesIn(model, declaration.body)) {
        const early = earlyReadBehind(model, constructor, start);
        if (!early) continue;
        const { override, read, write } = early;
        report({
          at: start.at,
          isOftenMeant: mayLeaveAtOnce(override) || isInheritedRead(model, early),
          message: `This runs \`${override.owner.name}.${override.name}\` before the body of the \`${write.owner.name}\` constructor, so it reads \`${read.member.name}\` before that is set.`,
          related: [
            { at: read.at, note: "the override reads it" },
            { at: write.at, note: "it is set only afterwards" },
          ],
        });
      }
    },
  },
});

/** `if (!_isReady) return;` may be there for this very call. */
function mayLeaveAtOnce(override: MemberSymbol): boolean {
  const body = codeOf(override)?.body;
  const first = body?.kind === "block" ? body.statements[0] : undefined;
  return first?.kind === "if" && ownNodesOf(first.whenTrue, "return").length > 0;
}

/** Inherited code already copes with the first values of its own state. */
function isInheritedRead(model: Model, { override, read }: EarlyRead): boolean {
  return read.member.owner !== override.owner && model.typeAround(read.at) !== override.owner;
}
