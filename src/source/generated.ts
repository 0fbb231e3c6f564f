import type { IndexedFile } from "./facts.ts";
import { globMatcher } from "./glob.ts";
import { folderOf, foldersAbove } from "./paths.ts";

/** A line of `.gitattributes` that sets or clears `linguist-generated`. */
export interface GeneratedPattern {
  readonly pattern: string;
  readonly isGenerated: boolean;
}

const GENERATED_PATH = /\.(g|g\.i|designer|generated)\.cs$|(^|\/)obj\//i;
const LEADING_TRIVIA = /\s+|\/\/.*|#.*|\/\*[^]*?\*\//y;

function hasGeneratedName(path: string): boolean {
  return GENERATED_PATH.test(path);
}

/** As for the compiler, the mark counts only in the comments before the first token. */
export function hasGeneratedHeader(text: string): boolean {
  let end = 0;
  LEADING_TRIVIA.lastIndex = 0;
  while (LEADING_TRIVIA.test(text)) end = LEADING_TRIVIA.lastIndex;
  return /<auto-?generated/i.test(text.slice(0, end));
}

export function readGeneratedPatterns(text: string): GeneratedPattern[] {
  return text.split(/[\r\n]+/).flatMap((line) => {
    const [first = "", ...attributes] = line.match(/"[^"]*"|\S+/g) ?? [];
    const setting = attributes.findLast((word) => /^[-!]?linguist-generated(=|$)/.test(word));
    if (!setting || first.startsWith("#")) return [];
    return { pattern: first.replaceAll('"', ""), isGenerated: !/^[-!]|=false$/.test(setting) };
  });
}

/** Tells generated code by its name, its header, or the `.gitattributes` among these files. */
export function generatedCodeTest(files: readonly IndexedFile[]): (file: IndexedFile) => boolean {
  const byFolder = new Map<string, { matches(path: string): boolean; isGenerated: boolean }[]>();
  for (const { path, facts } of files) {
    if (facts?.kind !== "attributes") continue;
    const lines = facts.patterns.map(({ pattern, isGenerated }) => ({
      matches: globMatcher(pattern.includes("/") ? pattern.replace(/^\//, "") : `**/${pattern}`),
      isGenerated,
    }));
    byFolder.set(folderOf(path), lines);
  }

  // The last line of the nearest file decides.
  const isMarked = (path: string): boolean => {
    for (const folder of foldersAbove(path)) {
      const relative = folder ? path.slice(folder.length + 1) : path;
      const line = byFolder.get(folder)?.findLast((each) => each.matches(relative));
      if (line) return line.isGenerated;
    }
    return false;
  };
  return ({ path, facts }) =>
    hasGeneratedName(path) || (facts?.kind === "csharp" && facts.isGenerated) || isMarked(path);
}
