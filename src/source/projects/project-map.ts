import type { IndexedFile } from "../facts.ts";
import { Multimap } from "../multimap.ts";
import { folderOf, foldersAbove, nameOf } from "../paths.ts";
import type { Project } from "../repository.ts";
import type { AssemblyDefinition } from "./asmdef.ts";
import { Assembly } from "./assembly.ts";
import type { BuildFile } from "./build-file.ts";
import { evaluateProject } from "./csproj.ts";
import { implicitUsings } from "./implicit-usings.ts";
import { PathClaims } from "./path-claims.ts";

/** Which project each file of a snapshot belongs to. */
export class ProjectMap {
  readonly #byFolder = new Map<string, Assembly>();
  readonly #byFile = new Map<string, Assembly>();
  readonly #included = new PathClaims<Assembly>();
  readonly #removed = new PathClaims<Assembly>();
  readonly #withDefaultItems = new Set<Assembly>();
  readonly #default = new Assembly("");
  /** Unity has no implicit usings, and `System` would make its `Random` and `Object` ambiguous. */
  readonly #unityDefault = new Assembly("");

  constructor(files: readonly IndexedFile[]) {
    this.#default.addUsings(implicitUsings());
    this.#default.references.add(this.#unityDefault);
    this.#unityDefault.references.add(this.#default);
    this.#addCsprojs(files);
    this.#addAsmdefs(files);
    for (const file of files) if (file.facts?.kind === "csharp") this.#addSource(file);
  }

  projectOf(path: string): Project {
    return this.#byFile.get(path) ?? this.#nearest(path) ?? this.#defaultFor(path);
  }

  #nearest(path: string): Assembly | undefined {
    const folder = foldersAbove(path.toLowerCase()).find((each) => this.#byFolder.has(each));
    return folder === undefined ? undefined : this.#byFolder.get(folder);
  }

  #defaultFor(path: string): Assembly {
    return /(^|\/)Assets\//.test(path) ? this.#unityDefault : this.#default;
  }

  #assemblyAt(projectPath: string): Assembly {
    const folder = folderOf(projectPath.toLowerCase());
    const assembly = this.#byFolder.get(folder) ?? new Assembly(projectPath);
    this.#byFolder.set(folder, assembly);
    return assembly;
  }

  #addCsprojs(files: readonly IndexedFile[]): void {
    const buildFiles = new Map<string, BuildFile>();
    const projects = new Map<string, Assembly>();
    const byName = new Multimap<string, Assembly>();
    for (const { path, facts } of files) {
      const key = path.toLowerCase();
      if (facts?.kind === "msbuild") buildFiles.set(key, facts);
      if (!key.endsWith(".csproj")) continue;
      projects.set(key, this.#assemblyAt(path));
      byName.add(nameOf(key), this.#assemblyAt(path));
    }

    for (const [path, assembly] of projects) {
      const project = evaluateProject(path, buildFiles);
      assembly.addUsings(project.usings);
      assembly.isPackaged ||= project.isPackaged;
      if (project.hasDefaultItems) this.#withDefaultItems.add(assembly);
      for (const pattern of project.included) this.#included.add(pattern, assembly);
      for (const pattern of project.removed) this.#removed.add(pattern, assembly);
      for (const reference of project.references) {
        // A path through a property, `$(Root)Core/Core.csproj`, is known by its file name.
        const [namesake, another] = byName.all(nameOf(reference).replace(/^.*\)/, ""));
        const target = projects.get(reference) ?? (another ? undefined : namesake);
        if (target) assembly.references.add(target);
      }
      if (nameOf(path).startsWith("assembly-csharp")) assembly.references.add(this.#unityDefault);
    }
  }

  #addAsmdefs(files: readonly IndexedFile[]): void {
    const guids = new Map<string, string>();
    const definitions: (AssemblyDefinition & { readonly path: string })[] = [];
    for (const { path, facts } of files) {
      if (facts?.kind === "asmdefMeta") guids.set(path.slice(0, -".meta".length), facts.guid);
      if (facts?.kind === "asmdef") definitions.push({ ...facts, path });
    }

    const named = new Map<string, Assembly>();
    for (const { path, name, joins } of definitions) {
      if (joins !== undefined) continue;
      named.set(name, this.#assemblyAt(path));
      named.set(`GUID:${guids.get(path)}`, this.#assemblyAt(path));
    }
    for (const { path, references, isAutoReferenced, joins } of definitions) {
      const assembly = joins === undefined ? this.#assemblyAt(path) : named.get(joins);
      if (!assembly) continue;
      this.#byFolder.set(folderOf(path.toLowerCase()), assembly);
      for (const target of references.flatMap((name) => named.get(name) ?? [])) {
        assembly.references.add(target);
      }
      if (isAutoReferenced && joins === undefined) this.#unityDefault.references.add(assembly);
    }
  }

  /** A file has one owner. Whoever else links it sees that owner. */
  #addSource({ path, facts }: IndexedFile): void {
    const nearest = this.#nearest(path);
    const linkers = this.#included.claimantsOf(path.toLowerCase());
    const [linker] = linkers;
    const goesToLinker = linker && !(nearest && this.#compiles(nearest, path, linkers));
    const owner = goesToLinker ? linker : (nearest ?? this.#defaultFor(path));
    this.#byFile.set(path, owner);
    for (const assembly of [owner, ...linkers]) {
      assembly.references.add(owner);
      if (facts?.kind === "csharp") assembly.addUsings(facts.globalUsings);
    }
  }

  #compiles(nearest: Assembly, path: string, linkers: readonly Assembly[]): boolean {
    if (linkers.includes(nearest) || !/\.csproj$/i.test(nearest.path)) return true;
    const isRemoved = this.#removed.claimantsOf(path.toLowerCase()).includes(nearest);
    return this.#withDefaultItems.has(nearest) && !isRemoved;
  }
}
