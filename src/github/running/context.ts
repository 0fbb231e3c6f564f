import type { Reviewer } from "../../review/reviewer.ts";
import type { Installation } from "../installation.ts";
import type { RepositoryMemory } from "../memory.ts";
import type { RepositoryApi } from "../repository-api.ts";

/** What one run of a job works with. */
export interface JobContext {
  readonly api: RepositoryApi;
  readonly installation: Installation;
  readonly memory: RepositoryMemory;
  readonly reviewer: Pick<Reviewer, "reviewChange">;
  readonly publicUrl: string | undefined;
}
