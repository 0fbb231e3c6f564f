import { readFileSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import Parser from "tree-sitter";
import grammar from "tree-sitter-c-sharp/bindings/node/index.js";
import type { Project } from "../../src/source/repository.ts";
import { decodeSource } from "../../src/syntax/decode.ts";
import { findSdk, runRoslynTool } from "../../tools/dotnet-sdk.ts";
import type { MergedChange } from "../merged-changes.ts";
import type { OpenedFolder } from "../open-repository.ts";
import { chosenCodeOf, spellGlobalUsing } from "../oracle/compiler.ts";
import type { Cost } from "./measure.ts";

/** tree-sitter alone on every file: no start-up, no reading, and no look at the trees. */
export async function bareParseSeconds({ root, paths }: OpenedFolder): Promise<number> {
  const parser = new Parser();
  parser.setLanguage(grammar as Parser.Language);
  const texts = paths.map((path) => decodeSource(readFileSync(join(root, path))));
  const before = process.cpuUsage();
  for (const text of texts) {
    parser.parse(text);
    // Native trees are freed only when the event loop turns.
    await setImmediate();
  }
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

/** The project that the changes touch most, tests aside: the one that a build would analyse. */
export function busiestProject(
  { repository }: OpenedFolder,
  changes: readonly MergedChange[],
): Project {
  const counts = new Map<Project, number>();
  for (const path of changes.flatMap(({ paths }) => paths)) {
    const project = repository.projectOf(path);
    if (!/test/i.test(project.path)) counts.set(project, (counts.get(project) ?? 0) + 1);
  }
  const [busiest] = [...counts].sort(([, a], [, b]) => b - a);
  return busiest?.[0] ?? repository.projectOf("");
}

/** Roslyn with the SDK's analyzers on one project, in a new process. Nothing is emitted. */
export async function roslynCost(
  { paths, repository }: OpenedFolder,
  project: Project,
): Promise<Cost> {
  const sdk = findSdk();
  const own = paths.filter((path) => repository.projectOf(path) === project);
  const files = own.flatMap((path) => repository.parse(path) ?? []);
  const request = {
    references: sdk.references,
    analyzerFolder: join(sdk.compilerFolder, "../../Sdks/Microsoft.NET.Sdk/analyzers"),
    texts: [project.globalUsings.map(spellGlobalUsing).join("\n"), ...files.map(chosenCodeOf)],
  };
  const workFolder = await mkdtemp(join(tmpdir(), "sharp-edges-speed-"));
  try {
    const tool = join(import.meta.dirname, "roslyn");
    return JSON.parse(await runRoslynTool(sdk, tool, workFolder, request)) as Cost;
  } finally {
    await rm(workFolder, { recursive: true });
  }
}
