import type { Manifest } from "../manifest.ts";

const LEVELS = ["read", "write", "admin"];

/** What `app.yml` asks for and was not granted, such as "checks: write". */
export function missingPermissions(manifest: Manifest, granted: object | undefined): string[] {
  const levels = new Map<string, unknown>(Object.entries(granted ?? {}));
  return Object.entries(manifest.default_permissions)
    .filter(([name, level]) => LEVELS.indexOf(String(levels.get(name))) < LEVELS.indexOf(level))
    .map(([name, level]) => `${name}: ${level}`);
}

/** GitHub sends these to any App that may write checks, listed or not. */
const IMPLIED_EVENTS = ["check_run", "check_suite"];

export function missingEvents(manifest: Manifest, subscribed: readonly string[] = []): string[] {
  const received = [...subscribed, ...IMPLIED_EVENTS];
  return manifest.default_events.filter((event) => !received.includes(event));
}
