import { readFacts } from "../../src/source/facts.ts";
import { kindOfPath } from "../../src/source/file-kinds.ts";
import { IndexedRepository } from "../../src/source/indexed-repository.ts";
import { NameIndex } from "../../src/source/name-index.ts";
import type { Repository } from "../../src/source/repository.ts";
import { decodeSource } from "../../src/syntax/decode.ts";
import { parseSource } from "../../src/syntax/parse.ts";

/** The real index and projects over files in memory. Without a project, implicit usings are on. */
export function repositoryOf(files: Record<string, string | Uint8Array>): Repository {
  const bytesOf = (path: string) => Buffer.from(files[path] ?? "");
  const indexed = Object.keys(files).flatMap((path) => {
    const kind = kindOfPath(path);
    return kind ? { path, id: path, facts: readFacts(kind, bytesOf(path)) } : [];
  });
  return new IndexedRepository(new NameIndex(indexed), ({ path }) =>
    parseSource(path, decodeSource(bytesOf(path))),
  );
}
