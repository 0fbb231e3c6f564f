import { enclosing, isFunction } from "../../../syntax/navigation.ts";
import type { CatchClause, Node, NodeOf } from "../../../syntax/nodes/index.ts";
import { anyOf, UNKNOWN, type Verdict } from "../../answers.ts";
import type { Model } from "../../model.ts";
import { libraryType } from "../../types/built-in.ts";
import { isSubtype } from "../../types/conversions.ts";
import { isType, type Type } from "../../types/types.ts";
import { ownNodesOf } from "./bodies.ts";

export type Throw = NodeOf<"throw" | "throwExpression">;

/** A bare `catch` or `catch (Exception)`, with no filter. */
export function catchesEverything(model: Model, clause: CatchClause): boolean {
  return !clause.filter && isType(caughtTypeOf(model, clause), "System.Exception");
}

function caughtTypeOf(model: Model, clause: CatchClause): Type {
  return clause.type ? model.resolveType(clause.type) : libraryType("System.Exception");
}

/** For `throw;`, the type that its `catch` names. */
export function thrownTypeOf(model: Model, node: Throw): Type {
  const value = node.kind === "throw" ? node.value : node.operand;
  if (value) return model.typeOf(value);
  const clause = enclosing(node, "catch");
  return clause ? caughtTypeOf(model, clause) : UNKNOWN;
}

/** The throws under `root` that certainly leave it, without those of its lambdas and local functions. */
export function uncaughtThrowsIn(model: Model, root: Node): Throw[] {
  return ownNodesOf(root, "throw", "throwExpression").filter(
    (node) => isCaughtWithin(model, node, root) === "no",
  );
}

/** Whether a `catch` of the same function, inside `limit`, takes what this throws. */
export function isCaughtWithin(model: Model, node: Throw, limit: Node): Verdict {
  const clauses: CatchClause[] = [];
  for (let inner: Node = node; inner !== limit && inner.parent; inner = inner.parent) {
    if (isFunction(inner)) break;
    const parent: Node = inner.parent;
    if (parent.kind === "try" && parent.body === inner) clauses.push(...parent.catches);
  }
  return anyOf(clauses.map((clause) => takes(model, clause, node)));
}

function takes(model: Model, clause: CatchClause, node: Throw): Verdict {
  if (catchesEverything(model, clause)) return "yes";
  const thrown = thrownTypeOf(model, node);
  const caught = caughtTypeOf(model, clause);
  const fits = isSubtype(thrown, caught);
  if (fits !== "no") return clause.filter ? "unknown" : fits;

  // Only `new` gives the exact type: a variable may hold a more derived exception.
  const value = node.kind === "throw" ? node.value : node.operand;
  return value?.kind === "objectCreation" || isSubtype(caught, thrown) === "no" ? "no" : "unknown";
}
