import { LRUCache } from "lru-cache";
import type { SnapshotFile } from "../../source/snapshot.ts";
import { ParseLimitError, type ParseOptions, parseSource } from "../../syntax/parse.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { askForText, tellParent } from "./parent-link.ts";

/** How much source stays parsed. Its nodes take up to twenty times as many bytes. */
export const MAX_PARSED_LENGTH = 6_000_000;
const LENGTH_PER_ENTRY = 200;

/** A changed file is wanted again only by the next push, so few are kept. */
const MAX_CHANGED_LENGTH = 500_000;

const consultedFiles = cacheOf(MAX_PARSED_LENGTH);
const changedFiles = cacheOf(MAX_CHANGED_LENGTH);

function cacheOf(maxSize: number): LRUCache<string, SourceFile> {
  return new LRUCache({ maxSize, sizeCalculation: ({ text }) => text.length + LENGTH_PER_ENTRY });
}

/** Parses a blob once for each installation, and keeps it across jobs. */
export function parsedFile(
  scope: string,
  file: SnapshotFile,
  options: ParseOptions,
): SourceFile | undefined {
  const { symbols, lazyBodies } = options;
  const key = JSON.stringify([scope, file.id, file.path, symbols && [...symbols]]);
  const cache = lazyBodies ? consultedFiles : changedFiles;
  const parsed = cache.get(key) ?? parseWatched(file, options);
  cache.set(key, parsed);
  return parsed;
}

/** Keeps nothing. The parent is told first, so that it knows which file to blame if this process dies. */
export function parseWatched(
  { path, id, size }: SnapshotFile,
  options: ParseOptions,
): SourceFile | undefined {
  const file = { path, id, size };
  const text = askForText(file, { willParse: true });
  if (text === undefined) return undefined;
  let refusal: string | undefined;
  try {
    return parseSource(path, text, options);
  } catch (error) {
    refusal = error instanceof ParseLimitError ? error.message : "the parser failed on it";
    return undefined;
  } finally {
    tellParent({ kind: "parsed", file, refusal });
  }
}
