import { Caches } from "../src/source/caches.ts";
import { isCSharp } from "../src/source/file-kinds.ts";
import { openScan } from "../src/source/folder.ts";
import { readFromDisk } from "../src/source/disk.ts";
import { IndexedRepository } from "../src/source/indexed-repository.ts";
import { buildIndex } from "../src/source/indexing.ts";
import { NameIndex } from "../src/source/name-index.ts";
import type { Repository } from "../src/source/repository.ts";
import { Sources } from "../src/source/sources.ts";
import { decodeSource } from "../src/syntax/decode.ts";
import { parseSource } from "../src/syntax/parse.ts";

export interface OpenedFolder {
  /** The folder itself, or the top of the clone that it lies in. Paths start here. */
  readonly root: string;
  /** The C# files in the folder, generated ones included. */
  readonly paths: readonly string[];
  readonly repository: Repository;
}

/**
 * A folder as the model sees it, in this process and without the limits of a review. Project files
 * of the clone around it count, and C# outside it does not.
 */
export async function openRepository(folder: string): Promise<OpenedFolder> {
  const { root, snapshot, includes } = await openScan([], folder);
  const change = { head: snapshot, base: snapshot, files: [] };
  const cache = new Caches().of(root);
  const indexed = await buildIndex(change, new Sources(change, cache), cache);
  const files = indexed.files.filter(({ path }) => !isCSharp(path) || includes(path));
  const repository = new IndexedRepository(new NameIndex(files), (file) => {
    const bytes = readFromDisk(root, [file]).get(file.id);
    return bytes && parseSource(file.path, decodeSource(bytes));
  });
  const paths = files.map(({ path }) => path).filter(isCSharp);
  return { root, paths: paths.sort(), repository };
}
