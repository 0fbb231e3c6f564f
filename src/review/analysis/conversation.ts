import type { SnapshotFile } from "../../source/snapshot.ts";
import { PARSE_TIME_LIMIT_MS } from "../../syntax/limits.ts";
import type { AnalysisProcess, Silence } from "./analysis-process.ts";
import type { ExaminedFile, JobFiles, Task } from "./protocol.ts";

const START_PATIENCE_MS = 60_000;
/** The child gives up by itself at the limit, unless the parser no longer listens. */
const PARSE_PATIENCE_MS = PARSE_TIME_LIMIT_MS + 3000;
export const RULES_PATIENCE_MS = 30_000;
/** Memory that the parser took is not given back, so a process that has grown is replaced. */
const MAX_RESIDENT_BYTES = 400 * 1024 * 1024;

export interface Host {
  readonly files: JobFiles;
  sourceOf(file: SnapshotFile): Promise<Uint8Array | undefined>;
  refuse(file: SnapshotFile, reason: string): void;
}

export type Outcome =
  | { readonly kind: "done"; readonly result: ExaminedFile | string | undefined }
  | (Silence & { readonly parsing: SnapshotFile | undefined });

/** Gives a process one task, and answers its questions until it is done, dead or silent. */
export async function converse(child: AnalysisProcess, task: Task, host: Host): Promise<Outcome> {
  if (!child.isReady && (await child.receive(START_PATIENCE_MS)).kind !== "ready") {
    throw new Error(`The analysis process did not start: ${child.startFailure}`);
  }
  child.isReady = true;
  child.send(task);

  let parsing: SnapshotFile | undefined;
  for (;;) {
    const message = await child.receive(parsing ? PARSE_PATIENCE_MS : RULES_PATIENCE_MS);
    parsing = message.kind === "parsed" ? undefined : parsing;
    switch (message.kind) {
      case "needFiles":
        child.send(host.files);
        break;
      case "needSource": {
        const bytes = await host.sourceOf(message.file);
        if (bytes && message.willParse) parsing = message.file;
        child.send(bytes);
        break;
      }
      case "parsed":
        if (message.refusal) host.refuse(message.file, message.refusal);
        break;
      case "done":
        if (message.residentBytes > MAX_RESIDENT_BYTES) await child.stop();
        return { kind: "done", result: message.result };
      case "exited":
      case "stalled":
        return { kind: message.kind, parsing };
    }
  }
}
