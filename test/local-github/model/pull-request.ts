import type { ChangedFile } from "../git/diff.ts";
import type { Files } from "../git/fast-import.ts";
import { checkRunJson, checkSuiteJson } from "../json/checks.ts";
import { commentJson, reviewCommentJson } from "../json/comments.ts";
import { issueJson, pullJson } from "../json/pulls.ts";
import { anchor, follow, type Placement } from "./anchors.ts";
import type { CheckRun } from "./check-run.ts";
import {
  newComment,
  setResolved,
  type Comment,
  type Review,
  type ReviewComment,
} from "./comments.ts";
import type { Repository } from "./repository.ts";
import { addReply, addReview } from "./reviewing.ts";
import type { Account } from "./site.ts";

export interface PullRequestOptions {
  /** Changes to commit on top of `head`. */
  readonly files?: Files;
  /** A branch, a commit, or a revision of the borrowed clone. Default: the base. */
  readonly head?: string;
  /** A branch, or a revision for which a branch is made. Default: the default branch. */
  readonly base?: string;
  readonly title?: string;
  readonly author?: string;
  readonly draft?: boolean;
  readonly fork?: boolean;
}

/** What a pull request shows at one moment. It is replaced whole, so no request sees half a push. */
interface Comparison {
  readonly sha: string;
  readonly baseBranch: string;
  /** The base's tip when the pull request last moved: it lags, and it is not the merge base. */
  readonly baseSha: string;
  readonly mergeBase: string;
  readonly commits: readonly string[];
  readonly files: readonly ChangedFile[];
}

/** The login of whoever acts. Default: the pull request's author. */
interface Actor {
  readonly by?: string;
}

export class PullRequest {
  readonly repository: Repository;
  readonly id: number;
  readonly number: number;
  readonly author: Account;
  readonly headBranch: string;
  readonly createdAt = new Date();
  readonly reviews: Review[] = [];
  readonly reviewComments: ReviewComment[] = [];
  readonly comments: Comment[] = [];
  readonly #heads = new Set<string>();
  comparison: Comparison;
  title: string;
  draft: boolean;
  fork: "none" | "present" | "deleted";
  locked = false;
  updatedAt = new Date();
  closedAt: Date | null = null;

  static async open(repository: Repository, options: PullRequestOptions): Promise<PullRequest> {
    const { git, branches } = repository;
    const { base = repository.defaultBranch, head = base, files } = options;
    const baseBranch = branches.has(base) ? base : `base-${repository.site.nextId()}`;
    await repository.createBranch(baseBranch, base);
    const start = branches.get(head) ?? (await git.findRevision(head));
    const sha = files ? await git.commit(start, files) : start;

    const pull = new PullRequest(repository, await compare(repository, baseBranch, sha), options);
    await pull.#announce("opened");
    return pull;
  }

  private constructor(repository: Repository, comparison: Comparison, options: PullRequestOptions) {
    this.repository = repository;
    this.id = repository.site.nextId();
    this.number = repository.pullRequests.push(this);
    this.author = repository.site.account(options.author ?? "alice");
    this.headBranch = `change-${this.number}`;
    this.title = options.title ?? `Change ${this.number}`;
    this.draft = options.draft ?? false;
    this.fork = options.fork ? "present" : "none";
    this.comparison = comparison;
    this.#recordHead();
  }

  get headSha(): string {
    return this.comparison.sha;
  }

  get state(): "open" | "closed" {
    return this.closedAt ? "closed" : "open";
  }

  /** The runs of every commit that has been the head. */
  get checkRuns(): CheckRun[] {
    return this.repository.checkRuns.filter((run) => this.#heads.has(run.headSha));
  }

  /** Waits for the `nth` completed check run of the present head. */
  completedCheck(nth = 1, timeout?: number): Promise<CheckRun> {
    return this.repository.completedCheck(this.headSha, nth, timeout);
  }

  async push(files: Files): Promise<string> {
    return this.#synchronize(await this.repository.git.commit(this.headSha, files));
  }

  /** Replaces all commits by one that makes only these changes to the merge base. */
  async forcePush(files: Files): Promise<string> {
    return this.#synchronize(await this.repository.git.commit(this.comparison.mergeBase, files));
  }

  /** Replaces all commits by one with the same change, on the base branch's tip. */
  async rebase(): Promise<string> {
    const tip = this.repository.tipOf(this.comparison.baseBranch);
    return this.#synchronize(await this.repository.git.merge(tip, this.headSha, [tip]));
  }

  /** The "Update branch" button: merges the base branch in. */
  async updateBranch(): Promise<string> {
    const tip = this.repository.tipOf(this.comparison.baseBranch);
    return this.#synchronize(
      await this.repository.git.merge(tip, this.headSha, [this.headSha, tip]),
    );
  }

  async retarget(branch: string): Promise<void> {
    const { baseBranch, baseSha } = this.comparison;
    await this.#move(branch, this.headSha);
    await this.#announce("edited", {
      changes: { base: { ref: { from: baseBranch }, sha: { from: baseSha } } },
    });
  }

  rename(title: string): Promise<void> {
    const from = this.title;
    this.title = title;
    return this.#announce("edited", { changes: { title: { from } } });
  }

  markReady(): Promise<void> {
    this.draft = false;
    return this.#announce("ready_for_review");
  }

  convertToDraft(): Promise<void> {
    this.draft = true;
    return this.#announce("converted_to_draft");
  }

  close(): Promise<void> {
    this.closedAt = new Date();
    return this.#announce("closed");
  }

  reopen(): Promise<void> {
    this.closedAt = null;
    return this.#announce("reopened");
  }

  deleteFork(): void {
    this.fork = "deleted";
  }

  async comment(body: string, actor: Actor = {}): Promise<Comment> {
    const comment = newComment(this, this.#account(actor), body);
    this.comments.push(comment);
    const details = { issue: issueJson(this), comment: commentJson(comment) };
    await this.repository.emit("issue_comment", "created", comment.user, details);
    return comment;
  }

  async commentOnLine(
    draft: Placement & Actor & { readonly body: string },
  ): Promise<ReviewComment> {
    const original = anchor(
      draft,
      this.headSha,
      this.comparison.files,
      this.repository.site.limits,
    );
    if (typeof original === "string") throw new Error(original);
    const review = {
      user: this.#account(draft),
      commitId: this.headSha,
      state: "COMMENTED",
      body: "",
    };
    const {
      comments: [comment],
    } = await addReview(this, review, [{ body: draft.body, original }]);
    if (!comment) throw new Error("The review lost its comment");
    return this.#announceReviewComment(comment);
  }

  reply(to: ReviewComment, body: string, actor: Actor = {}): Promise<ReviewComment> {
    return this.#announceReviewComment(addReply(to, this.#account(actor), body));
  }

  resolveThread(comment: ReviewComment, actor: Actor = {}): void {
    setResolved(comment, this.#account(actor));
  }

  unresolveThread(comment: ReviewComment): void {
    setResolved(comment, undefined);
  }

  /** "Re-run" on one check. The run itself stays as it was. */
  async rerun(run: CheckRun, actor: Actor = {}): Promise<void> {
    const check_suite = await checkSuiteJson(this.repository, run);
    const check_run = { ...checkRunJson(this.repository, run), check_suite };
    await this.repository.emit("check_run", "rerequested", this.#account(actor), { check_run });
  }

  /** "Re-run all checks" on the present head. */
  async rerunSuite(actor: Actor = {}): Promise<void> {
    const run = this.checkRuns.findLast(({ headSha }) => headSha === this.headSha);
    if (!run) throw new Error("The head has no check to run again");
    const check_suite = await checkSuiteJson(this.repository, run);
    await this.repository.emit("check_suite", "rerequested", this.#account(actor), { check_suite });
  }

  #account({ by }: Actor): Account {
    return by === undefined ? this.author : this.repository.site.account(by);
  }

  async #synchronize(after: string): Promise<string> {
    const before = this.headSha;
    await this.#move(this.comparison.baseBranch, after);
    await this.#announce("synchronize", { before, after });
    return after;
  }

  async #move(baseBranch: string, sha: string): Promise<void> {
    const comparison = await compare(this.repository, baseBranch, sha);
    const moves = new Map<ReviewComment, object>();
    // Iterating the live list also catches comments that are posted meanwhile.
    for (const comment of this.reviewComments) {
      moves.set(comment, await follow(comment, comparison));
    }
    for (const [comment, place] of moves) Object.assign(comment, place);
    this.comparison = comparison;
    this.#recordHead();
  }

  #recordHead(): void {
    this.#heads.add(this.headSha);
    if (this.fork === "none") this.repository.branches.set(this.headBranch, this.headSha);
  }

  #announce(action: string, details: object = {}): Promise<void> {
    this.updatedAt = new Date();
    const payload = { number: this.number, pull_request: pullJson(this), ...details };
    return this.repository.emit("pull_request", action, this.author, payload);
  }

  async #announceReviewComment(comment: ReviewComment): Promise<ReviewComment> {
    const details = { pull_request: pullJson(this), comment: reviewCommentJson(comment) };
    await this.repository.emit("pull_request_review_comment", "created", comment.user, details);
    return comment;
  }
}

async function compare(
  repository: Repository,
  baseBranch: string,
  sha: string,
): Promise<Comparison> {
  const { git } = repository;
  const baseSha = repository.tipOf(baseBranch);
  const mergeBase = await git.mergeBase(baseSha, sha);
  if (!mergeBase) throw new Error(`${baseBranch} and ${sha} have no history in common`);
  const [commits, files] = await Promise.all([
    git.commitsBetween(baseSha, sha),
    git.diff(mergeBase, sha),
  ]);
  return { sha, baseBranch, baseSha, mergeBase, commits, files };
}
