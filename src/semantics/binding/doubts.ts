import { textOf } from "../../syntax/navigation.ts";
import { UNKNOWN } from "../answers.ts";
import type { ParameterSymbol } from "../symbols/symbols.ts";
import { supertypesOf } from "../types/hierarchy.ts";
import { lookSame, looksSame } from "../types/identity.ts";
import { delegateSignatureOf } from "../types/shapes.ts";
import { isFullyKnown, type Type } from "../types/types.ts";
import { typeOfOperand } from "./argument-conversions.ts";
import type { Binder } from "./binder.ts";
import type { PassedArgument } from "./bindings.ts";
import type { Candidate } from "./overloads.ts";

/**
 * Whether `first` fits if `second` does: every doubt about it is one about `second` too. Only then
 * may being better put `second` out. With an unseen base, `F(this)` may be `F(IDisposable)` or
 * `F(object)`.
 */
export function fitsWherever(binder: Binder, first: Candidate, second: Candidate): boolean {
  if (first.fits === "yes") return true;
  if (second.fits === "yes") return false;
  return first.passed.every((argument, index) => {
    const other = second.passed[index];
    if (first.verdicts[index] === "yes" || fitsButForGaps(binder, argument)) return true;
    return other !== undefined && askTheSame(argument, other);
  });
}

/** A sequence of unseen elements is no reason to doubt `IQueryable<T>`. */
function fitsButForGaps(binder: Binder, { operand, type }: PassedArgument): boolean {
  const given = typeOfOperand(binder, operand) ?? UNKNOWN;
  return (
    type.kind !== "unknown" && [given, ...supertypesOf(given)].some((one) => looksSame(one, type))
  );
}

function askTheSame(first: PassedArgument, second: PassedArgument): boolean {
  if (looksSame(first.type, second.type)) {
    return unseenSpellingOf(first.parameter) === unseenSpellingOf(second.parameter);
  }
  // `Func<T, bool>` and `Expression<Func<T, bool>>` take the same lambdas.
  const [left, right] = [first.type, second.type].map(signatureOf);
  return left !== undefined && right !== undefined && lookSame(left, right);
}

/** Two types that cannot be seen are the same only if they are written alike. */
function unseenSpellingOf({ type, declaration }: ParameterSymbol): string | undefined {
  if (isFullyKnown(type) || declaration?.kind !== "parameter") return undefined;
  return declaration.type && textOf(declaration.type);
}

function signatureOf(type: Type): Type[] | undefined {
  const signature = delegateSignatureOf(type);
  return signature && [...signature.parameterTypes, signature.returnType];
}
