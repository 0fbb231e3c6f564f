import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

// Searched for, because this module lies at one depth in `src/` and at another in the bundle.
function findRoot(folder: string): string {
  if (existsSync(join(folder, "package.json"))) return folder;
  if (dirname(folder) === folder) throw new Error("The package.json of sharp-edges is missing.");
  return findRoot(dirname(folder));
}

const root = findRoot(dirname(fileURLToPath(import.meta.url)));

/** The absolute path of something that ships in the package, such as `docs/rules`. */
export function packagePath(...parts: readonly string[]): string {
  return join(root, ...parts);
}

export function packageVersion(): string {
  const manifest = JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as {
    version: string;
  };
  return manifest.version;
}

export function userAgent(): string {
  return `sharp-edges/${packageVersion()}`;
}
