import { resolve } from "node:path";
import type { Environment } from "./environment.ts";
import { type GitHubAddresses, githubAddresses } from "./github-host.ts";
import { readPrivateKey } from "./private-key.ts";
import { wrongSetting } from "./settings-error.ts";

export const DEFAULT_WEBHOOK_PATH = "/api/github/webhooks";
const LOG_LEVELS = ["trace", "debug", "info", "warn", "error", "fatal", "silent"];

export interface Settings {
  readonly appId: number;
  readonly privateKey: string;
  readonly webhookSecret: string;
  readonly webhookPath: string;
  readonly webhookProxyUrl: string | undefined;
  readonly github: GitHubAddresses;
  readonly host: string;
  readonly port: number;
  readonly logLevel: string;
  readonly publicUrl: string | undefined;
  readonly dataDirectory: string;
  readonly redisUrl: string | undefined;
}

/** Throws for the first setting that is missing or wrong, and never repeats its value. */
export function readSettings(env: Environment): Settings {
  return {
    appId: wholeNumber("APP_ID", required(env, "APP_ID"), 1, Number.MAX_SAFE_INTEGER),
    privateKey: readPrivateKey(env),
    webhookSecret: required(env, "WEBHOOK_SECRET"),
    webhookPath: webhookPath(env),
    webhookProxyUrl: address(env, "WEBHOOK_PROXY_URL", ["https", "http"]),
    github: githubAddresses(env),
    host: env.HOST?.trim() ?? "localhost",
    port: readPort(env),
    logLevel: logLevel(env),
    publicUrl: address(env, "PUBLIC_URL", ["https", "http"])?.replace(/\/+$/, ""),
    dataDirectory: resolve(env.DATA_DIR ?? ".data"),
    redisUrl: address(env, "REDIS_URL", ["redis", "rediss"]),
  };
}

export function readPort(env: Environment): number {
  return wholeNumber("PORT", env.PORT ?? "3000", 0, 65_535);
}

function required(env: Environment, name: string): string {
  const value = env[name];
  if (value === undefined) throw wrongSetting(name, "is not set");
  return value;
}

function wholeNumber(name: string, text: string, least: number, most: number): number {
  if (!/^\d+$/.test(text.trim())) throw wrongSetting(name, "must be a whole number");
  const value = Number(text);
  if (value < least || value > most) throw wrongSetting(name, "is out of range");
  return value;
}

function address(env: Environment, name: string, schemes: string[]): string | undefined {
  const value = env[name]?.trim();
  if (value === undefined) return undefined;
  const prefixes = schemes.map((scheme) => `${scheme}://`);
  const hasScheme = prefixes.some((prefix) => value.toLowerCase().startsWith(prefix));
  if (hasScheme && URL.canParse(value)) return value;
  throw wrongSetting(name, `must be a URL that starts with ${prefixes.join(" or ")}`);
}

function webhookPath(env: Environment): string {
  const path = env.WEBHOOK_PATH?.trim() ?? DEFAULT_WEBHOOK_PATH;
  if (!path.startsWith("/")) throw wrongSetting("WEBHOOK_PATH", "must start with /");
  return path;
}

function logLevel(env: Environment): string {
  const level = env.LOG_LEVEL?.trim().toLowerCase() ?? "info";
  if (LOG_LEVELS.includes(level)) return level;
  throw wrongSetting("LOG_LEVEL", `must be one of ${LOG_LEVELS.join(", ")}`);
}
