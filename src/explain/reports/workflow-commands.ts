import type { Finding } from "../../engine/finding.ts";
import type { Report } from "../../review/result.ts";
import { omissionsOf, type Omission } from "./omissions.ts";
import { printable } from "./printable.ts";

const COMMANDS = { error: "error", warning: "warning", note: "notice" } as const;

type Properties = Readonly<Record<string, string | number | undefined>>;

/** Lines that GitHub Actions turns into annotations. */
export function workflowCommands(report: Report): string {
  return [...report.findings.map(annotate), ...omissionsOf(report).map(annotateOmission)].join("");
}

function annotate(finding: Finding): string {
  const { rule, level, path, line, endLine, column, endColumn, message, related } = finding;
  // GitHub takes columns only within one line.
  const columns = line === endLine ? { col: column, endColumn } : {};
  const properties = { file: path, line, endLine, ...columns, title: rule };
  const notes = related.map((other) => `${other.path}:${other.line}: ${other.message}`);
  return command(COMMANDS[level], properties, [message, ...notes]);
}

function annotateOmission({ path, line, message }: Omission): string {
  return command("notice", { file: path, line, title: "Sharp Edges" }, [message]);
}

function command(name: string, properties: Properties, lines: readonly string[]): string {
  const pairs = Object.entries(properties)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${escape(String(value), /[%\r\n:,]/g)}`);
  return `::${name} ${pairs.join(",")}::${escape(lines.join("\n"), /[%\r\n]/g)}\n`;
}

function escape(text: string, special: RegExp): string {
  return printable(text.replaceAll(special, (character) => encodeURIComponent(character)));
}
