import pLimit from "p-limit";
import { blobIdOf } from "../../source/blob-id.ts";
import { MAX_FILE_BYTES } from "../../source/file-kinds.ts";
import type { MeteredSource, SnapshotFile } from "../../source/snapshot.ts";
import { classifyFailure, isRefusal, unlessMissing } from "../failures.ts";
import type { RepositoryApi } from "../repository-api.ts";

interface GraphqlBlob {
  readonly text?: string | null;
  readonly byteSize?: number;
  readonly isTruncated?: boolean;
}

interface BatchReply {
  readonly repository: Readonly<Record<string, GraphqlBlob | null>> | null;
}

// GitHub cuts a query off after ten seconds.
const MAX_BATCH_FILES = 100;
const MAX_BATCH_BYTES = 4 * 1024 * 1024;
/** When GraphQL fails, this many blobs are worth a request each rather than a wait. */
const FEW_FILES = 20;
const BYTE_ORDER_MARK = Buffer.from("\uFEFF");

/**
 * Reads blobs in batches, and one by one those whose bytes GraphQL cannot give. Where it gives none
 * at all, the archive saves a request for each of many.
 */
export async function readBlobs(
  api: RepositoryApi,
  files: readonly SnapshotFile[],
  archive?: MeteredSource,
): Promise<Map<string, Uint8Array>> {
  const wanted = [...new Map(files.map((file) => [file.id, file])).values()];
  const blobs = new Map<string, Uint8Array>();
  for (const batch of inBatches(wanted)) {
    const replies = await queryBatch(api, batch);
    if (!Object.values(replies).some(Boolean)) break;
    for (const [index, file] of batch.entries()) {
      const bytes = exactBytes(replies[`blob${index}`], file);
      if (bytes !== undefined) blobs.set(file.id, bytes);
    }
  }
  if (blobs.size === 0 && wanted.length > FEW_FILES) {
    await archive?.stream(...collect(wanted, blobs));
  }

  const missing = wanted.filter(({ id }) => !blobs.has(id));
  await pLimit(8).map(missing, async ({ id }) => {
    const bytes = await readBlob(api, id);
    if (bytes !== undefined) blobs.set(id, bytes);
  });
  return blobs;
}

/** By the id of what arrives, as an archive's copy can differ from the blob. */
function collect(
  wanted: readonly SnapshotFile[],
  blobs: Map<string, Uint8Array>,
): Parameters<MeteredSource["stream"]> {
  const paths = new Set(wanted.map(({ path }) => path));
  return [
    (path, size) => paths.has(path) && size <= MAX_FILE_BYTES,
    (_path, bytes) => blobs.set(blobIdOf(bytes), bytes),
  ];
}

function* inBatches(files: readonly SnapshotFile[]): Generator<SnapshotFile[]> {
  let batch: SnapshotFile[] = [];
  let bytes = 0;
  for (const file of files) {
    batch.push(file);
    bytes += file.size ?? 0;
    if (batch.length < MAX_BATCH_FILES && bytes < MAX_BATCH_BYTES) continue;
    yield batch;
    batch = [];
    bytes = 0;
  }
  if (batch.length > 0) yield batch;
}

async function queryBatch(api: RepositoryApi, batch: readonly SnapshotFile[]) {
  const fields = batch.map(
    ({ id }, index) =>
      `blob${index}: object(oid: ${JSON.stringify(id)}) { ... on Blob { text byteSize isTruncated } }`,
  );
  const query = `query ($owner: String!, $repo: String!) {
    repository(owner: $owner, name: $repo) { ${fields.join("\n")} }
  }`;
  try {
    return (await api.octokit.graphql<BatchReply | null>(query, api.name))?.repository ?? {};
  } catch (error) {
    const isOutage = classifyFailure(error).kind === "retry";
    if (isRefusal(error) || (isOutage && batch.length <= FEW_FILES)) return {};
    throw error;
  }
}

/** GraphQL gives text: cut if it is long, and altered or missing if the file is not UTF-8. */
function exactBytes(blob: GraphqlBlob | null | undefined, file: SnapshotFile) {
  if (typeof blob?.text !== "string" || blob.isTruncated) return undefined;
  const bytes = Buffer.from(blob.text);
  // The replacement character is mostly a byte that was lost, but a file may really hold one.
  if (blob.text.includes("\uFFFD")) return blobIdOf(bytes) === file.id ? bytes : undefined;
  const lost = (blob.byteSize ?? file.size ?? bytes.length) - bytes.length;
  if (lost === BYTE_ORDER_MARK.length) return Buffer.concat([BYTE_ORDER_MARK, bytes]);
  return lost === 0 ? bytes : undefined;
}

async function readBlob(api: RepositoryApi, id: string): Promise<Uint8Array | undefined> {
  const reply = await unlessMissing(
    api.octokit.request("GET /repos/{owner}/{repo}/git/blobs/{file_sha}", {
      ...api.name,
      file_sha: id,
    }),
  );
  return reply && Buffer.from(reply.data.content, "base64");
}
