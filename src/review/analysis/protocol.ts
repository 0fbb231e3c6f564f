import type { Coverage } from "../../engine/coverage.ts";
import type { Finding } from "../../engine/finding.ts";
import type { Hunk, Side } from "../../source/hunks.ts";
import type { Index } from "../../source/indexing.ts";
import type { SnapshotFile } from "../../source/snapshot.ts";
import type { RuleChoice } from "../policy.ts";
import type { AddedSuppression, RuleFailure } from "../result.ts";

/** A pipe of its own, so that nothing printed can be taken for a message. */
export const CHANNEL_FD = 3;
export const HEADER_BYTES = 4;

/** One file to run the rules on. */
export interface Task {
  /** The same for all tasks of one review or scan. */
  readonly job: number;
  /** Raised when the files to be had have changed, so that earlier answers are dropped. */
  readonly generation: number;
  readonly side: Side;
  readonly path: string;
  readonly rules: RuleChoice;
  /** Runs only these of the chosen rules. */
  readonly onlyRules?: readonly string[] | undefined;
}

/** A scan has no changes. */
export interface JobFiles extends Pick<Index, "files" | "changes"> {
  readonly scope: string;
  /** The paths to be examined, in order. */
  readonly subjects: readonly string[];
}

export interface LocatedFinding extends Finding {
  /** Its first line without indentation, which tells apart findings of the same tokens. */
  readonly lineText: string;
}

export interface ExaminedFile {
  readonly findings: readonly LocatedFinding[];
  readonly crashes: readonly RuleFailure[];
  readonly coverage: Coverage;
  readonly addedSuppressions: readonly AddedSuppression[];
  readonly hunks: readonly Hunk[];
  readonly lineCount: number;
}

/** The child waits for an answer to `needFiles` and `needSource`, and for a task after `done`. */
export type ChildMessage =
  | { readonly kind: "ready" }
  | { readonly kind: "needFiles" }
  | { readonly kind: "needSource"; readonly file: SnapshotFile; readonly willParse: boolean }
  | { readonly kind: "parsed"; readonly file: SnapshotFile; readonly refusal: string | undefined }
  | {
      readonly kind: "done";
      /** A text says why not; undefined means that the file's source was refused. */
      readonly result: ExaminedFile | string | undefined;
      readonly residentBytes: number;
    };

const [AS_JSON, AS_BYTES] = [0, 1];

/** Its length, its form, and the message. JSON takes a fraction of the time of V8's serializer. */
export function frame(message: unknown): Buffer {
  const isBytes = message instanceof Uint8Array;
  const content = isBytes ? message : Buffer.from(JSON.stringify(message ?? null));
  const framed = Buffer.allocUnsafe(HEADER_BYTES + 1 + content.length);
  framed.writeUInt32LE(1 + content.length);
  framed[HEADER_BYTES] = isBytes ? AS_BYTES : AS_JSON;
  framed.set(content, HEADER_BYTES + 1);
  return framed;
}

/** From what follows a frame's length. */
export function messageIn(body: Buffer): unknown {
  if (body[0] === AS_BYTES) return body.subarray(1);
  return (JSON.parse(body.toString("utf8", 1)) as unknown) ?? undefined;
}
