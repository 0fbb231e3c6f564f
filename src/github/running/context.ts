import type { Policy } from "../../review/policy.ts";
import type { Review } from "../../review/result.ts";
import type { Change } from "../../source/snapshot.ts";
import type { Installation } from "../installation.ts";
import type { RepositoryMemory } from "../memory.ts";
import type { RepositoryApi } from "../repository-api.ts";

/** What one run of a job works with. */
export interface JobContext {
  readonly api: RepositoryApi;
  readonly installation: Installation;
  readonly memory: RepositoryMemory;
  readonly reviewer: {
    reviewChange(request: { change: Change; policy: Policy; scope: string }): Promise<Review>;
  };
  readonly publicUrl: string | undefined;
}
