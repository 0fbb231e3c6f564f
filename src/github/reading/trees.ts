import { createHash } from "node:crypto";
import { posix } from "node:path";
import { text } from "node:stream/consumers";
import type { ReadableStream } from "node:stream/web";
import pLimit from "p-limit";
import { kindOfPath } from "../../source/file-kinds.ts";
import type { SnapshotFile } from "../../source/snapshot.ts";
import type { Store } from "../memory.ts";
import type { RepositoryApi } from "../repository-api.ts";

/** Listings by the id of their commit or tree, which never go stale. */
export type TreeCache = Store<readonly SnapshotFile[]>;

interface TreeEntry {
  readonly path: string;
  readonly mode: string;
  readonly type: string;
  readonly sha: string;
  readonly size?: number | undefined;
}

interface Listing {
  readonly tree: readonly TreeEntry[];
  readonly truncated: boolean;
}

/** The entries of a recursive listing by folder, each under its own name. The root is ".". */
type Folders = ReadonlyMap<string, readonly TreeEntry[]>;

const SYMBOLIC_LINK = "120000";

/** Lists the files of a commit that matter to a review. */
export class TreeReader {
  private readonly limit = pLimit(8);

  constructor(
    private readonly api: RepositoryApi,
    private readonly cache: TreeCache,
  ) {}

  async list(id: string): Promise<readonly SnapshotFile[]> {
    const cached = this.cache.get(id);
    if (cached !== undefined) return cached;

    const { tree, truncated } = await this.fetch(id, { recursive: "1" });
    const files = truncated ? await this.complete(id, ".", byFolder(tree)) : filesAmong(tree);
    this.cache.set(id, files);
    return files;
  }

  /** Keeps the folders that a truncated listing shows whole, and asks only for the others. */
  private async complete(
    id: string,
    path: string,
    folders: Folders,
  ): Promise<readonly SnapshotFile[]> {
    const shown = folders.get(path) ?? [];
    const isWhole = treeIdOf(shown) === id;
    const cached = isWhole ? undefined : this.cache.get(id);
    if (cached !== undefined) return cached;

    const entries = isWhole ? shown : await this.fetchFolder(id);
    const subfolders = entries.filter((entry) => entry.type === "tree");
    const nested = await Promise.all(
      subfolders.map(async ({ path: name, sha }) => {
        const subpath = posix.join(path, name);
        const files = await (folders.has(subpath)
          ? this.complete(sha, subpath, folders)
          : this.list(sha));
        return files.map((file) => ({ ...file, path: `${name}/${file.path}` }));
      }),
    );
    const files = [...filesAmong(entries), ...nested.flat()];
    if (!isWhole && path !== ".") this.cache.set(id, files);
    return files;
  }

  private async fetchFolder(id: string): Promise<readonly TreeEntry[]> {
    const { tree, truncated } = await this.fetch(id, {});
    if (truncated) throw new Error("a folder holds more files than GitHub can list");
    return tree;
  }

  private fetch(id: string, options: { recursive?: "1" }): Promise<Listing> {
    return this.limit(async () => {
      const reply = await this.api.octokit.request(
        "GET /repos/{owner}/{repo}/git/trees/{tree_sha}",
        // Octokit's parser, which looks out for big integers, is slow on megabytes.
        {
          ...this.api.name,
          ...options,
          tree_sha: id,
          request: { parseSuccessResponseBody: false },
        },
      );
      return JSON.parse(await text(reply.data as unknown as ReadableStream)) as Listing;
    });
  }
}

function filesAmong(entries: readonly TreeEntry[]): SnapshotFile[] {
  return entries
    .filter(({ type, mode }) => type === "blob" && mode !== SYMBOLIC_LINK)
    .filter(({ path }) => kindOfPath(path) !== undefined)
    .map(({ path, sha, size }) => ({ path, id: sha, size }));
}

function byFolder(entries: readonly TreeEntry[]): Folders {
  const folders = new Map<string, TreeEntry[]>();
  for (const entry of entries) {
    const folder = posix.dirname(entry.path);
    const siblings = folders.get(folder) ?? [];
    siblings.push({ ...entry, path: posix.basename(entry.path) });
    folders.set(folder, siblings);
  }
  return folders;
}

/** Git's id of a folder with these entries: it matches the real one only if none is missing. */
function treeIdOf(entries: readonly TreeEntry[]): string {
  const body = Buffer.concat(
    entries.flatMap(({ mode, path, sha }) => [
      Buffer.from(`${mode.replace(/^0/, "")} ${path}\0`),
      Buffer.from(sha, "hex"),
    ]),
  );
  return createHash("sha1").update(`tree ${body.length}\0`).update(body).digest("hex");
}
