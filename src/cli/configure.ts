import { createReadStream } from "node:fs";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { DEFAULT_CONFIGURATION } from "../review/configuration/configuration.ts";
import type { Configuration } from "../review/configuration/configuration.ts";
import {
  loadConfiguration,
  MAX_CONFIGURATION_BYTES,
  pickConfigurationPath,
  type ConfigurationFile,
} from "../review/configuration/load.ts";
import { describeProblem } from "../review/configuration/problem.ts";
import type { Clone } from "../source/git/clone.ts";
import type { ReportOptions } from "./report-options.ts";
import { printWarning } from "./terminal.ts";

const COMMAND_LINE_DEFAULTS: Configuration = { ...DEFAULT_CONFIGURATION, failOn: "error" };

const READ_FAILURES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

/** A flag beats the file, which beats the default. `--config` stands in for the usual files. */
export async function configure(
  options: ReportOptions,
  usualFiles: () => Promise<readonly ConfigurationFile[]>,
): Promise<Configuration> {
  const files =
    options.config === undefined
      ? await usualFiles()
      : [await readFromDisk(options.config, options.config)];
  const { configuration, problems } = await loadConfiguration(files, COMMAND_LINE_DEFAULTS);
  for (const problem of problems) printWarning(describeProblem(problem));
  return {
    ...configuration,
    preset: options.preset ?? configuration.preset,
    failOn: options.failOn ?? configuration.failOn,
  };
}

export async function configurationInFolder(root: string): Promise<ConfigurationFile[]> {
  const names = await readdir(join(root, ".github")).catch(() => []);
  const path = pickConfigurationPath(names.map((name) => `.github/${name}`));
  return path === undefined ? [] : [await readFromDisk(path, join(root, path))];
}

export async function configurationAt(clone: Clone, rev: string): Promise<ConfigurationFile[]> {
  const path = pickConfigurationPath(await clone.pathsAt(rev, ".github"));
  if (path === undefined) return [];
  const bytes = await clone.readAt(rev, path);
  return bytes === undefined ? [] : [{ name: path, bytes }];
}

async function readFromDisk(name: string, path: string): Promise<ConfigurationFile> {
  try {
    // One byte past the limit is enough to have the file refused.
    return { name, bytes: await buffer(createReadStream(path, { end: MAX_CONFIGURATION_BYTES })) };
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    const reason = READ_FAILURES[code] ?? message;
    throw new Error(`cannot read the configuration file ${name}: ${reason}`, { cause: error });
  }
}
