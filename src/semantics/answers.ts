/** "The analysis cannot tell". It is an answer of its own, so it cannot be negated into a finding. */
export interface Unknown {
  readonly kind: "unknown";
}

export const UNKNOWN: Unknown = { kind: "unknown" };

export type Verdict = "yes" | "no" | "unknown";

export function verdictOf(fact: boolean): Verdict {
  return fact ? "yes" : "no";
}

export function allOf(verdicts: readonly Verdict[]): Verdict {
  if (verdicts.includes("no")) return "no";
  return verdicts.includes("unknown") ? "unknown" : "yes";
}

export function anyOf(verdicts: readonly Verdict[]): Verdict {
  if (verdicts.includes("yes")) return "yes";
  return verdicts.includes("unknown") ? "unknown" : "no";
}
