import { readFileSync } from "node:fs";
import { parse } from "dotenv";
import { SettingsError } from "./settings-error.ts";

export type Environment = Readonly<Record<string, string | undefined>>;

/**
 * The real environment laid over `.env`; an empty value counts as unset. The result is not put
 * into `process.env`, which child processes would inherit.
 */
export function readEnvironment(file = ".env", real: Environment = process.env): Environment {
  const saved = { ...readFile(file) };
  // The two are one setting, and PRIVATE_KEY would otherwise beat the path.
  if (real.PRIVATE_KEY_PATH) delete saved.PRIVATE_KEY;
  const entries = [...Object.entries(saved), ...Object.entries(real)];
  return Object.fromEntries(entries.filter(([, value]) => value?.trim()));
}

function readFile(file: string): Environment {
  try {
    const bytes = readFileSync(file);
    // Windows PowerShell writes UTF-16. The decoder drops either byte order mark.
    const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
    return parse(new TextDecoder(isUtf16 ? "utf-16le" : "utf-8").decode(bytes));
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    if ("code" in error && error.code === "ENOENT") return {};
    throw new SettingsError(`${file} cannot be read: ${error.message}.`);
  }
}
