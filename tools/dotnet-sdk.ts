import { spawn } from "node:child_process";
import { copyFileSync, existsSync, readdirSync, realpathSync, writeFileSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";

/** An installed .NET SDK. Its compiler is called directly, so nothing needs NuGet or a network. */
export interface DotnetSdk {
  readonly version: string;
  readonly dotnet: string;
  /** The folder of `csc.dll` and of the Roslyn assemblies. */
  readonly compilerFolder: string;
  readonly runtimeVersion: string;
  /** Paths of the reference assemblies of Microsoft.NETCore.App. */
  readonly references: readonly string[];
  /** Those of ASP.NET Core, which holds Microsoft.Extensions.*; empty when it is not installed. */
  readonly aspNetReferences: readonly string[];
}

export interface ProcessResult {
  /** Null when a signal or the timeout ended the process. */
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface Compilation {
  readonly sources: readonly string[];
  /** The path of the `.dll` to write. */
  readonly output: string;
  readonly target: "exe" | "library";
  /** In addition to .NET's own. */
  readonly references?: readonly string[];
  /** Further compiler options, such as `-define:DEBUG`. */
  readonly options?: readonly string[];
}

export interface RunOptions {
  readonly timeoutMs?: number;
  readonly environment?: Readonly<Record<string, string>>;
}

const EXECUTABLE = process.platform === "win32" ? "dotnet.exe" : "dotnet";
const ROSLYN_ASSEMBLIES = ["Microsoft.CodeAnalysis.dll", "Microsoft.CodeAnalysis.CSharp.dll"];

/** The newest SDK under `DOTNET_ROOT`, or else beside the `dotnet` on the `PATH`. */
export function findSdk(): DotnetSdk {
  const { DOTNET_ROOT, PATH = "" } = process.env;
  const folders = DOTNET_ROOT ? [DOTNET_ROOT] : PATH.split(delimiter);
  const found = folders.map((folder) => join(folder, EXECUTABLE)).find((path) => existsSync(path));
  if (!found) {
    throw new Error("No .NET SDK found: set DOTNET_ROOT to its folder, or put dotnet on the PATH.");
  }
  const dotnet = realpathSync(found);
  const root = dirname(dotnet);
  const sdk = newestIn(join(root, "sdk"));
  const runtime = newestIn(join(root, "shared", "Microsoft.NETCore.App"));
  const references = referencesOf(root, "Microsoft.NETCore.App.Ref");
  if (!sdk || !runtime || references.length === 0) {
    throw new Error(`${root} holds no complete .NET SDK: a runtime alone is not enough.`);
  }
  return {
    version: basename(sdk),
    dotnet,
    compilerFolder: join(sdk, "Roslyn", "bincore"),
    runtimeVersion: basename(runtime),
    references,
    aspNetReferences: referencesOf(root, "Microsoft.AspNetCore.App.Ref"),
  };
}

/** Runs the compiler. Its diagnostics are in `stdout`; an `exe` is left ready for `runProgram`. */
export function compile(sdk: DotnetSdk, compilation: Compilation): Promise<ProcessResult> {
  const { sources, output, target, references = [], options = [] } = compilation;
  const stem = output.replace(/\.dll$/, "");
  const responseFile = `${stem}.rsp`;
  const lines = [
    "-nologo",
    "-unsafe",
    `-target:${target}`,
    `-out:"${output}"`,
    ...options,
    ...[...sdk.references, ...references].map((path) => `-reference:"${path}"`),
    ...sources.map((path) => `"${path}"`),
  ];
  writeFileSync(responseFile, lines.join("\n"));
  if (target === "exe") writeRuntimeConfig(sdk, output);
  return runProgram(sdk, join(sdk.compilerFolder, "csc.dll"), [`@${responseFile}`]);
}

/** The file beside a program that tells `dotnet` which runtime to start for it. */
export function writeRuntimeConfig(sdk: DotnetSdk, assembly: string): void {
  const framework = { name: "Microsoft.NETCore.App", version: sdk.runtimeVersion };
  const path = assembly.replace(/\.dll$/, ".runtimeconfig.json");
  writeFileSync(path, JSON.stringify({ runtimeOptions: { framework } }));
}

export function runProgram(
  sdk: DotnetSdk,
  assembly: string,
  programArguments: readonly string[] = [],
  { timeoutMs, environment }: RunOptions = {},
): Promise<ProcessResult> {
  const child = spawn(sdk.dotnet, [assembly, ...programArguments], {
    // Invariant globalization needs no ICU library, and prints the same on every machine.
    env: { ...process.env, DOTNET_SYSTEM_GLOBALIZATION_INVARIANT: "1", ...environment },
    stdio: ["ignore", "pipe", "pipe"],
    timeout: timeoutMs,
  });
  let stdout = "";
  let stderr = "";
  child.stdout.setEncoding("utf8").on("data", (text: string) => (stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text: string) => (stderr += text));
  return new Promise((resolve, reject) => {
    child.on("error", reject);
    child.on("close", (status) => resolve({ status, stdout, stderr }));
  });
}

/**
 * Compiles the C# files of `sourceFolder` against the SDK's own Roslyn, in `workFolder`, and runs
 * them on one JSON request, whose path is the program's only argument. Returns what it printed.
 */
export async function runRoslynTool(
  sdk: DotnetSdk,
  sourceFolder: string,
  workFolder: string,
  request: object,
): Promise<string> {
  for (const name of ROSLYN_ASSEMBLIES) {
    copyFileSync(join(sdk.compilerFolder, name), join(workFolder, name));
  }
  const output = join(workFolder, "tool.dll");
  const compiled = await compile(sdk, {
    sources: filesIn(sourceFolder, ".cs"),
    output,
    target: "exe",
    references: ROSLYN_ASSEMBLIES.map((name) => join(workFolder, name)),
    options: ["-nullable:enable", "-optimize"],
  });
  if (compiled.status !== 0) {
    throw new Error(`${sourceFolder} does not compile:\n${compiled.stdout}`);
  }

  const requestFile = join(workFolder, "request.json");
  writeFileSync(requestFile, JSON.stringify(request));
  // For one batch run, profiling and background collection cost more than they bring.
  const environment = { DOTNET_TieredPGO: "0", DOTNET_gcConcurrent: "0" };
  const result = await runProgram(sdk, output, [requestFile], { environment });
  if (result.status !== 0) throw new Error(`The tool in ${sourceFolder} failed:\n${result.stderr}`);
  return result.stdout;
}

/** The paths of a folder's own files with this extension, sorted. */
export function filesIn(folder: string, extension: string): string[] {
  const names = readdirSync(folder).filter((name) => name.endsWith(extension));
  return names.sort().map((name) => join(folder, name));
}

function referencesOf(root: string, pack: string): string[] {
  const version = newestIn(join(root, "packs", pack));
  const framework = version && newestIn(join(version, "ref"));
  return framework ? filesIn(framework, ".dll") : [];
}

function newestIn(folder: string): string | undefined {
  if (!existsSync(folder)) return undefined;
  const byVersion = new Intl.Collator("en", { numeric: true });
  const newest = readdirSync(folder)
    .sort((a, b) => byVersion.compare(a, b))
    .at(-1);
  return newest && join(folder, newest);
}
