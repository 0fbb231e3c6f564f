import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import type { ReadableStream } from "node:stream/web";
import { createGunzip } from "node:zlib";
import { extract, type Extract } from "tar-stream";
import type { MeteredSource } from "../../source/snapshot.ts";
import { classifyFailure, isRefusal } from "../failures.ts";
import type { RepositoryApi } from "../repository-api.ts";

type Wants = Parameters<MeteredSource["stream"]>;

/** Counted after unpacking, which bounds the download too. */
const MAX_ARCHIVE_BYTES = 512 * 1024 * 1024;

/** GitHub can fail every time on a huge archive, and a review can do without one. */
const TRIES = 2;

class ArchiveTooLarge extends Error {}

/** The tarball of a commit, streamed: only one wanted file is in memory at a time. */
export function archiveOf(
  api: RepositoryApi,
  commit: string,
  maxBytes = MAX_ARCHIVE_BYTES,
): MeteredSource {
  async function download(...wants: Wants): Promise<void> {
    const { data } = await api.octokit.request("GET /repos/{owner}/{repo}/tarball/{ref}", {
      ...api.name,
      ref: commit,
      request: { parseSuccessResponseBody: false },
    });
    const entries = extract();
    await Promise.all([
      pipeline(Readable.fromWeb(data as ReadableStream), createGunzip(), capAt(maxBytes), entries),
      handOver(entries, ...wants),
    ]);
  }

  return {
    async stream(...wants) {
      for (let tries = 0; tries < TRIES; tries++) {
        try {
          await download(...wants);
          return true;
        } catch (error) {
          if (error instanceof ArchiveTooLarge || isRefusal(error)) return false;
          if (classifyFailure(error).kind === "retry-not-before") throw error;
        }
      }
      return false;
    },
  };
}

function capAt(maxBytes: number) {
  return async function* (chunks: AsyncIterable<Buffer>) {
    let bytes = 0;
    for await (const chunk of chunks) {
      bytes += chunk.length;
      if (bytes > maxBytes) throw new ArchiveTooLarge();
      yield chunk;
    }
  };
}

async function handOver(entries: Extract, ...[isWanted, receive]: Wants): Promise<void> {
  for await (const entry of entries) {
    const { name, type, size } = entry.header;
    // Everything lies in one folder that is named after the repository and the commit.
    const path = name.slice(name.indexOf("/") + 1);
    if (type === "file" && isWanted(path, size)) receive(path, await buffer(entry));
    else entry.resume();
  }
}
