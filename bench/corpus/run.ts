import { readFileSync, writeFileSync } from "node:fs";
import { z } from "zod";
import { Pairing } from "../../src/review/pairing.ts";

const entrySchema = z.object({
  repository: z.string(),
  /** The merged change that introduced it; absent for a scan. */
  change: z.string().optional(),
  rule: z.string(),
  level: z.string(),
  path: z.string(),
  line: z.number(),
  message: z.string(),
  fingerprint: z.string(),
});

const runSchema = z.object({
  version: z.literal(1),
  repositories: z.array(z.string()),
  findings: z.array(entrySchema),
});

export type Entry = z.infer<typeof entrySchema>;
export type Run = z.infer<typeof runSchema>;

export function saveRun(path: string, run: Run): void {
  writeFileSync(path, `${JSON.stringify(run, undefined, 1)}\n`);
}

export function loadRun(path: string): Run {
  try {
    return runSchema.parse(JSON.parse(readFileSync(path, "utf8")));
  } catch (error) {
    throw new Error(`${path} is not a run that --save wrote`, { cause: error });
  }
}

/** By fingerprint, and only in the repositories that both runs cover. */
export function difference(earlier: Run, later: Run) {
  const sharedWith = (run: Run, other: Run) =>
    run.findings.filter(({ repository }) => other.repositories.includes(repository));
  const keyOf = ({ repository, change, fingerprint }: Entry) =>
    `${repository} ${change} ${fingerprint}`;
  const pairing = new Pairing(sharedWith(later, earlier), sharedWith(earlier, later));
  const { left: gained, right: lost } = pairing.by(keyOf, keyOf);
  return { gained, lost };
}
