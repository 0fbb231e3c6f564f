/** The result of one of the doctor's checks. Only a problem makes the command fail. */
export interface Diagnosis {
  readonly level: "ok" | "warning" | "problem";
  readonly finding: string;
  readonly remedy?: string;
}

export const ok = (finding: string): Diagnosis => ({ level: "ok", finding });

export function warning(finding: string, remedy: string): Diagnosis {
  return { level: "warning", finding, remedy };
}

export function problem(finding: string, remedy: string): Diagnosis {
  return { level: "problem", finding, remedy };
}
