import { accessSync, constants, lstatSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Environment } from "../settings/environment.ts";
import { SettingsError } from "../settings/settings-error.ts";

const ENV_FILE = ".env";

/** GitHub shows a key only once, so it must have a place before the App is registered. */
export function checkRoomForEnvFile(): void {
  if (lstatSync(ENV_FILE, { throwIfNoEntry: false })) {
    throw new SettingsError(
      `${resolve(ENV_FILE)} already exists, and setup never writes over it. Move it away to register another App.`,
    );
  }
  try {
    accessSync(".", constants.W_OK);
  } catch {
    throw new SettingsError(`${resolve(".")} is not writable, so .env could not be saved there.`);
  }
}

/** Saves to `.env`; failing that, beside it; failing that, to the terminal. */
export function saveSettings(settings: Environment, print: (line: string) => void): void {
  const lines = Object.entries(settings).flatMap(([name, value]) =>
    value === undefined ? [] : [`${name}=${quote(value)}`],
  );
  const spare = `${ENV_FILE}.${settings.APP_ID}`;
  if (create(ENV_FILE, lines)) {
    print(`Wrote ${resolve(ENV_FILE)}.`);
  } else if (create(spare, lines)) {
    print(
      `.env could not be created, so the settings are in ${resolve(spare)}. Rename it to .env.`,
    );
  } else {
    print("No file could be written. GitHub will not show these again, so save them as .env:");
    for (const line of lines) print(line);
  }
}

function create(path: string, lines: readonly string[]): boolean {
  try {
    writeFileSync(path, `${lines.join("\n")}\n`, { flag: "wx", mode: 0o600, flush: true });
    return true;
  } catch {
    return false;
  }
}

/** One line a value, which is all that `docker run --env-file` can read. */
function quote(value: string): string {
  if (/^[\w.,:/@+=-]*$/.test(value)) return value;
  if (value.includes("\n") || value.includes("'")) return `"${value.replace(/\r?\n/g, "\\n")}"`;
  return `'${value}'`;
}
