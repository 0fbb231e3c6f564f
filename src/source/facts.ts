import { decodeSource } from "../syntax/decode.ts";
import type { FileKind } from "./file-kinds.ts";
import { type GeneratedPattern, hasGeneratedHeader, readGeneratedPatterns } from "./generated.ts";
import { type Declarations, readDeclarations } from "./lexer/declarations.ts";
import { type AssemblyDefinition, readAsmdef } from "./projects/asmdef.ts";
import { type BuildFile, readBuildFile } from "./projects/build-file.ts";
import type { SnapshotFile } from "./snapshot.ts";

/** Part of every stored row's key. Raise it when `readFacts` would answer differently. */
export const FACTS_VERSION = 1;

/** One row of the index: what a blob declares, whatever its path. Plain data, and no code. */
export type Facts =
  | ({ readonly kind: "csharp"; readonly isGenerated: boolean } & Declarations)
  | ({ readonly kind: "msbuild" } & BuildFile)
  | ({ readonly kind: "asmdef" } & AssemblyDefinition)
  | { readonly kind: "asmdefMeta"; readonly guid: string }
  | { readonly kind: "attributes"; readonly patterns: readonly GeneratedPattern[] };

export interface IndexedFile extends SnapshotFile {
  /** Undefined when the file was not read. */
  readonly facts: Facts | undefined;
}

export function readFacts(kind: FileKind, bytes: Uint8Array): Facts {
  const text = decodeSource(bytes);
  switch (kind) {
    case "csharp":
      return { kind, isGenerated: hasGeneratedHeader(text), ...readDeclarations(text) };
    case "msbuild":
      return { kind, ...readBuildFile(text) };
    case "asmdef":
      return { kind, ...readAsmdef(text) };
    case "asmdefMeta":
      return { kind, guid: /^guid: *(\w+)/m.exec(text)?.[1] ?? "" };
    case "attributes":
      return { kind, patterns: readGeneratedPatterns(text) };
  }
}
