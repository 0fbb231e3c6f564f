import { defineRule } from "../../engine/rule.ts";
import { isSameValue } from "../../semantics/facts/expressions/same-value.ts";
import { isInstanceState, structDeclaredBy } from "../../semantics/facts/structs/struct-members.ts";
import { changeAt } from "../../semantics/facts/structs/this-effects.ts";
import { assumptionsAt } from "../../semantics/flow/conditions.ts";
import { canReach, graphAround } from "../../semantics/flow/control-flow.ts";
import type { Step } from "../../semantics/flow/graph.ts";
import { isNullConstant, nullFactsOf } from "../../semantics/flow/null-tests.ts";
import { isOnSelf } from "../../semantics/flow/places.ts";
import { calledNameOf, callOf, isWritten } from "../../semantics/flow/usage.ts";
import { isReassigned, usesOfMember, usesOfVariable } from "../../semantics/flow/uses.ts";
import type { Model } from "../../semantics/model.ts";
import { enclosing, isInside } from "../../syntax/navigation.ts";
import type { Expression, Node } from "../../syntax/nodes/index.ts";

export const structCopySharesBuffer = defineRule({
  id: "struct-copy-shares-buffer",
  family: "structs",
  level: "note",
  summary: "Copies of a struct share its array until one of them replaces it.",
  on: {
    typeDeclaration(declaration, { model, report }) {
      const struct = structDeclaredBy(model, declaration);
      if (!struct || struct.modifiers.has("ref")) return;

      for (const field of struct.members().filter(isInstanceState)) {
        if (field.type.kind !== "array") continue;
        if (!field.declaration || !isInside(field.declaration, declaration)) continue;
        const uses = usesOfMember(model, field)
          .filter((use) => use.kind !== "memberInitializer")
          .filter((use) => isOnSelf(use) && runsAfterConstruction(use));
        const replacements = uses.filter((use) => isReplaced(model, use));
        const write = uses.find(
          (use) => isWrittenInPlace(model, use) && !isAlwaysAfter(model, use, replacements),
        );
        if (!write || replacements.length === 0) continue;

        report({
          at: field.declaration,
          message: `Copies of \`${struct.name}\` share \`${field.name}\` until one of them replaces it, so a write through one copy shows in the others only some of the time.`,
          related: [
            { at: write, note: "written in place, for every copy" },
            { at: replacements[0], note: "replaced, for this copy alone" },
          ],
        });
      }
    },
  },
});

function runsAfterConstruction(use: Node): boolean {
  const code = enclosing(use, "method", "accessor");
  return code !== undefined && !(code.kind === "accessor" && code.keyword === "init");
}

/** Making the first array where there is none, or dropping it, leaves no two arrays in use. */
function isReplaced(model: Model, use: Expression): boolean {
  const { parent } = use;
  if (!isWritten(use)) return false;
  const facts = assumptionsAt(model, use).flatMap((assumption) => nullFactsOf(model, assumption));
  if (facts.some(({ subject, state }) => state === "null" && isSameValue(model, subject, use))) {
    return false;
  }
  return (
    parent?.kind !== "assignment" || (!parent.compound && !isNullConstant(model, parent.value))
  );
}

function isWrittenInPlace(model: Model, array: Expression): boolean {
  const { parent } = array;
  if (parent?.kind === "element") return isWritten(parent) || changeAt(model, parent) !== undefined;
  if (parent?.kind === "variable") {
    const alias = model.symbolDeclaredBy(parent);
    if (alias.kind !== "local" || isReassigned(model, alias) !== "no") return false;
    return usesOfVariable(model, alias).some((use) => isWrittenInPlace(model, use));
  }
  if (parent?.kind === "member") {
    const view = callOf(parent);
    if (!view) return false;
    return parent.name === "AsSpan"
      ? isWrittenInPlace(model, view)
      : ["Fill", "Clear", "SetValue"].includes(parent.name);
  }
  const call = parent?.kind === "argument" ? parent.parent : undefined;
  if (call?.kind !== "call") return false;
  if (model.calls(call, "System.Array", "Fill", "Clear", "Sort", "Reverse")) return true;
  const passed = model.invocationsOf(call).flatMap((invocation) => invocation.passed);
  const parameter = passed.find(({ operand }) => operand.value === array)?.parameter;
  const isDestination =
    /^(destination|dst)/.test(parameter?.name ?? "") || calledNameOf(call) === "CopyTo";
  return isDestination && parameter !== undefined && !parameter.declaration;
}

/** Copy-on-write: `_items = [.. _items]; _items[i] = item;` */
function isAlwaysAfter(model: Model, write: Node, replacements: readonly Node[]): boolean {
  const avoiding = ({ node }: Step) => replacements.some((replacement) => replacement === node);
  return canReach(graphAround(model, write), { from: "entry", to: write, avoiding }) === "no";
}
