import { readSync, writeSync } from "node:fs";
import type { SnapshotFile } from "../../source/snapshot.ts";
import { decodeSource } from "../../syntax/decode.ts";
import {
  CHANNEL_FD,
  type ChildMessage,
  frame,
  HEADER_BYTES,
  type JobFiles,
  messageIn,
  type Task,
} from "./protocol.ts";

// The analysis process's end of the pipe. It blocks, so that the model can stay synchronous.

export function tellParent(message: ChildMessage): void {
  const bytes = frame(message);
  for (let sent = 0; sent < bytes.length;) {
    sent += orExit(() => writeSync(CHANNEL_FD, bytes, sent));
  }
}

export function nextTask(): Task {
  return receive() as Task;
}

export function askForFiles(): JobFiles {
  tellParent({ kind: "needFiles" });
  return receive() as JobFiles;
}

export function askForText(
  { path, id, size }: SnapshotFile,
  { willParse = false } = {},
): string | undefined {
  tellParent({ kind: "needSource", file: { path, id, size }, willParse });
  const bytes = receive() as Uint8Array | undefined;
  return bytes && decodeSource(bytes);
}

function receive(): unknown {
  return messageIn(readExactly(readExactly(HEADER_BYTES).readUInt32LE()));
}

function readExactly(length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  for (let filled = 0; filled < length;) {
    filled += orExit(() => readSync(CHANNEL_FD, bytes, filled, length - filled, null));
  }
  return bytes;
}

/** A closed pipe means that the parent is gone, and there is no one left to work for. */
function orExit(transfer: () => number): number {
  try {
    return transfer() || process.exit();
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EINTR" ? 0 : process.exit();
  }
}
