import { Octokit } from "@octokit/core";
import { afterAll, afterEach, beforeAll } from "vitest";
import { LocalGitHub } from "../../local-github/index.ts";

/** Gives a function that makes a repository on a local GitHub, with a real client for it. */
export function useLocalRepositories(limits = {}) {
  let hub: LocalGitHub;
  let count = 0;
  beforeAll(async () => {
    hub = await LocalGitHub.start({ limits });
  });
  afterEach(() => hub.faults.clear());
  afterAll(() => hub.stop());

  return async (files) => {
    const name = { owner: "acme", repo: `shop-${++count}` };
    const repository = await hub.createRepository(`acme/${name.repo}`, { files });
    const octokit = new Octokit({ auth: hub.userToken("alice"), baseUrl: hub.apiUrl });
    hub.calls.length = 0;
    return { hub, repository, api: { octokit, name }, sha: repository.tipOf("main") };
  };
}
