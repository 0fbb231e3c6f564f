import type { Files } from "../git/fast-import.ts";
import type { Commit, GitStore } from "../git/git-store.ts";
import { accountJson, nodeId, organizationJson } from "../json/accounts.ts";
import { simpleCommitJson } from "../json/commits.ts";
import { repositoryJson } from "../json/repositories.ts";
import type { CheckRun } from "./check-run.ts";
import type { Installation } from "./installation.ts";
import { PullRequest, type PullRequestOptions } from "./pull-request.ts";
import { Signal } from "./signal.ts";
import type { Account, Site } from "./site.ts";

export type Role = "admin" | "maintain" | "write" | "triage" | "read" | "none";

export class Repository {
  readonly site: Site;
  readonly git: GitStore;
  readonly id: number;
  readonly owner: Account;
  readonly name: string;
  readonly fullName: string;
  readonly createdAt = new Date();
  readonly branches = new Map<string, string>();
  readonly collaborators = new Map<string, Role>();
  readonly pullRequests: PullRequest[] = [];
  readonly checkRuns: CheckRun[] = [];
  readonly checksChanged = new Signal();
  defaultBranch = "main";
  private = false;
  archived = false;

  constructor(site: Site, git: GitStore, owner: string, name: string) {
    this.site = site;
    this.git = git;
    this.id = 5001 + site.repositories.length;
    this.owner = site.account(owner, "Organization");
    this.name = name;
    this.fullName = `${owner}/${name}`;
    site.addRepository(this);
  }

  /** The latest installation on the owner, even if it has been removed. */
  get installation(): Installation {
    const installation = this.site.installations.findLast(({ account }) => account === this.owner);
    if (!installation) throw new Error(`The App was never installed on ${this.owner.login}`);
    return installation;
  }

  roleOf(login: string): Role {
    return this.collaborators.get(login) ?? (this.private ? "none" : "read");
  }

  tipOf(branch: string): string {
    const sha = this.branches.get(branch);
    if (!sha) throw new Error(`${this.fullName} has no branch ${branch}`);
    return sha;
  }

  /** Resolves a name as the API does: a branch, `HEAD`, a pull request's ref or an object id. */
  resolve(ref: string): string | undefined {
    const pullNumber = /^(?:refs\/)?pull\/(\d+)\/head$/.exec(ref)?.[1];
    if (pullNumber) return this.pullRequests[Number(pullNumber) - 1]?.headSha;
    const branch = ref === "HEAD" ? this.defaultBranch : ref.replace(/^(refs\/)?heads\//, "");
    return this.branches.get(branch) ?? (/^[0-9a-f]{7,40}$/.test(ref) ? ref : undefined);
  }

  async findCommit(ref: string): Promise<Commit | undefined> {
    const sha = this.resolve(ref);
    return sha === undefined ? undefined : this.git.readCommit(sha);
  }

  /** Commits straight to a branch. A branch that does not exist starts from the default one. */
  async commit(files: Files, { branch = this.defaultBranch } = {}): Promise<string> {
    const sha = await this.git.commit(
      this.branches.get(branch) ?? this.branches.get(this.defaultBranch),
      files,
    );
    this.branches.set(branch, sha);
    return sha;
  }

  /** Makes or moves a branch. `from` is a branch, a commit, or a revision of the borrowed clone. */
  async createBranch(name: string, from = this.defaultBranch): Promise<string> {
    const sha = this.branches.get(from) ?? (await this.git.findRevision(from));
    this.branches.set(name, sha);
    return sha;
  }

  openPullRequest(options: PullRequestOptions): Promise<PullRequest> {
    return PullRequest.open(this, options);
  }

  /** Has the merge queue ask for checks on a new commit, and returns that commit. */
  async mergeGroup(files: Files = {}): Promise<string> {
    const baseSha = this.tipOf(this.defaultBranch);
    const branch = `gh-readonly-queue/${this.defaultBranch}/pr-${this.pullRequests.length}-${baseSha}`;
    const headSha = await this.commit(files, { branch });
    await this.emit("merge_group", "checks_requested", this.site.account("admin"), {
      merge_group: {
        head_sha: headSha,
        head_ref: `refs/heads/${branch}`,
        base_sha: baseSha,
        base_ref: `refs/heads/${this.defaultBranch}`,
        head_commit: await simpleCommitJson(this, headSha),
      },
    });
    return headSha;
  }

  /** Waits for the `nth` completed check run of a commit. */
  completedCheck(sha: string, nth = 1, timeout?: number): Promise<CheckRun> {
    const completed = () =>
      this.checkRuns.filter((run) => run.headSha === sha && run.status === "completed");
    return this.checksChanged.until(
      () => completed()[nth - 1],
      `completed check run ${nth} of ${sha}`,
      timeout,
    );
  }

  /** Sends a webhook about this repository, if the App is to hear of it. */
  async emit(event: string, action: string, sender: Account, details: object): Promise<void> {
    const installation = this.site.installationOn(this.owner.login);
    if (!installation?.receives(event, this)) return;
    const payload = {
      action,
      ...details,
      repository: repositoryJson(this),
      organization: organizationJson(this.site, this.owner),
      sender: accountJson(this.site, sender),
      installation: { id: installation.id, node_id: nodeId("I", installation.id) },
    };
    await this.site.webhooks.send({
      event,
      action,
      installationId: installation.id,
      repositoryId: this.id,
      payload,
    });
  }
}
