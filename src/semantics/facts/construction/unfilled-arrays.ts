import { isKind } from "../../../syntax/navigation.ts";
import type { ArrayCreation, Expression, Node } from "../../../syntax/nodes/index.ts";
import { graphAround, stepsAfter, stepsOf } from "../../flow/control-flow.ts";
import { isNullConstant } from "../../flow/null-tests.ts";
import { accessOf, destinationOf, isWritten } from "../../flow/usage.ts";
import { hasUnseenUses, isCaptured, mentionsIn, usesOfVariable } from "../../flow/uses.ts";
import type { Model } from "../../model.ts";
import { isMember, type LocalSymbol, type MemberSymbol } from "../../symbols/symbols.ts";
import { isOpenToReflection } from "./assigned-members.ts";
import { initializerOf } from "./construction.ts";
import { isStorage } from "./member-touches.ts";

const MEASURES = new Set([
  "Length",
  "LongLength",
  "Rank",
  "GetLength",
  "GetLowerBound",
  "GetUpperBound",
]);

/** The variable that keeps an array. In `grid[i] = new Cell[n]` the array is one index deep in it. */
interface Keeper {
  readonly symbol: LocalSymbol | MemberSymbol;
  readonly depth: number;
}

/** The places that read the array of `new T[n]` back while nothing can have stored an element in it. */
export function unfilledReadsOf(model: Model, creation: ArrayCreation): Expression[] {
  const keeper = keeperOf(model, creation);
  if (!keeper) return [];
  const { symbol, depth } = keeper;
  const uses =
    symbol.kind === "local"
      ? unfilledUsesOfLocal(model, creation, symbol, depth)
      : unfilledUsesOfMember(model, symbol, depth);
  return uses.flatMap((use) => indexed(use, depth) ?? []).filter((read) => !isWritten(read));
}

function keeperOf(model: Model, creation: ArrayCreation): Keeper | undefined {
  const destination = destinationOf(creation);
  if (destination.kind !== "stored") return undefined;
  let { target } = destination;
  let depth = 0;
  for (; target.kind === "element"; depth++) target = target.receiver;

  const symbol = destination.assignment ? model.symbolOf(target) : model.symbolDeclaredBy(target);
  return symbol.kind === "local" || isMember(symbol) ? { symbol, depth } : undefined;
}

function indexed(array: Expression, depth: number): Expression | undefined {
  if (depth === 0) return array;
  return array.parent?.kind === "element" ? indexed(array.parent, depth - 1) : undefined;
}

/** Members run in any order, so one write anywhere may be the one that fills it. */
function unfilledUsesOfMember(model: Model, member: MemberSymbol, depth: number): Expression[] {
  if (member.accessibility !== "private" || !isStorage(member)) return [];
  if (!isBlank(model, initializerOf(member))) return [];
  const uses: Expression[] = [];
  for (const use of mentionsIn(member.owner, member.name)) {
    const symbol = model.symbolOf(use);
    if (symbol !== member && symbol.kind !== "unknown") continue;
    if (use.kind === "memberInitializer" || fillerAt(model, use, depth)) return [];
    if (symbol === member) uses.push(use);
  }
  return isOpenToReflection(member) ? [] : uses;
}

function unfilledUsesOfLocal(
  model: Model,
  creation: ArrayCreation,
  local: LocalSymbol,
  depth: number,
): readonly Expression[] {
  if (local.refKind || hasUnseenUses(local)) return [];
  const uses = usesOfVariable(model, local);
  const fillers = uses.flatMap((use) => fillerAt(model, use, depth) ?? []);
  const { declaration } = local;
  const isOwnDeclaration = declaration.parent?.kind === "localDeclaration";
  if (!isOwnDeclaration || !isBlank(model, declaration.initializer)) fillers.push(declaration);
  if (fillers.length === 0) return uses;

  // Passing the array on or filling it later does not help the code that comes first.
  const graph = graphAround(model, creation);
  if (!graph || isCaptured(model, local) || !isOwnDeclaration) return [];
  const starts = fillers.map((filler) => stepsOf(graph, filler));
  if (starts.some((steps) => steps.length === 0)) return [];
  const filled = new Set(stepsAfter(starts.flat(), ({ node }) => depth === 0 && node === creation));
  const made = new Set(stepsAfter(stepsOf(graph, creation)));
  return uses.filter((use) => {
    const steps = stepsOf(graph, use);
    return steps.some((step) => made.has(step)) && !steps.some((step) => filled.has(step));
  });
}

/** The node by which a use may put an element in the array, or let other code do so. */
function fillerAt(model: Model, use: Expression, depth: number): Node | undefined {
  const { parent } = use;
  if (accessOf(use) === "nameof") return undefined;
  switch (parent?.kind) {
    case "assignment": {
      if (parent.target !== use) return use;
      // `alias = items = new Item[3]` lets the array out.
      return isResultUnused(parent) && isBlank(model, parent.value) ? undefined : parent;
    }
    case "element":
      if (depth > 0) return fillerAt(model, parent, depth - 1);
      if (parent.parent?.kind === "assignment" && isWritten(parent)) return parent.parent;
      return isWritten(parent) ? use : undefined;
    case "member":
      return MEASURES.has(parent.name) ? undefined : use;
    case "foreach":
      return depth === 0 ? undefined : use;
    case "binary":
      return parent.operator === "??" ? use : undefined;
    default:
      return use;
  }
}

function isResultUnused({ parent }: Node): boolean {
  if (parent?.kind === "method") {
    return parent.returnType.kind === "predefinedType" && parent.returnType.keyword === "void";
  }
  return parent?.kind === "expressionStatement" || parent?.kind === "constructor";
}

/** No value, null, or another array with nothing in it. */
function isBlank(model: Model, value: Expression | undefined): boolean {
  if (!value || isNullConstant(model, value)) return true;
  if (value.kind === "arrayCreation") return isBlank(model, value.initializer);
  if (isKind(value, ["collection", "arrayInitializer"])) return value.elements.length === 0;
  return model.calls(value, "System.Array", "Empty");
}
