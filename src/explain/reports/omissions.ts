import type { Report, RuleFailure, SkippedFile } from "../../review/result.ts";

export interface Omission {
  readonly path?: string;
  readonly line?: number;
  readonly message: string;
}

/** Everything that the run left out, which keeps silence from reading as a clean result. */
export function omissionsOf(report: Report): Omission[] {
  return [
    ...report.skipped.map(({ path, reason }) => ({ path, message: `skipped: ${reason}` })),
    ...report.crashes.map(skippedByCrash).map(({ path, reason }) => ({ path, message: reason })),
    ...report.unparsed
      .filter(({ reason }) => reason === "syntaxError")
      .map(({ path, line, endLine }) => ({
        path,
        line,
        message: `not examined up to line ${endLine}: the code could not be parsed`,
      })),
    ...report.notices.map((message) => ({ message })),
  ];
}

export function skippedByCrash({ rule, path, error }: RuleFailure): SkippedFile {
  return { path, reason: `the rule ${rule} failed, so the result is partial (${error})` };
}

export function describeOmission({ path, line, message }: Omission): string {
  if (path === undefined) return message;
  return line === undefined ? `${path}: ${message}` : `${path}:${line}: ${message}`;
}
