/** The result of one of the doctor's checks. Only a problem makes the command fail. */
export interface Verdict {
  readonly level: "ok" | "warning" | "problem";
  readonly finding: string;
  readonly remedy?: string;
}

export const ok = (finding: string): Verdict => ({ level: "ok", finding });

export function warning(finding: string, remedy: string): Verdict {
  return { level: "warning", finding, remedy };
}

export function problem(finding: string, remedy: string): Verdict {
  return { level: "problem", finding, remedy };
}
