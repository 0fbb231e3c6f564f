import { DEFAULT_CONFIGURATION, layOver, type Configuration } from "./configuration.ts";
import type { ConfigurationProblem } from "./problem.ts";

export const CONFIGURATION_PATH = ".github/sharp-edges.yml";
export const MAX_CONFIGURATION_BYTES = 64 * 1024;

export interface ConfigurationFile {
  /** How reports name it, such as `acme/.github/.github/sharp-edges.yml`. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface LoadedConfiguration {
  readonly configuration: Configuration;
  /** The names of the files in force, lowest first. One that was dropped whole is not among them. */
  readonly files: readonly string[];
  readonly problems: readonly ConfigurationProblem[];
}

/** Picks the configuration file from paths in a repository: `.yml` or `.yaml`, in any letter case. */
export function pickConfigurationPath(paths: readonly string[]): string | undefined {
  if (paths.includes(CONFIGURATION_PATH)) return CONFIGURATION_PATH;
  return paths.toSorted().find((path) => /^\.github\/sharp-edges\.ya?ml$/i.test(path));
}

/** Lays each file over those before it. Whatever a file holds, this gives a configuration. */
export async function loadConfiguration(
  files: readonly ConfigurationFile[],
  defaults: Configuration = DEFAULT_CONFIGURATION,
): Promise<LoadedConfiguration> {
  let configuration = defaults;
  const inForce: string[] = [];
  const problems: ConfigurationProblem[] = [];

  for (const { name, bytes } of files) {
    if (bytes.length > MAX_CONFIGURATION_BYTES) {
      const message = `the file is over ${MAX_CONFIGURATION_BYTES / 1024} KB, so it is ignored`;
      problems.push({ file: name, line: 1, message });
      continue;
    }
    // The YAML library is slow to load, and most repositories have no file.
    const { parseLayer } = await import("./parse.ts");
    const parsed = parseLayer(name, bytes);
    problems.push(...parsed.problems);
    if (parsed.layer === undefined) continue;
    configuration = layOver(configuration, parsed.layer);
    inForce.push(name);
  }
  return { configuration, files: inForce, problems };
}
