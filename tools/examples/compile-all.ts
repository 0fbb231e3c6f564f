import { readFileSync } from "node:fs";
import { packagePath } from "../../src/package.ts";
import { type Files, IMPLICIT_USINGS } from "../catalogue/fixtures.ts";
import { type DotnetSdk, filesIn, runRoslynTool } from "../dotnet-sdk.ts";

/** One assembly to compile. It may reference the output of a unit before it. */
export interface Unit {
  /** What a report of its errors calls it. */
  readonly label: string;
  readonly assembly: string;
  readonly sources: Files;
  readonly references: readonly string[];
  /** Where to write it; without this it is only checked. */
  readonly output?: string;
  /** Whether it may use Unity and other packages. It can then be compiled, but not run. */
  readonly usesStubs?: boolean;
  readonly isProgram?: boolean;
  readonly isRelease?: boolean;
}

const STUB_FOLDERS = ["tools/facts/packages", "tools/examples/stubs"];

const USINGS = IMPLICIT_USINGS.map((name) => `global using ${name};\n`).join("");

/** The compiler's errors, for the units that have any. */
export async function compileAll(
  sdk: DotnetSdk,
  units: readonly Unit[],
  workFolder: string,
): Promise<Map<Unit, string[]>> {
  const stubPaths = STUB_FOLDERS.flatMap((folder) => filesIn(packagePath(folder), ".cs"));
  const printed = await runRoslynTool(sdk, packagePath("tools/examples/compiler"), workFolder, {
    framework: sdk.references,
    stubs: [USINGS, ...stubPaths.map((path) => readFileSync(path, "utf8"))],
    units: units.map((unit) => ({ ...unit, sources: { ...unit.sources, "Usings.g.cs": USINGS } })),
  });
  const errors = JSON.parse(printed) as string[][];
  const results = units.map((unit, index) => [unit, errors[index] ?? []] as const);
  return new Map(results.filter(([, own]) => own.length > 0));
}
