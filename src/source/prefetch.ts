import type { IndexedFile } from "./facts.ts";
import type { NameIndex } from "./name-index.ts";
import type { IndexedType } from "./repository.ts";

/** A name declared more often than this is left until the model asks for one of them. */
const MAX_NAMESAKES = 12;

/** The files that declare what this one mentions, in the projects and namespaces that it sees. */
export function filesMentionedBy(path: string, text: string, index: NameIndex): IndexedFile[] {
  const project = index.projects.projectOf(path);
  const imported = project.globalUsings.map(({ target }) => target).join(" ");
  const words = new Set(`${text} ${imported}`.match(/[\p{L}_][\p{L}\p{N}_]*/gu)).add("");
  const isInReach = (type: IndexedType) =>
    type.namespace.split(".").every((part) => words.has(part)) &&
    project.sees(index.projects.projectOf(type.path));

  const { types, extensionHolders } = index.names;
  return [...words]
    .flatMap((word) => [types.all(word), types.all(`${word}Attribute`), extensionHolders.all(word)])
    .flatMap((declared) => filesOf(declared.filter(isInReach), index));
}

/** These files and those of their types' bases, which a question about a member leads to next. */
export function withBases(files: readonly IndexedFile[], index: NameIndex): IndexedFile[] {
  const all = new Map(files.map((file) => [file.id, file]));
  for (const { path, facts } of all.values()) {
    if (facts?.kind !== "csharp") continue;
    const project = index.projects.projectOf(path);
    const isSeen = (type: IndexedType) => project.sees(index.projects.projectOf(type.path));
    for (const base of facts.bases) {
      const declared = index.names.types.all(base).filter(isSeen);
      for (const file of filesOf(declared, index)) all.set(file.id, file);
    }
  }
  return [...all.values()];
}

function filesOf(types: readonly IndexedType[], index: NameIndex): IndexedFile[] {
  return types.length > MAX_NAMESAKES ? [] : types.flatMap(({ path }) => index.fileAt(path) ?? []);
}
