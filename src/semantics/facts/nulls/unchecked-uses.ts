import type { Expression, Name, Node, Variable } from "../../../syntax/nodes/index.ts";
import { dereferenceOf, operandThatMustExist } from "../../flow/dereference.ts";
import { nullOriginsOf } from "../../flow/null-state.ts";
import { usesOfVariable } from "../../flow/uses.ts";
import { cached } from "../../memo.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import { namesakesOf } from "../../scopes/locals.ts";
import { isVariable, type VariableSymbol } from "../../symbols/symbols.ts";
import { isInExpressionTree } from "../expressions/expression-trees.ts";

export interface UncheckedUse {
  /** The value itself, or the local that holds it. */
  readonly operand: Expression;
  /** What throws if it is null. */
  readonly use: Node;
}

/** Whether a value, or a variable that it is put in, has a member used. It depends on syntax alone. */
export function mayHaveMemberUsed(model: Model, original: Expression): boolean {
  const value = lastCopyOf(original);
  if (value.isForgiven) return false;
  const holder = holderOf(value);
  return holder ? hasMemberUseAmong(model, namesakesOf(holder)) : hasMemberUsed(value);
}

const hasMemberUseAmong = question(false, (_, reads: readonly Name[]) => reads.some(hasMemberUsed));

function hasMemberUsed(read: Expression): boolean {
  return operandThatMustExist(read.parent) === read;
}

/** The member uses straight on a value, or the first on the local that holds it, with no check before. */
export function uncheckedUsesOf(model: Model, original: Expression): UncheckedUse[] {
  const value = lastCopyOf(original);
  if (value.isForgiven) return [];
  const holder = holderOf(value);
  const operands =
    holder && holder.parent?.kind !== "field" ? readsOf(model, holder, value) : [value];
  return operands.flatMap((operand) => {
    const use = operand.isForgiven ? undefined : dereferenceOf(model, operand);
    return use && isInExpressionTree(model, use) === "no" ? { operand, use } : [];
  });
}

/** The second `found` of `var found = Find(); var user = found;`, if nothing else reads it and might check it. */
function lastCopyOf(value: Expression): Expression {
  const { parent } = value;
  if (value.isForgiven || parent?.kind !== "variable" || parent.parent?.kind === "field") {
    return value;
  }
  const [read, another] = namesakesOf(parent);
  const isCopied = read?.parent?.kind === "variable" && read.start > value.end && !another;
  return isCopied ? lastCopyOf(read) : value;
}

function holderOf(value: Expression): Variable | Name | undefined {
  const { parent } = value;
  if (parent?.kind === "variable") return parent;
  const isStored =
    parent?.kind === "assignment" && parent.value === value && (parent.compound ?? "??") === "??";
  return isStored && parent.target.kind === "name" ? parent.target : undefined;
}

function readsOf(model: Model, holder: Node, value: Expression): Expression[] {
  const symbol =
    holder.kind === "variable" ? model.symbolDeclaredBy(holder) : model.symbolOf(holder);
  if (!isVariable(symbol)) return [];
  return firstUsesOf(model, symbol).get(value) ?? [];
}

/** For each value that a variable is given, the member uses that can meet it unchecked. */
const firstUsesOf = question(new Map(), (model, variable: VariableSymbol) => {
  const uses = new Map<Expression, Expression[]>();
  for (const read of usesOfVariable(model, variable)) {
    if (!hasMemberUsed(read)) continue;
    for (const origin of nullOriginsOf(model, read)) {
      if (origin.kind === "unchecked") cached(uses, origin.value, () => []).push(read);
    }
  }
  return uses;
});
