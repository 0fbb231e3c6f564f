// The values with which `equality-trial.ts` runs an operator on paper.

/**
 * `instance` is the operand that exists, and `state` whatever depends on it alone. `skipped` is the
 * null of a `?.`: in `a?.Id == b?.Id` it is compared with a member, and that makes no null object.
 */
export type TrialValue = boolean | "null" | "skipped" | "instance" | "state" | "fixed" | "unknown";

export function isAbsent(value: TrialValue): boolean {
  return value === "null" || value === "skipped";
}

export function negation(value: TrialValue): TrialValue {
  return typeof value === "boolean" ? !value : value;
}

export function chooseBy(
  condition: TrialValue,
  whenTrue: () => TrialValue,
  whenFalse: () => TrialValue,
): TrialValue {
  if (typeof condition === "boolean") return condition ? whenTrue() : whenFalse();
  const results = [whenTrue(), whenFalse()] as const;
  if (results[0] === results[1]) return results[0];
  return condition === "state" && !results.includes("unknown") ? "state" : "unknown";
}

export function equalityOf(left: TrialValue, right: TrialValue): TrialValue {
  const values = [left, right];
  if (values.includes("unknown")) return "unknown";
  if (values.includes("state")) return values.includes("skipped") ? "unknown" : "state";
  if (values.some(isAbsent)) return values.every(isAbsent);
  if (!values.includes("fixed")) return left === right;
  // `ReferenceEquals(left, None)`
  return values.includes("instance") ? "state" : "unknown";
}

export function bothHold(left: TrialValue, right: TrialValue): TrialValue {
  return chooseBy(
    left,
    () => right,
    () => false,
  );
}

export function eitherHolds(left: TrialValue, right: TrialValue): TrialValue {
  return negation(bothHold(negation(left), negation(right)));
}
