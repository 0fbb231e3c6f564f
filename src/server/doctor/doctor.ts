import { readManifest } from "../manifest.ts";
import { createFetch } from "../network.ts";
import { createProbot } from "../probot.ts";
import { readEnvironment } from "../settings/environment.ts";
import { readSettings } from "../settings/settings.ts";
import { checkApp } from "./app-checks.ts";
import { ok, type Diagnosis } from "./diagnosis.ts";
import { checkInstallations } from "./installation-checks.ts";
import { checkStorage } from "./storage-checks.ts";

const LABEL_WIDTH = 9;

/** Prints what is wrong and how to mend it. Returns whether the App can work. */
export async function doctor(print: (line: string) => void): Promise<boolean> {
  let isHealthy = true;
  for await (const { level, finding, remedy } of examine()) {
    print(level.padEnd(LABEL_WIDTH) + finding);
    if (remedy) print(" ".repeat(LABEL_WIDTH) + remedy);
    if (level === "problem") isHealthy = false;
  }
  return isHealthy;
}

async function* examine(): AsyncGenerator<Diagnosis> {
  const env = readEnvironment();
  const settings = readSettings(env);
  const probot = await createProbot(settings, createFetch(env));
  const manifest = readManifest();
  yield ok("The settings are complete, and the private key can be read.");
  yield* checkStorage(settings);
  const isReachable = yield* checkApp(await probot.auth(), settings, manifest);
  if (isReachable) yield* checkInstallations(probot, manifest);
}
