import type { SourceFile } from "../syntax/source-file.ts";

/** Neither path nor identity will do: base and head share paths, and a file may be parsed twice. */
export function isSameFile(one: SourceFile, other: SourceFile): boolean {
  return one.path === other.path && one.text === other.text;
}
