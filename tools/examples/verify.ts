// Holds the pages and fixtures against a real .NET SDK: `npm run verify:examples [-- RULE...]`.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { explanationOf } from "../../src/explain/pages.ts";
import { ruleById, RULES } from "../../src/rules/index.ts";
import { readFixtures } from "../catalogue/fixtures.ts";
import { examplesIn } from "../catalogue/page-examples.ts";
import { type DotnetSdk, findSdk, runProgram, writeRuntimeConfig } from "../dotnet-sdk.ts";
import { compileAll } from "./compile-all.ts";
import { matches, printedBy } from "./output.ts";
import { type Build, buildOf, fixtureUnits } from "./units.ts";

const TIMEOUT_MS = 60_000;

/** Prints what is wrong and the totals; returns whether all is well. */
async function verify(ids: readonly string[], workFolder: string): Promise<boolean> {
  const sdk = findSdk();
  const pages = ids.map((id) => buildsOf(id, workFolder));
  const builds = pages.flat();
  const fixtures = readFixtures()
    .filter(({ rule }) => ids.includes(rule))
    .flatMap(fixtureUnits);

  const units = [...fixtures, ...builds.flatMap((build) => build.units)];
  const errors = await compileAll(sdk, units, workFolder);
  const faults = [...errors].map(([{ label }, own]) => section(`${label} does not compile`, own));
  const runnable = builds.filter(
    (one) => one.program && !one.units.some((unit) => errors.has(unit)),
  );
  for (const build of runnable) faults.push(...(await faultsInRunning(sdk, build)));

  const pagesRun = pages.filter((page) => page.some((build) => runnable.includes(build))).length;
  for (const fault of faults) console.log(`${fault}\n`);
  console.log(
    `.NET SDK ${sdk.version}: ran ${runnable.length} of ${builds.length} programs, ` +
      `on ${pagesRun} of ${pages.length} pages; compiled ${fixtures.length} fixtures and fixed files; ` +
      `faults: ${faults.length}.`,
  );
  return faults.length === 0;
}

function buildsOf(id: string, workFolder: string): Build[] {
  return examplesIn(explanationOf(id)?.body ?? "").map((example, index) =>
    buildOf(`docs/rules/${id}.md, example ${index + 1} (${example.role})`, example, workFolder),
  );
}

async function faultsInRunning(sdk: DotnetSdk, build: Build): Promise<string[]> {
  const { label, example, program } = build;
  if (!program) return [];
  writeRuntimeConfig(sdk, program);
  const started = performance.now();
  const printed = printedBy(await runProgram(sdk, program, [], { timeoutMs: TIMEOUT_MS }));
  if (performance.now() - started >= TIMEOUT_MS) return [`${label} does not end.`];

  const stated = example.output ?? "";
  if (matches(printed, stated)) return [];
  return [`${section(`${label} prints`, [printed])}\n${section("but the page says", [stated])}`];
}

function section(title: string, lines: readonly string[]): string {
  return `${title}:\n${lines.join("\n").replaceAll(/^/gm, "    ")}`;
}

const requested = process.argv.slice(2);
const workFolder = mkdtempSync(join(tmpdir(), "sharp-edges-examples-"));
try {
  const unknown = requested.find((id) => !ruleById(id));
  if (unknown) throw new Error(`There is no rule "${unknown}". Is it new? Run npm run generate.`);
  const ids = requested.length > 0 ? requested : RULES.map(({ id }) => id);
  process.exitCode = (await verify(ids, workFolder)) ? 0 : 1;
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
} finally {
  rmSync(workFolder, { recursive: true, force: true });
}
