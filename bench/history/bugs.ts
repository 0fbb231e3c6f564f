import { readFileSync } from "node:fs";
import { z } from "zod";

const bugSchema = z.object({
  /** `owner/name` on GitHub. */
  repository: z.string(),
  fix: z.string().regex(/^[0-9a-f]{40}$/),
  /** Where the bug stood in the parent of the fix. */
  path: z.string(),
  line: z.int().positive(),
  rule: z.string(),
});

const listSchema = z.object({
  version: z.literal(1),
  labels: z.string(),
  bugs: z.array(bugSchema),
});

export type Bug = z.infer<typeof bugSchema>;

export function loadBugs(path: string): Bug[] {
  try {
    return listSchema.parse(JSON.parse(readFileSync(path, "utf8"))).bugs;
  } catch (error) {
    throw new Error(`${path} is not a list of bugs`, { cause: error });
  }
}
