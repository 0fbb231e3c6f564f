import { copyFileSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join, posix, resolve } from "node:path";
import { LRUCache } from "lru-cache";
import { KIND_PATHSPECS } from "../../../src/source/file-kinds.ts";
import { parseDiff, type ChangedFile } from "./diff.ts";
import { COMMITTER, importScript, type Files } from "./fast-import.ts";
import { ObjectReader, type GitObject } from "./object-reader.ts";
import { gitText, runGit } from "./run-git.ts";

export interface TreeEntry {
  readonly path: string;
  readonly mode: string;
  readonly type: string;
  readonly sha: string;
  readonly size: number | undefined;
}

export interface Commit {
  readonly sha: string;
  readonly tree: string;
  readonly parents: string[];
  readonly message: string;
  readonly committer: { readonly name: string; readonly email: string; readonly date: string };
}

export const SYMLINK_MODE = "120000";

/** A bare git repository, addressed by object ids only, so that every answer can be cached. */
export class GitStore {
  readonly #directory: string;
  readonly #reader: ObjectReader;
  readonly #answers = new LRUCache<string, Promise<string>>({ max: 2000 });
  readonly #trees = new LRUCache<string, TreeEntry[]>({
    maxSize: 200_000,
    sizeCalculation: (tree) => tree.length + 1,
  });
  #clone: string | undefined;
  #commits = 0;

  constructor(directory: string) {
    this.#directory = directory;
    this.#reader = new ObjectReader(directory);
    // All that `git init --bare` needs to do, without a process.
    mkdirSync(join(directory, "objects", "info"), { recursive: true });
    mkdirSync(join(directory, "refs"));
    writeFileSync(join(directory, "HEAD"), "ref: refs/heads/main\n");
    writeFileSync(join(directory, "config"), "[core]\nbare = true\nfsync = none\n");
  }

  /** Makes the objects of an existing clone readable here. Nothing is ever written to the clone. */
  async borrow(clone: string): Promise<void> {
    const gitDirectory = resolve(
      clone,
      await gitText(clone, ["rev-parse", "--git-common-dir"], { env: process.env }),
    );
    writeFileSync(
      join(this.#directory, "objects", "info", "alternates"),
      `${join(gitDirectory, "objects")}\n`,
    );
    const shallow = join(gitDirectory, "shallow");
    if (existsSync(shallow)) copyFileSync(shallow, join(this.#directory, "shallow"));
    this.#clone = clone;
  }

  /** The commit that a revision names, in the borrowed clone's terms if there is one. */
  async findRevision(revision: string): Promise<string> {
    const own = /^[0-9a-f]{40}$/.test(revision) || !this.#clone;
    const commit = own ? await this.readCommit(revision) : undefined;
    if (commit) return commit.sha;
    if (!this.#clone) throw new Error(`Unknown revision ${revision}`);
    const args = ["rev-parse", "--verify", "--end-of-options", `${revision}^{commit}`];
    return gitText(this.#clone, args, { env: process.env });
  }

  commit(parent: string | undefined, files: Files): Promise<string> {
    const input = importScript(++this.#commits, parent, files);
    return gitText(this.#directory, ["fast-import", "--quiet"], { input });
  }

  /** Commits the three-way merge of two commits under the given parents. Rejects on a conflict. */
  async merge(ours: string, theirs: string, parents: readonly string[]): Promise<string> {
    const tree = await gitText(this.#directory, ["merge-tree", "--write-tree", ours, theirs]);
    const identity = ["-c", `user.name=${COMMITTER.name}`, "-c", `user.email=${COMMITTER.email}`];
    const ancestry = parents.flatMap((parent) => ["-p", parent]);
    return gitText(this.#directory, [
      ...identity,
      "commit-tree",
      ...ancestry,
      "-m",
      `Change ${++this.#commits}`,
      tree,
    ]);
  }

  read(name: string): Promise<GitObject | undefined> {
    return this.#reader.read(name);
  }

  async readCommit(name: string): Promise<Commit | undefined> {
    const object = await this.read(name);
    return object?.type === "commit" ? parseCommit(object) : undefined;
  }

  async listTree(sha: string, { recursive = false } = {}): Promise<TreeEntry[]> {
    const args = ["ls-tree", "-l", "-z", ...(recursive ? ["-r", "-t"] : []), sha];
    const key = args.join(" ");
    const entries =
      this.#trees.get(key) ?? parseTree((await runGit(this.#directory, args)).toString());
    this.#trees.set(key, entries);
    return entries;
  }

  async findEntry(commit: string, path: string): Promise<TreeEntry | undefined> {
    const { dir, base } = posix.parse(path);
    const parent = await this.read(`${commit}:${dir}`);
    if (parent?.type !== "tree") return undefined;
    const entry = (await this.listTree(parent.sha)).find((child) => child.path === base);
    return entry && { ...entry, path };
  }

  /** Undefined when the two histories are unrelated. */
  async mergeBase(base: string, head: string): Promise<string | undefined> {
    if (await this.#isOnlyParent(base, head)) return base;
    return this.#ask("merge-base", base, head).then(
      (sha) => sha.trim(),
      () => undefined,
    );
  }

  /** The commits that `head` has and `base` lacks, oldest first. */
  async commitsBetween(base: string, head: string): Promise<string[]> {
    if (await this.#isOnlyParent(base, head)) return [head];
    return (await this.#ask("rev-list", "--reverse", `${base}..${head}`))
      .split("\n")
      .filter(Boolean);
  }

  async diff(from: string, to: string): Promise<ChangedFile[]> {
    if (from === to) return [];
    const command = ["diff-tree", "-r", "-M", "-z", "--raw", "--patch", from, to];
    const output = await this.#ask(...command).catch((error: unknown) => {
      // A borrowed clone may lack its largest files, which are no code.
      if (this.#clone) return this.#ask(...command, "--", ...KIND_PATHSPECS);
      throw error;
    });
    return parseDiff(output);
  }

  /** Without the blobs that a borrowed clone lists but lacks, as one filtered by size does. */
  async tarball(sha: string, folder: string): Promise<Buffer> {
    const entries = this.#clone ? await this.listTree(sha, { recursive: true }) : [];
    const lacking = entries.filter(({ size }) => Number.isNaN(size));
    return runGit(this.#directory, [
      "archive",
      "--format=tar.gz",
      "-1",
      `--prefix=${folder}/`,
      sha,
      ...lacking.map(({ path }) => `:(exclude,literal)${path}`),
    ]);
  }

  close(): void {
    this.#reader.close();
  }

  /** The commonest history needs no process to be understood. */
  async #isOnlyParent(parent: string, child: string): Promise<boolean> {
    return (await this.readCommit(child))?.parents.join() === parent;
  }

  #ask(...args: string[]): Promise<string> {
    const key = args.join(" ");
    const answer = this.#answers.get(key) ?? runGit(this.#directory, args).then(String);
    this.#answers.set(key, answer);
    return answer;
  }
}

function parseTree(listing: string): TreeEntry[] {
  return listing
    .split("\0")
    .filter(Boolean)
    .map((row) => {
      const tab = row.indexOf("\t");
      const [mode = "", type = "", sha = "", size] = row.slice(0, tab).split(/ +/);
      return {
        path: row.slice(tab + 1),
        mode,
        type,
        sha,
        size: type === "blob" ? Number(size) : undefined,
      };
    });
}

export function parseCommit({ sha, content }: GitObject): Commit {
  const [headers = "", ...paragraphs] = content.toString().split("\n\n");
  const [, name = "", email = "", seconds = "0"] =
    /^committer (.*) <(.*)> (\d+)/m.exec(headers) ?? [];
  return {
    sha,
    tree: headers.slice("tree ".length, headers.indexOf("\n")),
    parents: headers.match(/(?<=^parent )\w+/gm) ?? [],
    message: paragraphs.join("\n\n").trimEnd(),
    committer: { name, email, date: new Date(Number(seconds) * 1000).toISOString() },
  };
}
