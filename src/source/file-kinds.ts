/** Larger files are skipped and named. */
export const MAX_FILE_BYTES = 1024 * 1024;

export type FileKind = "csharp" | "msbuild" | "asmdef" | "asmdefMeta" | "attributes";

const KINDS: readonly (readonly [RegExp, FileKind])[] = [
  [/\.cs$/i, "csharp"],
  [/\.(csproj|props|projitems)$|(^|\/)Directory\.Build\.targets$/i, "msbuild"],
  [/\.asm(def|ref)$/i, "asmdef"],
  [/\.asmdef\.meta$/i, "asmdefMeta"],
  [/(^|\/)\.gitattributes$/, "attributes"],
];

/** Git's spelling of a little more than the kinds above. */
export const KIND_PATHSPECS =
  "cs csproj props projitems targets asmdef asmref asmdef.meta gitattributes"
    .split(" ")
    .map((extension) => `:(top,icase)*.${extension}`);

/** Undefined for a file that tells a review nothing. */
export function kindOfPath(path: string): FileKind | undefined {
  return KINDS.find(([pattern]) => pattern.test(path))?.[1];
}

export function isCSharp(path: string): boolean {
  return kindOfPath(path) === "csharp";
}
