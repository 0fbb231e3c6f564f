import type { Finding } from "../../../src/engine/finding.ts";
import { ruleById } from "../../../src/rules/index.ts";
import type { Expectation, Markers } from "./markers.ts";

/** Pairs findings with `// expect` markers one to one, and describes whatever is left over. */
export function mismatches(findings: readonly Finding[], markers: Markers): string[] {
  const unclaimed = new Set(findings);
  const faults: string[] = [];
  for (const expectation of markers.expectations) {
    const { path, line } = expectation;
    const candidates = [...unclaimed].filter((one) => one.path === path && one.line === line);
    const fitting = candidates.find((one) => faultsOf(one, expectation, markers).length === 0);
    const finding = fitting ?? candidates[0];
    unclaimed.delete(finding);
    const own = finding ? faultsOf(finding, expectation, markers) : ["no finding"];
    faults.push(...own.map((fault) => `${path}:${line}: ${fault}`));
  }
  const unexpected = [...unclaimed].map(
    (one) => `${one.path}:${one.line}: unexpected: ${one.message}`,
  );
  return [...faults, ...unexpected];
}

function faultsOf(
  finding: Finding,
  { quotes, isNote, related }: Expectation,
  { marks }: Markers,
): string[] {
  const places = finding.related.map(({ path, line }) => `${path}:${line}`);
  const isLowered = finding.level === "note" && ruleById(finding.rule)?.level !== "note";
  return [
    ...(isLowered === isNote ? [] : [`its level is ${finding.level}`]),
    ...quotes
      .filter((quote) => !finding.message.includes(quote))
      .map((quote) => `"${quote}" is not in: ${finding.message}`),
    ...related
      .filter((mark) => !places.includes(marks.get(mark)))
      .map((mark) => `the mark "${mark}" is not among the related lines [${places.join(", ")}]`),
  ];
}
