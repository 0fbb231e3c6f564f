import type { SourceFile } from "../syntax/source-file.ts";
import type { IndexedFile } from "./facts.ts";
import type { NameIndex } from "./name-index.ts";
import type { IndexedType, Project, Repository } from "./repository.ts";

/** A repository that keeps what it parses, so that a path always gives the same nodes. */
export class IndexedRepository implements Repository {
  /** The characters of all the files parsed so far, as a measure of the memory held. */
  parsedLength = 0;
  readonly #parsed = new Map<string, SourceFile | undefined>();
  readonly #index: NameIndex;
  readonly #parseFile: (file: IndexedFile) => SourceFile | undefined;

  constructor(index: NameIndex, parseFile: (file: IndexedFile) => SourceFile | undefined) {
    this.#index = index;
    this.#parseFile = parseFile;
  }

  parse(path: string): SourceFile | undefined {
    if (this.#parsed.has(path)) return this.#parsed.get(path);
    const file = this.#index.fileAt(path);
    const parsed = file && this.#parseFile(file);
    this.#parsed.set(path, parsed);
    this.parsedLength += parsed?.text.length ?? 0;
    return parsed;
  }

  projectOf(path: string): Project {
    return this.#index.projects.projectOf(path);
  }

  typesNamed(name: string): readonly IndexedType[] {
    return this.#index.names.types.all(name);
  }

  projectsDeclaringNamespace(name: string): readonly Project[] {
    return this.#index.namespaces.get(name) ?? [];
  }

  extensionHoldersOf(memberName: string): readonly (IndexedType & { readonly name: string })[] {
    return this.#index.names.extensionHolders.all(memberName);
  }

  filesDerivingFrom(baseName: string): readonly string[] {
    return this.#index.names.derivingFiles.all(baseName);
  }
}
