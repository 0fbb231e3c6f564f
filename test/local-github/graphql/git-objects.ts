import { posix } from "node:path";
import { parseCommit, type TreeEntry } from "../git/git-store.ts";
import type { GitObject } from "../git/object-reader.ts";
import { nodeId } from "../json/accounts.ts";
import type { Repository } from "../model/repository.ts";
import { QueryError } from "./query-error.ts";

const TEXT_BYTES = 512_000;
/** Git calls a file binary when this many first bytes hold a NUL, which UTF-16 does. */
const SNIFFED_BYTES = 8000;

/** `expression` is a ref or an object id, optionally followed by `:path`. */
export async function objectNode(
  repository: Repository,
  expression: string,
  folder?: string,
): Promise<object | null> {
  const [ref = "", path] = expression.split(/:(.*)/s);
  const sha = repository.resolve(ref);
  const object = sha && (await repository.git.read(path === undefined ? sha : `${sha}:${path}`));
  if (!object) return null;
  const identity = {
    id: nodeId("GO", object.sha),
    oid: object.sha,
    abbreviatedOid: object.sha.slice(0, 7),
  };
  if (object.type === "blob") return { ...identity, ...blobFields(object) };
  if (object.type === "commit") return { ...identity, ...commitFields(repository, object) };
  const entries = async () => {
    const children = await repository.git.listTree(object.sha);
    return children.map((entry) => entryNode(repository, folder ?? path ?? "", entry));
  };
  return { ...identity, __typename: "Tree", entries };
}

function blobFields({ content }: GitObject) {
  const isBinary = content.subarray(0, SNIFFED_BYTES).includes(0);
  return {
    __typename: "Blob",
    isBinary,
    byteSize: content.length,
    isTruncated: !isBinary && content.length > TEXT_BYTES,
    // Bytes that are not UTF-8 come back damaged, with nothing to say so.
    text: () => (isBinary ? null : content.toString("utf8", 0, TEXT_BYTES)),
  };
}

function commitFields(repository: Repository, object: GitObject) {
  const { sha, tree, message, committer } = parseCommit(object);
  return {
    __typename: "Commit",
    message,
    committedDate: committer.date,
    tree: () => objectNode(repository, tree),
    file: async ({ path }: { path: string }) => {
      const entry = await repository.git.findEntry(sha, path);
      if (!entry) throw new QueryError("NOT_FOUND", `Could not resolve file for path '${path}'.`);
      return entryNode(repository, "", entry);
    },
  };
}

function entryNode(repository: Repository, folder: string, entry: TreeEntry) {
  const path = posix.join(folder, entry.path);
  return {
    path,
    name: posix.basename(path),
    extension: posix.extname(path),
    type: entry.type,
    mode: Number.parseInt(entry.mode, 8),
    oid: entry.sha,
    size: entry.size ?? 0,
    object: () => (entry.type === "commit" ? null : objectNode(repository, entry.sha, path)),
  };
}
