import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { packagePath } from "../../src/package.ts";
import { USINGS_OF_EVERY_SDK } from "../../src/source/projects/implicit-usings.ts";

export const FIXTURE_FOLDER = packagePath("test/rules/fixtures");

/** What `ImplicitUsings` gives. Fixtures and pages are written with it on. */
export const IMPLICIT_USINGS = USINGS_OF_EVERY_SDK;

/** Texts by path. */
export type Files = Readonly<Record<string, string>>;

/** `<rule>.cs` or `<rule>/`, or with a further name, `<rule>.<case>.cs` or `<rule>.<case>/`. */
export interface Fixture {
  readonly name: string;
  readonly rule: string;
  /** The folder that the paths of `head` and `fixed` start from. */
  readonly folder: string;
  readonly head: Files;
  /** From `base/`, for a rule that compares two versions. */
  readonly base: Files | undefined;
  /** Each `X.fixed.cs`, under the path `X.cs`. */
  readonly fixed: Files;
  /** Each `X.unseen.cs`: declarations that the compiler gets and the rule does not. */
  readonly unseen: Files;
}

const COMPANION = /\.(fixed|unseen)\.cs$/;

export function readFixtures(): Fixture[] {
  const names = readdirSync(FIXTURE_FOLDER).sort();
  return names
    .filter((name) => !COMPANION.test(name))
    .map((name) => {
      if (!name.endsWith(".cs")) return readFolder(name);
      const own = names.filter((other) => other.replace(COMPANION, ".cs") === name);
      return fixtureOf(name, FIXTURE_FOLDER, read(FIXTURE_FOLDER, own), undefined);
    });
}

function readFolder(name: string): Fixture {
  const folder = join(FIXTURE_FOLDER, name);
  if (!readdirSync(folder).includes("head")) {
    return fixtureOf(name, folder, read(folder), undefined);
  }
  const head = join(folder, "head");
  return fixtureOf(name, head, read(head), read(join(folder, "base")));
}

function fixtureOf(name: string, folder: string, files: Files, base: Files | undefined): Fixture {
  const entries = Object.entries(files);
  const fixed = entries.filter(([path]) => path.endsWith(".fixed.cs"));
  return {
    name,
    rule: name.replace(/\..*/, ""),
    folder,
    head: Object.fromEntries(entries.filter(([path]) => !COMPANION.test(path))),
    base,
    fixed: Object.fromEntries(fixed.map(([path, text]) => [path.replace(COMPANION, ".cs"), text])),
    unseen: Object.fromEntries(entries.filter(([path]) => path.endsWith(".unseen.cs"))),
  };
}

function read(folder: string, paths = pathsUnder(folder)): Files {
  return Object.fromEntries(
    paths.map((path) => [path.replaceAll(sep, "/"), readFileSync(join(folder, path), "utf8")]),
  );
}

function pathsUnder(folder: string): string[] {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return paths.filter((path) => statSync(join(folder, path)).isFile()).sort();
}
