import { loadConfiguration, type LoadedConfiguration } from "../../review/configuration/load.ts";
import { type PullRequestJob, requestsOf } from "../jobs.ts";
import { readConfigurationFiles, readRepositoryFile } from "../reading/configuration-files.ts";
import type { JobContext } from "./context.ts";

export async function readConfiguration(
  job: PullRequestJob,
  { api, memory }: JobContext,
): Promise<LoadedConfiguration> {
  // Someone who asks for a new run may just have added a file, so no shortcut is taken.
  const afresh = { ...memory.lacksUsualFile, get: () => undefined };
  const hints = requestsOf(job).length > 0 ? afresh : memory.lacksUsualFile;
  const loaded = await loadConfiguration(await readConfigurationFiles(api, hints));
  memory.lastConfiguration.set(job.repo, loaded);
  return loaded;
}

/** As it is now; failing that, as it last was; failing that, without the organization's part. */
export function bestKnownConfiguration(
  job: PullRequestJob,
  context: JobContext,
): Promise<LoadedConfiguration | undefined> {
  const { api, memory } = context;
  const readOwnPart = async () => {
    const file = await readRepositoryFile(api, memory.lacksUsualFile);
    return file && loadConfiguration([file]);
  };
  return readConfiguration(job, context)
    .catch(() => memory.lastConfiguration.get(job.repo) ?? readOwnPart())
    .catch(() => undefined);
}
