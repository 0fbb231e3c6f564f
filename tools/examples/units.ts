import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import type { Files, Fixture } from "../catalogue/fixtures.ts";
import type { Example } from "../catalogue/page-examples.ts";
import type { Unit } from "./compile-all.ts";

/** A page's example, and how to get a program out of it. */
export interface Build {
  readonly label: string;
  readonly example: Example;
  readonly units: readonly Unit[];
  /** Undefined for an example that cannot be run here. */
  readonly program: string | undefined;
}

export function fixtureUnits(fixture: Fixture): Unit[] {
  const { name, head, base, fixed, unseen } = fixture;
  function unitOf(version: string, files: Files): Unit {
    const sources = Object.entries({ ...files, ...unseen }).filter(([path]) =>
      path.endsWith(".cs"),
    );
    return {
      label: `test/rules/fixtures/${name}${version}`,
      assembly: "Fixture",
      sources: Object.fromEntries(sources),
      references: [],
      usesStubs: true,
    };
  }
  return [
    unitOf("", head),
    ...(base ? [unitOf(", base", base)] : []),
    ...(Object.keys(fixed).length > 0 ? [unitOf(", fixed", { ...head, ...fixed })] : []),
  ];
}

export function buildOf(label: string, example: Example, workFolder: string): Build {
  const { code, before, caller, needs, isRelease } = example;
  function unitOf(assembly: string, text: string, folder: string, references: string[]): Unit {
    const sources = { [`${assembly}.cs`]: text };
    const output = join(folder, `${assembly}.dll`);
    return { label, assembly, sources, references, output, isRelease };
  }

  const folder = mkdtempSync(join(workFolder, "example-"));
  if (needs) {
    const unit = { ...unitOf("Program", code, folder, []), usesStubs: true };
    return { label, example, units: [unit], program: undefined };
  }

  const program = join(folder, "Program.dll");
  if (before === undefined || caller === undefined) {
    const unit = { ...unitOf("Program", code, folder, []), isProgram: true };
    return { label, example, units: [unit], program };
  }

  // The caller is built against the old library, and finds the new one beside it when it runs.
  const oldFolder = mkdtempSync(join(workFolder, "before-"));
  const units = [
    unitOf("Library", before, oldFolder, []),
    { ...unitOf("Program", caller, folder, [join(oldFolder, "Library.dll")]), isProgram: true },
    unitOf("Library", code, folder, []),
  ];
  return { label, example, units, program };
}
