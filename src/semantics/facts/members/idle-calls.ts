import { runsAtOnce } from "../../../knowledge/linq-operators.ts";
import type { Call } from "../../../syntax/nodes/index.ts";
import type { Model } from "../../model.ts";
import { isType } from "../../types/types.ts";
import { finalCodeOf, isIterator } from "./bodies.ts";
import {
  deferredOf,
  linqCallOf,
  mayBeLazy,
  type LinqCall,
  type Stage,
} from "../sequences/deferred.ts";
import { isKnownPure, isPureCall } from "./side-effects.ts";

/** Why a call achieves nothing unless its result is used. Undefined where it may achieve something. */
export function idlenessOf(model: Model, call: Call): "pure" | "deferred" | undefined {
  const linq = linqCallOf(model, call);
  if (linq && !runsAtOnce(linq.role)) return "deferred";
  if (linq) return isIdleRun(model, linq) ? "pure" : undefined;

  if (isPureCall(model, call)) {
    const callbacks = call.args.filter(
      ({ value }) => model.targetTypeOf(value).kind === "delegate",
    );
    return callbacks.every((callback) => isKnownPure(model, callback)) ? "pure" : undefined;
  }
  const code = mayBeLazy(model, call) ? finalCodeOf(model.symbolOf(call)) : undefined;
  return code && isIterator(model, code) === "yes" ? "deferred" : undefined;
}

/** These are run to force a query, or for the exception that they throw. */
const FORCES_OR_CHECKS = /^((Long)?Count|First|Last|ElementAt|Single(OrDefault)?)$/;

function isIdleRun(model: Model, { name, role, source, args, isQueryable }: LinqCall): boolean {
  if (isQueryable || FORCES_OR_CHECKS.test(name)) return false;
  const query = deferredOf(model, source);
  if (query && query.originKind !== "other") return false;
  const stages = query?.stages ?? [];
  const operands = [...args, ...stages.flatMap((stage) => stage.operands)];
  if (!operands.every((operand) => isKnownPure(model, operand))) return false;
  if (role === "reduces") return true;

  // `items.OrderBy(…).ToList();` has nothing to force: it was meant to change `items`.
  if (!query || !stages.every(rearranges) || mayBeLazy(model, query.origin)) return false;
  return !isType(model.typeOf(query.origin), "System.Linq.IQueryable`1") && name !== "ToDictionary";
}

function rearranges({ role, name }: Stage): boolean {
  return role === "orders" || role === "splices" || ["Distinct", "Except", "Union"].includes(name);
}
