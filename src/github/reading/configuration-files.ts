import { posix } from "node:path";
import {
  CONFIGURATION_PATH,
  MAX_CONFIGURATION_BYTES,
  pickConfigurationPath,
  type ConfigurationFile,
} from "../../review/configuration/load.ts";
import { unlessMissing, unlessRefused } from "../failures.ts";
import type { RepositoryApi } from "../repository-api.ts";

/** By repository, the other spelling of the file's name that a search found, or "" for none. */
export interface SpellingCache {
  get(repo: string): string | undefined;
  set(repo: string, path: string): unknown;
}

const ORGANIZATION_REPOSITORY = ".github";

/** The organization's file and then the repository's, each from its default branch. */
export async function readConfigurationFiles(
  api: RepositoryApi,
  spellings: SpellingCache,
): Promise<ConfigurationFile[]> {
  const files = await Promise.all([readOrganizationFile(api, spellings), readFile(api, spellings)]);
  return files.filter((file) => file !== undefined);
}

async function readOrganizationFile(api: RepositoryApi, spellings: SpellingCache) {
  if (api.name.repo === ORGANIZATION_REPOSITORY) return undefined;
  const name = { ...api.name, repo: ORGANIZATION_REPOSITORY };
  // The App need not be installed there.
  return unlessRefused(readFile({ ...api, name }, spellings));
}

async function readFile(api: RepositoryApi, spellings: SpellingCache) {
  const usual = await readFileAt(api, CONFIGURATION_PATH);
  if (usual !== undefined) return usual;

  let path = spellings.get(api.name.repo);
  if (path === undefined) {
    const folder = await readContents(api, posix.dirname(CONFIGURATION_PATH));
    const paths = Array.isArray(folder) ? folder.map((entry) => entry.path) : [];
    path = pickConfigurationPath(paths) ?? "";
    spellings.set(api.name.repo, path);
  }
  return path === "" ? undefined : readFileAt(api, path);
}

async function readFileAt(
  api: RepositoryApi,
  path: string,
): Promise<ConfigurationFile | undefined> {
  const file = await readContents(api, path);
  if (file === undefined || Array.isArray(file) || !("content" in file)) return undefined;
  // GitHub leaves out the content of a large file; the loader needs only its length to refuse it.
  const bytes =
    file.size > MAX_CONFIGURATION_BYTES
      ? Buffer.alloc(MAX_CONFIGURATION_BYTES + 1)
      : Buffer.from(file.content, "base64");
  return { name: `${api.name.owner}/${api.name.repo}/${path}`, bytes };
}

async function readContents(api: RepositoryApi, path: string) {
  const reply = await unlessMissing(
    api.octokit.request("GET /repos/{owner}/{repo}/contents/{path}", { ...api.name, path }),
  );
  return reply?.data;
}
