import type { IndexedFile } from "./facts.ts";
import { Multimap } from "./multimap.ts";
import { byPath } from "./paths.ts";
import { ProjectMap } from "./projects/project-map.ts";
import type { IndexedType, Project } from "./repository.ts";

type NamedType = IndexedType & { readonly name: string };

interface Names {
  readonly types: Multimap<string, NamedType>;
  readonly extensionHolders: Multimap<string, NamedType>;
  readonly derivingFiles: Multimap<string, string>;
}

/** One snapshot's facts, turned round to answer by name. Each table is built when first asked. */
export class NameIndex {
  readonly #files: ReadonlyMap<string, IndexedFile>;
  #projects: ProjectMap | undefined;
  #names: Names | undefined;
  #namespaces: Map<string, Project[]> | undefined;

  constructor(files: readonly IndexedFile[]) {
    // Sorted, so that answers do not depend on who listed the files.
    this.#files = new Map(files.toSorted(byPath).map((file) => [file.path, file]));
  }

  fileAt(path: string): IndexedFile | undefined {
    return this.#files.get(path);
  }

  get projects(): ProjectMap {
    return (this.#projects ??= new ProjectMap([...this.#files.values()]));
  }

  get names(): Names {
    return (this.#names ??= this.#collectNames());
  }

  /** The projects that declare a type in each namespace, or in one inside it. */
  get namespaces(): ReadonlyMap<string, readonly Project[]> {
    return (this.#namespaces ??= this.#collectNamespaces());
  }

  #collectNames(): Names {
    const names: Names = {
      types: new Multimap(),
      extensionHolders: new Multimap(),
      derivingFiles: new Multimap(),
    };
    for (const { path, facts } of this.#files.values()) {
      if (facts?.kind !== "csharp") continue;
      for (const base of facts.bases) names.derivingFiles.add(base, path);
      for (const { name, namespace, arity, extensionMembers } of facts.types) {
        const type = { name, path, namespace, arity };
        names.types.add(name, type);
        for (const member of new Set(extensionMembers)) names.extensionHolders.add(member, type);
      }
    }
    return names;
  }

  #collectNamespaces(): Map<string, Project[]> {
    const declaring = new Map<string, Set<Project>>();
    for (const { path, namespace } of [...this.names.types.values()].flat()) {
      const project = this.projects.projectOf(path);
      for (let name = namespace; !declaring.get(name)?.has(project);) {
        declaring.set(name, (declaring.get(name) ?? new Set<Project>()).add(project));
        name = name.slice(0, Math.max(0, name.lastIndexOf(".")));
      }
    }
    return new Map([...declaring].map(([name, projects]) => [name, [...projects]]));
  }
}
