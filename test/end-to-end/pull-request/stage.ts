import { afterAll, afterEach, beforeAll } from "vitest";
import { LocalGitHub } from "../../local-github/index.ts";
import { ServerProcess } from "../../support/server-process.ts";

interface Surroundings {
  permissions?: Record<string, string>;
  organizationFiles?: Record<string, string | Buffer>;
}

/** One local GitHub and one real server for a test file. Each test has an organization of its own. */
export function useStage({ env = {}, limits = {} } = {}) {
  let organizations = 0;
  const stage = {
    hub: undefined as unknown as LocalGitHub,
    server: undefined as unknown as ServerProcess,

    async repository(files = {}, { permissions, organizationFiles }: Surroundings = {}) {
      const owner = `org-${++organizations}`;
      await stage.hub.install(owner, permissions && { permissions });
      if (organizationFiles) {
        await stage.hub.createRepository(`${owner}/.github`, { files: organizationFiles });
      }
      return stage.hub.createRepository(`${owner}/shop`, {
        files: { "README.md": "# Shop\n", ...files },
      });
    },

    /** Waits until the server has done all that an action set off. */
    async after<Result>(action: Promise<Result>): Promise<Result> {
      const result = await action;
      await stage.server.idle();
      return result;
    },

    /** Opens a pull request with these files in a new repository, and waits for its review. */
    async reviewed(files, { base = {}, ...options } = {}) {
      const repo = await stage.repository(base);
      return { repo, pr: await stage.after(repo.openPullRequest({ files, ...options })) };
    },
  };

  beforeAll(async () => {
    stage.hub = await LocalGitHub.start({ limits });
    stage.server = await ServerProcess.start(stage.hub, { env });
  });
  afterEach(() => stage.hub.faults.clear());
  afterAll(async () => {
    await stage.server?.stop();
    await stage.hub?.stop();
  });
  return stage;
}

export const configured = (yaml: string) => ({ ".github/sharp-edges.yml": yaml });

/** `path:line` of each inline comment. */
export const placesOf = (pr) => pr.reviewComments.map(({ path, line }) => `${path}:${line}`);

/** The conclusions of the check runs on the head, oldest first. */
export const conclusionsOf = (pr) =>
  pr.checkRuns.filter((run) => run.headSha === pr.headSha).map((run) => run.conclusion);

export const summaryOf = (pr) => pr.checkRuns.at(-1).output.summary;
