import { createHash } from "node:crypto";
import { copyFileSync, createReadStream, existsSync, mkdirSync, readFileSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { GlobalUsing, Project, Repository } from "../../src/source/repository.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { filesIn, findSdk, runRoslynTool } from "../../tools/dotnet-sdk.ts";

/** What Roslyn says of one expression, in the spelling of `spelling.ts`. */
export interface Verdict {
  readonly start: number;
  readonly end: number;
  readonly kind: string;
  /** Absent for a method group. */
  readonly type?: string;
  readonly category?: "value" | "reference";
  readonly member?: string;
  readonly constant?: string;
}

export interface FileVerdicts {
  readonly path: string;
  readonly expressions: readonly Verdict[];
}

const TOOL_FOLDER = join(import.meta.dirname, "roslyn");
const CONDITIONAL_DIRECTIVE = /^[ \t]*#[ \t]*(?:if|elif|else|endif|define|undef)\b.*/gm;

/** Has Roslyn bind the files. With a cache folder, the same input is bound only once. */
export async function* askCompiler(
  repository: Repository,
  files: readonly SourceFile[],
  cacheFolder: string | undefined,
): AsyncGenerator<FileVerdicts> {
  const sdk = findSdk();
  const request = {
    references: [...sdk.references, ...sdk.aspNetReferences],
    projects: describeProjects(repository, files),
  };
  const cached = cacheFolder && join(cacheFolder, `${cacheKeyOf(sdk.version, request)}.jsonl`);
  if (cached && existsSync(cached)) return yield* readVerdicts(cached);

  const workFolder = await mkdtemp(join(tmpdir(), "sharp-edges-oracle-"));
  try {
    const output = join(workFolder, "verdicts.jsonl");
    await runRoslynTool(sdk, TOOL_FOLDER, workFolder, { ...request, output });
    if (cached) {
      mkdirSync(cacheFolder, { recursive: true });
      copyFileSync(output, cached);
    }
    yield* readVerdicts(output);
  } finally {
    await rm(workFolder, { recursive: true });
  }
}

function describeProjects(repository: Repository, files: readonly SourceFile[]): object[] {
  const filesByProject = new Map<Project, SourceFile[]>();
  for (const file of files) {
    const project = repository.projectOf(file.path);
    if (!filesByProject.get(project)?.push(file)) filesByProject.set(project, [file]);
  }
  const projects = [...filesByProject.keys()];
  return [...filesByProject].map(([project, members]) => ({
    path: project.path,
    sees: projects.filter((other) => other !== project && project.sees(other)).map((p) => p.path),
    // A repeated `global using` is only a warning, but a repeated alias is an error.
    globalUsings: project.globalUsings
      .filter(({ alias }) => !alias || !members.some((file) => declaresAlias(file, alias)))
      .map(spellGlobalUsing),
    files: members.map((file) => ({ path: file.path, text: chosenCodeOf(file) })),
  }));
}

function declaresAlias(file: SourceFile, alias: string): boolean {
  return file.root.usings.some((using) => using.isGlobal && using.alias === alias);
}

export function spellGlobalUsing({ target, alias, isStatic }: GlobalUsing): string {
  if (alias) return `global using ${alias} = ${target};`;
  return `global using ${isStatic ? "static " : ""}${target};`;
}

/** The text with only the `#if` branches that our side chose, at unchanged offsets. */
export function chosenCodeOf(file: Pick<SourceFile, "text" | "droppedBranches">): string {
  const blank = (text: string) => text.replaceAll(/[^\r\n]/g, " ");
  let text = file.text;
  for (const { start, end } of file.droppedBranches) {
    text = text.slice(0, start) + blank(text.slice(start, end)) + text.slice(end);
  }
  return text.replaceAll(CONDITIONAL_DIRECTIVE, blank);
}

function cacheKeyOf(sdkVersion: string, request: object): string {
  const hash = createHash("sha256").update(sdkVersion).update(JSON.stringify(request));
  for (const source of filesIn(TOOL_FOLDER, ".cs")) hash.update(readFileSync(source));
  return hash.digest("hex");
}

async function* readVerdicts(path: string): AsyncGenerator<FileVerdicts> {
  for await (const line of createInterface({ input: createReadStream(path) })) {
    yield JSON.parse(line) as FileVerdicts;
  }
}
