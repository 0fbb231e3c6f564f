import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { z } from "zod";
import { packagePath } from "../package.ts";

const manifest = z.looseObject({
  name: z.string(),
  default_permissions: z.record(z.string(), z.string()),
  default_events: z.array(z.string()),
});

export type Manifest = z.infer<typeof manifest>;

/** What the App asks of GitHub: `app.yml`. */
export function readManifest(): Manifest {
  return manifest.parse(parse(readFileSync(packagePath("app.yml"), "utf8")));
}
