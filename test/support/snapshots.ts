import { afterAll } from "vitest";
import type { Policy } from "../../src/review/policy.ts";
import { Reviewer } from "../../src/review/reviewer.ts";
import { blobIdOf } from "../../src/source/blob-id.ts";
import type { Change, Snapshot, SnapshotFile } from "../../src/source/snapshot.ts";

export type Files = Record<string, string | Uint8Array>;

/** A policy with these rules alone, so that a test does not depend on the rest of the catalogue. */
export async function onlyRules(...ids: string[]): Promise<Policy> {
  const { RULES } = await import("../../src/rules/index.ts");
  const levels = RULES.map(({ id, level }) => [id, { level: ids.includes(id) ? level : "off" }]);
  const choice = { preset: "strict", rules: Object.fromEntries(levels) };
  return { isIgnored: () => false, rulesFor: () => choice };
}

/** One reviewer for a whole test file, as starting a process takes longer than most tests. */
export function sharedReviewer(): Reviewer {
  const reviewer = new Reviewer();
  afterAll(() => reviewer.close());
  return reviewer;
}

function listed(files: Files, path: string): SnapshotFile | undefined {
  if (files[path] === undefined) return undefined;
  const bytes = Buffer.from(files[path]);
  return { path, id: blobIdOf(bytes), size: bytes.length };
}

export interface MemoryOptions {
  /** From the path at the base to the path at the head. */
  renames?: Record<string, string>;
  /** Makes reading cost a quota, and says whether an archive can be had. */
  archive?: "available" | "refused";
}

/** A change between two sets of files that records the paths of each read. */
export function changeOf(base: Files, head: Files, { renames = {}, archive }: MemoryOptions = {}) {
  const contents = [...Object.values(base), ...Object.values(head)].map((text) =>
    Buffer.from(text),
  );
  const blobs = new Map(contents.map((bytes) => [blobIdOf(bytes), bytes]));
  const requests: (string[] | "archive")[] = [];
  const snapshot: Snapshot = {
    list: async () => Object.keys(head).map((path) => listed(head, path)),
    read: async (files) => {
      requests.push(files.map(({ path }) => path));
      return new Map(files.map(({ id }) => [id, blobs.get(id)]));
    },
    metered: archive && {
      stream: async (isWanted, receive) => {
        requests.push("archive");
        if (archive === "refused") return false;
        for (const [path, text] of Object.entries(head)) {
          if (isWanted(path, text.length)) receive(path, Buffer.from(text));
        }
        return true;
      },
    },
  };
  const paths = Object.keys({ ...base, ...head }).filter(
    (p) => !Object.values(renames).includes(p),
  );
  const files = paths
    .map((path) => ({ base: listed(base, path), head: listed(head, renames[path] ?? path) }))
    .filter((file) => file.base?.id !== file.head?.id || file.base.path !== file.head.path);
  const change: Change = { head: snapshot, base: snapshot, files };
  return { change, requests };
}
