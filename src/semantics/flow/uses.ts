import { enclosing, fileOf } from "../../syntax/navigation.ts";
import type { MemberAccess, MemberInitializer, Name, Node } from "../../syntax/nodes/index.ts";
import { walk } from "../../syntax/traversal.ts";
import type { Verdict } from "../answers.ts";
import { cached } from "../memo.ts";
import type { Model } from "../model.ts";
import { question } from "../question.ts";
import { memberAround, namesAround } from "../scopes/locals.ts";
import type { MemberSymbol, TypeDefinition, VariableSymbol } from "../symbols/symbols.ts";
import { flowOwnerOf } from "./control-flow.ts";
import { accessOf, isWritten } from "./usage.ts";

export type MemberUse = Name | MemberAccess | MemberInitializer;

const mentionsByType = new WeakMap<TypeDefinition, Map<string, MemberUse[]>>();

/** Every name, member access and initializer entry of this spelling in a type's own code. */
export function mentionsIn(type: TypeDefinition, name: string): readonly MemberUse[] {
  const mentions = cached(mentionsByType, type, () => {
    const table = new Map<string, MemberUse[]>();
    for (const part of type.declarations) {
      walk(part, (node) => {
        if (node.kind === "name" || node.kind === "member" || node.kind === "memberInitializer") {
          cached(table, node.name, () => []).push(node);
        }
      });
    }
    return table;
  });
  return mentions.get(name) ?? [];
}

/** In source order, without those in `nameof`. */
export const usesOfVariable = question([], (model, variable: VariableSymbol): readonly Name[] => {
  const { declaration, name } = variable;
  if (!declaration) return [];
  const primaryOf = declaration.parent?.kind === "typeDeclaration" && model.typeAround(declaration);
  const isImplied = declaration.kind === "accessor" || declaration.kind === "topLevel";
  const spelled = primaryOf
    ? mentionsIn(primaryOf, name)
    : namesAround(declaration).meaning(name, isImplied ? undefined : declaration);
  return spelled
    .filter((use) => use.kind === "name")
    .filter((use) => model.symbolOf(use) === variable && accessOf(use) !== "nameof");
});

/**
 * The uses of a member in the type that declares it, nested types included: for a private one, all
 * of them. Ask `mayBeUsedUnseen` before concluding anything from an absence.
 */
export const usesOfMember = question([], (model, member: MemberSymbol): readonly MemberUse[] =>
  mentionsIn(member.owner, member.name).filter((use) => model.symbolOf(use) === member),
);

/** Whether a use lies in a lambda, local function or query that the variable is declared outside. */
export function isCapturedAt(variable: VariableSymbol, use: Node): boolean {
  const query = enclosing(use, "query");
  const [first] = query?.clauses ?? [];
  const isDeferred = query && first && use.start >= first.end;
  if (isDeferred && (variable.declaration?.start ?? 0) < query.start) return true;
  return flowOwnerOf(use) !== ownerOfVariable(variable);
}

export function ownerOfVariable({ declaration }: VariableSymbol): Node | undefined {
  if (declaration?.kind === "accessor" || declaration?.kind === "topLevel") return declaration;
  return declaration && flowOwnerOf(declaration);
}

export function isCaptured(model: Model, variable: VariableSymbol): boolean {
  return usesOfVariable(model, variable).some((use) => isCapturedAt(variable, use));
}

/** Whether a dropped `#if` branch of the variable's member may use it. */
export function hasUnseenUses(variable: VariableSymbol): boolean {
  if (!variable.declaration) return true;
  const member = memberAround(variable.declaration);
  const { unseenNames, droppedBranches } = fileOf(member);
  const overlaps = droppedBranches.some(
    ({ start, end }) => start < member.end && end > member.start,
  );
  return overlaps && unseenNames.has(variable.name);
}

/** Whether it can change where the flow graph shows no write: in a lambda, by an alias, in an `#if`. */
export const changesUnseen = question(true, (model, variable: VariableSymbol): boolean => {
  if (hasUnseenUses(variable) || (variable.kind === "local" && variable.refKind)) return true;
  return usesOfVariable(model, variable).some((use) => {
    if (!isWritten(use)) return false;
    const isAliased = use.parent?.kind === "ref" || use.parent?.kind === "unary";
    const isIndexerParameter = variable.declaration?.parent?.kind === "property";
    return isAliased || (isCapturedAt(variable, use) && !isIndexerParameter);
  });
});

/** Whether anything gives the variable a value besides its declaration. */
export const isReassigned = question("unknown", (model, variable: VariableSymbol): Verdict => {
  if (usesOfVariable(model, variable).some(isWritten)) return "yes";
  return hasUnseenUses(variable) ? "unknown" : "no";
});
