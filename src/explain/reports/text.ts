import type { Colors } from "picocolors/types.js";
import type { Finding } from "../../engine/finding.ts";
import type { Level } from "../../engine/rule.ts";
import { isPartial, type Report } from "../../review/result.ts";
import { counted, countsByLevel, linesOf } from "../wording.ts";
import { codeFrame, shownCode } from "./code-frame.ts";
import { printable } from "./printable.ts";

const LEVEL_COLORS = { error: "red", warning: "yellow", note: "cyan" } as const;
const GUTTER_WIDTH = 6;

/** The lines of each file that has a finding. A file that is missing gets no code frame. */
export type SourceLines = ReadonlyMap<string, readonly string[]>;

export function textReport(report: Report, sources: SourceLines, colors: Colors): string {
  const blocks = report.findings.map((finding) =>
    describe(finding, sources.get(finding.path) ?? [], colors).join("\n"),
  );
  return `${[...blocks, summarize(report, colors)].join("\n\n")}\n`;
}

export function paintLevel(level: Level, text: string, colors: Colors): string {
  return colors[LEVEL_COLORS[level]](text);
}

function describe(finding: Finding, lines: readonly string[], colors: Colors): string[] {
  const { path, line, column, level, rule, message, related } = finding;
  const place = colors.bold(`${printable(path)}:${line}:${column}:`);
  const gutter = (label: string | number) =>
    colors.dim(`${String(label).padStart(GUTTER_WIDTH)} |`);
  return [
    `${place} ${paintLevel(level, level, colors)} ${rule}`,
    `  ${printable(message)}`,
    ...codeFrame(finding, lines).flatMap(({ number, text, underline }) => [
      `${gutter(number)} ${text}`,
      `${gutter("")} ${paintLevel(level, underline, colors)}`,
    ]),
    ...fixLines(finding).map((text) => `${gutter("fix")} ${colors.green(text)}`),
    ...related.map((other) => `  ${printable(`${other.path}:${other.line}: ${other.message}`)}`),
  ];
}

function fixLines({ fix, line, endLine }: Finding): string[] {
  if (fix === undefined) return [];
  const range = linesOf(fix);
  if (fix.text === "") return [`delete ${range}`];
  const code = fix.text.split(/\r?\n/).map(shownCode);
  const replacesFrame = fix.line === line && fix.endLine === endLine;
  return replacesFrame ? code : [`replace ${range} with`, ...code];
}

function summarize(report: Report, colors: Colors): string {
  const files = counted(report.examinedFiles, "C# file");
  const partial = isPartial(report) ? " The result is partial; see the warnings." : "";
  const [first] = report.findings;
  if (first === undefined) return `No findings in ${files}.${partial}`;

  const counts = countsByLevel(report.findings).map(({ level, text }) =>
    paintLevel(level, text, colors),
  );
  const hint = colors.dim(`For the reason behind a rule: sharp-edges explain ${first.rule}`);
  return `${counts.join(", ")} in ${files}.${partial}\n${hint}`;
}
