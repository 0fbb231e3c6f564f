import { equivalentIdsOf, type Rule } from "../../src/engine/rule.ts";
import { FIRST_HEADING } from "../../src/explain/pages.ts";
import { examplesIn } from "./page-examples.ts";

/** The sections that a page's author writes, in order. */
export const WRITTEN_HEADINGS = [
  FIRST_HEADING,
  "## Why",
  "## What to write instead",
  "## When it stays quiet",
] as const;

const LAST_HEADING = "## How to suppress it";

/** The page with its generated first and last parts brought up to date. */
export function refreshPage(rule: Rule, page: string): string {
  const start = page.indexOf(FIRST_HEADING);
  if (start < 0) throw new Error(`docs/rules/${rule.id}.md lacks the heading "${FIRST_HEADING}".`);
  const end = page.includes(LAST_HEADING) ? page.indexOf(LAST_HEADING) : undefined;
  const written = page.slice(start, end).trim();
  return `${[...headerOf(rule, written), written, ...footerOf(rule)].join("\n\n")}\n`;
}

function headerOf(rule: Rule, written: string): string[] {
  const presets = rule.level === "note" ? "`strict`" : "`recommended`, `strict`";
  const needs = [...new Set(examplesIn(written).flatMap((example) => example.needs ?? []))];
  const notRun = `Programs on this page that need ${needs.join(" or ")} are compiled against stand-ins, and not run.`;
  return [
    `<!-- \`npm run generate\` writes what stands above "What happens", and the last section. -->`,
    `# ${rule.id}`,
    rule.summary,
    `Family: ${rule.family} · Level: ${rule.level} · Presets: ${presets}`,
    ...(needs.length > 0 ? [notRun] : []),
  ];
}

function footerOf(rule: Rule): string[] {
  const options = Object.entries(rule.options ?? {}).map(([name, value]) => `${name}: ${value}`);
  return [
    LAST_HEADING,
    "Where the code is meant, say so on its line or on the line above:",
    fence("csharp", `// sharp-edges-ignore ${rule.id}: the reason`),
    `\`// sharp-edges-ignore-file ${rule.id}\` covers a file, and ` +
      `\`${rule.id}: off\` under \`rules\` in \`.github/sharp-edges.yml\` a repository.`,
    ...(options.length > 0 ? optionsOf(rule, options) : []),
    equivalentsOf(rule),
  ];
}

function optionsOf(rule: Rule, options: readonly string[]): string[] {
  const settings = [`level: ${rule.level}`, ...options].join(", ");
  return [
    "Its options, with their defaults:",
    fence("yaml", `rules:\n  ${rule.id}: { ${settings} }`),
  ];
}

const CODEQL = "CodeQL (for reference only)";

const ANALYZERS: readonly (readonly [RegExp, string])[] = [
  [/^CS\d/, "C# compiler"],
  [/^CA\d/, ".NET SDK analyzers"],
  [/^S\d/, "SonarC#"],
  [/^MA\d/, "Meziantou.Analyzer"],
  [/^RCS\d/, "Roslynator"],
  [/^UNT\d/, "Unity analyzers"],
  [/^cs\//, CODEQL],
];

function equivalentsOf(rule: Rule): string {
  const ids = equivalentIdsOf(rule);
  if (ids.length === 0) return "No equivalent diagnostic is known in other analyzers.";
  const analyzerOf = (id: string): string =>
    ANALYZERS.find(([pattern]) => pattern.test(id))?.[1] ?? "ReSharper";
  const analyzers = [...new Set(ids.map(analyzerOf))];
  const isReference = (analyzer: string): number => Number(analyzer === CODEQL);
  const rows = analyzers
    .toSorted((a, b) => isReference(a) - isReference(b))
    .map((analyzer) => {
      const own = ids.filter((id) => analyzerOf(id) === analyzer);
      return `| ${analyzer} | ${own.map((id) => `\`${id}\``).join(", ")} |`;
    });
  return [
    "These diagnostics overlap with the rule. A `#pragma warning disable`, `[SuppressMessage]` or",
    "ReSharper comment that names one of them silences it too.",
    "",
    "| Analyzer | Diagnostics |",
    "| --- | --- |",
    ...rows,
  ].join("\n");
}

function fence(language: string, code: string): string {
  return `\`\`\`${language}\n${code}\n\`\`\``;
}
