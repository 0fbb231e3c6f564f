import { execFileSync } from "node:child_process";

export interface MergedChange {
  readonly commit: string;
  readonly base: string;
  readonly head: string;
  /** The C# files that exist at the head and differ from the merge base. */
  readonly paths: readonly string[];
}

export function git(clone: string, ...args: string[]): string {
  return execFileSync("git", ["-C", clone, ...args], {
    encoding: "utf8",
    maxBuffer: 1024 ** 3,
    stdio: "pipe",
  });
}

/** The last changes to C# on a clone's main line, oldest first: merged branches and squashed ones. */
export function mergedChanges(clone: string, count: number): MergedChange[] {
  const changes: MergedChange[] = [];
  for (const line of git(clone, "rev-list", "--first-parent", "--parents", "HEAD").split("\n")) {
    const [commit, base, head = commit] = line.split(" ");
    if (changes.length === count || !commit || !base || !head) break;
    const diff = ["diff", "--name-only", "-z", "--diff-filter=d", `${base}...${head}`];
    const paths = git(clone, ...diff, "--", "*.cs")
      .split("\0")
      .filter(Boolean);
    if (paths.length > 0) changes.unshift({ commit, base, head, paths });
  }
  return changes;
}
