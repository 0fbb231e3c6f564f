/** Something that the operator must put right, said in one line. */
export class SettingsError extends Error {
  override name = "SettingsError";
}

const WHERE_TO_SET =
  "Set it in the environment or in .env; `sharp-edges setup` registers the App and writes that file.";

export function wrongSetting(name: string, problem: string): SettingsError {
  return new SettingsError(`${name} ${problem}. ${WHERE_TO_SET}`);
}

export function unusable(what: string, error: unknown): SettingsError {
  const cause = error instanceof Error ? error.message : String(error);
  return new SettingsError(`${what} cannot be used: ${cause}. ${WHERE_TO_SET}`);
}
