import { posix } from "node:path";
import {
  CONFIGURATION_PATH,
  MAX_CONFIGURATION_BYTES,
  pickConfigurationPath,
  type ConfigurationFile,
} from "../../review/configuration/load.ts";
import { unlessMissing, unlessRefused } from "../failures.ts";
import type { Store } from "../memory.ts";
import type { RepositoryApi } from "../repository-api.ts";

const ORGANIZATION_REPOSITORY = ".github";

/**
 * The organization's file and then the repository's, each from its default branch. Nothing of
 * either is cached: `lacksUsualFile` only tells whether to begin with the file or with its folder.
 */
export async function readConfigurationFiles(
  api: RepositoryApi,
  lacksUsualFile: Store<boolean>,
): Promise<ConfigurationFile[]> {
  const files = await Promise.all([
    readOrganizationFile(api, lacksUsualFile),
    readRepositoryFile(api, lacksUsualFile),
  ]);
  return files.filter((file) => file !== undefined);
}

async function readOrganizationFile(api: RepositoryApi, lacksUsualFile: Store<boolean>) {
  if (api.name.repo === ORGANIZATION_REPOSITORY) return undefined;
  const name = { ...api.name, repo: ORGANIZATION_REPOSITORY };
  // The App need not be installed there.
  return unlessRefused(readRepositoryFile({ ...api, name }, lacksUsualFile));
}

export async function readRepositoryFile(
  api: RepositoryApi,
  lacksUsualFile: Store<boolean>,
): Promise<ConfigurationFile | undefined> {
  const { repo } = api.name;
  const usual = lacksUsualFile.get(repo) ? undefined : await readFileAt(api, CONFIGURATION_PATH);
  if (usual !== undefined) return usual;

  const folder = await readContents(api, posix.dirname(CONFIGURATION_PATH));
  const paths = Array.isArray(folder) ? folder.map((entry) => entry.path) : undefined;
  const path = pickConfigurationPath(paths ?? []);
  // A repository's own file is worth asking for by name until a listing is seen to work.
  const isSure = paths !== undefined || repo === ORGANIZATION_REPOSITORY;
  lacksUsualFile.set(repo, isSure && path !== CONFIGURATION_PATH);
  return path === undefined ? undefined : readFileAt(api, path);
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
