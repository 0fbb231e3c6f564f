import type { Expression, Node } from "../../../syntax/nodes/index.ts";
import { dereferenceOf } from "../../flow/dereference.ts";
import { isReassigned, usesOfVariable } from "../../flow/uses.ts";
import type { Model } from "../../model.ts";
import { isMember } from "../../symbols/symbols.ts";
import { codeOf } from "../members/bodies.ts";
import { isInExpressionTree } from "../expressions/expression-trees.ts";
import { touchesIn } from "../construction/member-touches.ts";
import { examinedBefore } from "./prior-checks.ts";
import { isSameCode } from "../expressions/same-value.ts";

/**
 * Of a value that is always null: the first place where that throws, which is the value itself or a
 * read of the local that keeps it. Code that has looked at the value on its way there may never run.
 */
export function throwingUseOf(model: Model, value: Expression): Expression | undefined {
  const holder = value.parent?.kind === "variable" ? value.parent : undefined;
  if (!holder) return throwsIfNull(model, value) && !isGuarded(model, value) ? value : undefined;
  return isGuarded(model, value) ? undefined : throwingReadOf(model, holder);
}

/** The same for a local that is declared with such a value. */
export function throwingReadOf(model: Model, declaration: Node): Expression | undefined {
  const local = model.symbolDeclaredBy(declaration);
  if (local.kind !== "local" || isReassigned(model, local) !== "no") return undefined;
  return usesOfVariable(model, local).find(
    (read) => throwsIfNull(model, read) && !isGuarded(model, read),
  );
}

function throwsIfNull(model: Model, value: Expression): boolean {
  return dereferenceOf(model, value) !== undefined && isInExpressionTree(model, value) === "no";
}

function isGuarded(model: Model, value: Expression): boolean {
  return examinedBefore(model, value).some(
    (examined) => isSameCode(model, examined, value) || answersFor(model, examined, value),
  );
}

/** `HasLog` in `if (HasLog) _log.Flush();`, where `bool HasLog => _log != null;` */
function answersFor(model: Model, examined: Expression, value: Expression): boolean {
  const code = codeOf(model.symbolOf(examined));
  const subject = model.symbolOf(value.kind === "element" ? value.receiver : value);
  if (!code || !isMember(subject)) return false;
  return touchesIn(model, code).some(({ member }) => member === subject);
}
