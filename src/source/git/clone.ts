import type { Change } from "../snapshot.ts";
import { SourceError } from "../source-error.ts";
import { askGit, gitFields, runGit } from "./git.ts";
import { changedFiles, CommitSnapshot } from "./objects.ts";
import { workingTreeChange } from "./working-tree.ts";

const USUAL_DEFAULT_BRANCHES = [
  "origin/main",
  "origin/master",
  "main",
  "master",
  "origin/trunk",
  "trunk",
  "origin/develop",
  "develop",
];
const DEEPEN =
  "this clone is shallow: run `git fetch --unshallow`, or check out with `fetch-depth: 0`";

const NO_COMMITS = "this repository has no commits yet: `sharp-edges scan` needs none";

/** A git repository on this machine, with or without a work tree. */
export class Clone {
  private constructor(
    /** The top of the work tree, or the git directory where there is none. */
    readonly root: string,
    readonly hasWorkTree: boolean,
  ) {}

  static async open(folder: string): Promise<Clone> {
    const top = await askGit(folder, "rev-parse", "--show-toplevel");
    if (top) return new Clone(top, true);
    try {
      const directory = await runGit(folder, ["rev-parse", "--absolute-git-dir"]);
      return new Clone(directory.toString().trim(), false);
    } catch (error) {
      const isOutside = error instanceof SourceError && /not a git repo/.test(error.message);
      throw isOutside ? new SourceError(`${folder} is not in a git repository`) : error;
    }
  }

  /** What `head` adds since its merge base with `base`, as a pull request would show it. */
  async change(revisions: {
    readonly base?: string | undefined;
    readonly head?: string | undefined;
  }): Promise<Change> {
    if (revisions.head === undefined && !this.hasWorkTree) {
      throw new SourceError("this clone has no work tree: name the commit to review with --head");
    }
    const baseName = revisions.base ?? (await this.defaultBranch());
    const headName = revisions.head ?? "HEAD";
    const [base, head] = await Promise.all([this.#commitOf(baseName), this.#commitOf(headName)]);
    const mergeBase = await askGit(this.root, "merge-base", base, head);
    if (!mergeBase) {
      throw await this.#historyError(`${baseName} and ${headName} have no merge base`);
    }

    if (revisions.head === undefined) {
      return workingTreeChange(new CommitSnapshot(this.root, mergeBase));
    }
    const snapshot = new CommitSnapshot(this.root, head);
    const files = await changedFiles(this.root, mergeBase, head);
    return { head: snapshot, base: snapshot, files };
  }

  async defaultBranch(): Promise<string> {
    const format = "--format=%(refname:lstrip=2) %(symref:lstrip=2)";
    const refs = await askGit(this.root, "for-each-ref", format, "refs/heads", "refs/remotes");
    const targets = new Map(refs?.split("\n").map((line) => line.split(" ") as [string, string]));
    const names = [...targets.keys()];
    // In a bare clone HEAD is the default branch, and no one's feature branch.
    const own = this.hasWorkTree ? undefined : await askGit(this.root, "symbolic-ref", "HEAD");
    const found = [
      targets.get("origin/HEAD"),
      own?.replace("refs/heads/", ""),
      // A clone's one remote need not be called origin.
      ...targets.values(),
      ...USUAL_DEFAULT_BRANCHES,
      names.length === 1 ? names[0] : undefined,
    ].find((name) => name && targets.has(name));
    if (!found) throw await this.#historyError("no default branch was found: name one with --base");
    return found;
  }

  async readAt(revision: string, path: string): Promise<Uint8Array | undefined> {
    const id = await this.#resolve(`${revision}:${path}`);
    if (!id) return undefined;
    return (await new CommitSnapshot(this.root, revision).read([{ path, id }])).get(id);
  }

  /** The paths, from the root, of what lies directly in a folder. */
  async pathsAt(revision: string, folder: string): Promise<string[]> {
    const commit = await this.#commitOf(revision);
    const inside = folder ? [`${folder}/`] : [];
    return gitFields(this.root, "ls-tree", "-z", "--name-only", commit, "--", ...inside);
  }

  #resolve(name: string): Promise<string | undefined> {
    return askGit(this.root, "rev-parse", "--verify", "--quiet", "--end-of-options", name);
  }

  async #commitOf(revision: string): Promise<string> {
    const commit = await this.#resolve(`${revision}^{commit}`);
    if (!commit) throw await this.#historyError(`unknown revision '${revision}'`);
    return commit;
  }

  async #historyError(problem: string): Promise<SourceError> {
    if ((await askGit(this.root, "rev-list", "--all", "--max-count=1")) === "") {
      return new SourceError(NO_COMMITS);
    }
    const isShallow = (await askGit(this.root, "rev-parse", "--is-shallow-repository")) === "true";
    return new SourceError(isShallow ? `${problem}; ${DEEPEN}` : problem);
  }
}
