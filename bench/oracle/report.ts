import type { Causes, Tally } from "./tally.ts";

interface Figure {
  readonly name: string;
  readonly part: number;
  readonly whole: number;
  readonly targetPercent: number;
}

const PLACES_SHOWN = 2;

function figuresOf({ total, categories }: Tally): Figure[] {
  return [
    { name: "answered", part: total.answered, whole: total.resolved, targetPercent: 85 },
    { name: "answers that agree", part: total.agreed, whole: total.answered, targetPercent: 99.5 },
    {
      name: "struct or class agrees",
      part: categories.agreed,
      whole: categories.answered,
      targetPercent: 99.9,
    },
  ];
}

/** With nothing to count, nothing has been shown. */
function isMet({ part, whole, targetPercent }: Figure): boolean {
  return whole > 0 && part * 100 >= whole * targetPercent;
}

export function meetsTargets(tally: Tally): boolean {
  return figuresOf(tally).every(isMet);
}

export function formatReport(tally: Tally, top: number): string {
  const sections = [
    formatKinds(tally),
    formatCauses("Commonest disagreements", tally.disagreements, top),
    formatCauses("Commonest causes of unknown", tally.unknowns, top),
    ["Totals", ...figuresOf(tally).map(formatFigure)],
  ];
  return sections.map((lines) => lines.join("\n")).join("\n\n");
}

function formatKinds({ byKind }: Tally): string[] {
  const row = (name: string, ...cells: string[]) =>
    name.padEnd(30) + cells.map((cell) => cell.padStart(11)).join("");
  const rows = [...byKind]
    .sort(([, a], [, b]) => b.resolved - a.resolved)
    .map(([kind, { resolved, answered, agreed }]) =>
      row(kind, String(resolved), percent(answered, resolved), percent(agreed, answered)),
    );
  return [row("Kind of expression", "resolved", "answered", "agree"), ...rows];
}

function formatCauses(title: string, causes: Causes, top: number): string[] {
  const commonest = [...causes].sort(([, a], [, b]) => b.length - a.length).slice(0, top);
  const lines = commonest.flatMap(([cause, places]) => [
    `${String(places.length).padStart(7)}  ${cause}`,
    `         ${[...new Set(places)].slice(0, PLACES_SHOWN).join("  ")}`,
  ]);
  return [title, ...(lines.length > 0 ? lines : ["  none"])];
}

function formatFigure(figure: Figure): string {
  const { name, part, whole, targetPercent } = figure;
  const verdict = isMet(figure) ? "met" : "MISSED";
  return `  ${name.padEnd(24)}${percent(part, whole).padStart(8)}  (${part} of ${whole}; target ${targetPercent}%: ${verdict})`;
}

/** Rounded down, so that 100% means all. */
function percent(part: number, whole: number): string {
  return whole === 0 ? "-" : `${(Math.floor((part * 10_000) / whole) / 100).toFixed(2)}%`;
}
