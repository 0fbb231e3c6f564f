import { packagePath } from "../../src/package.ts";
import { type Files, IMPLICIT_USINGS } from "../catalogue/fixtures.ts";
import { type DotnetSdk, runRoslynTool } from "../dotnet-sdk.ts";

/** One assembly to compile. It may reference the output of a unit before it. */
export interface Unit {
  /** What a report of its errors calls it. */
  readonly label: string;
  readonly assembly: string;
  readonly sources: Files;
  readonly references: readonly string[];
  /** Where to write it; without this it is only checked. */
  readonly output?: string;
  readonly isProgram?: boolean;
  readonly isRelease?: boolean;
}

const USINGS = IMPLICIT_USINGS.map((name) => `global using ${name};\n`).join("");

/** The compiler's errors, for the units that have any. */
export async function compileAll(
  sdk: DotnetSdk,
  units: readonly Unit[],
  workFolder: string,
): Promise<Map<Unit, string[]>> {
  const printed = await runRoslynTool(sdk, packagePath("tools/examples/compiler"), workFolder, {
    framework: sdk.references,
    units: units.map((unit) => ({ ...unit, sources: { ...unit.sources, "Usings.g.cs": USINGS } })),
  });
  const errors = JSON.parse(printed) as string[][];
  const results = units.map((unit, index) => [unit, errors[index] ?? []] as const);
  return new Map(results.filter(([, own]) => own.length > 0));
}
