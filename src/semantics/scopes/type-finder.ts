import { dotnetLibrary } from "../../knowledge/dotnet-library.ts";
import type { IndexedType, Project } from "../../source/repository.ts";
import { ancestorsOf, fileOf, hasModifier } from "../../syntax/navigation.ts";
import type { NamespaceMember, Node } from "../../syntax/nodes/index.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { UNKNOWN, type Unknown } from "../answers.ts";
import type { Compilation } from "../compilation.ts";
import { cached } from "../memo.ts";
import { libraryDefinition, libraryDefinitionIn } from "../symbols/library-symbols.ts";
import { metadataName, qualify } from "../symbols/metadata-name.ts";
import {
  isTypePart,
  membersOfPart,
  SourceDefinition,
  type TypePart,
  type TypeParts,
} from "../symbols/source-definition.ts";
import type { TypeDefinition } from "../symbols/symbols.ts";

/** Undefined when there is no such type; `unknown` when there are two, or one that cannot be read. */
export type FoundType = TypeDefinition | Unknown | undefined;

/** Finds types by namespace and name, and joins the parts of partial ones. */
export class TypeFinder {
  private readonly definitions = new Map<TypePart, TypeDefinition>();
  private readonly typesByProject = new Map<Project, Map<string, FoundType | null>>();
  private readonly partsByFile = new Map<SourceFile, Map<string, TypePart[]>>();

  constructor(private readonly compilation: Compilation) {}

  /** The type as code in `file` sees it: in its own project, then its references, then libraries. */
  find(file: SourceFile, namespace: string, name: string, arity: number): FoundType {
    const rows = this.rowsFor(namespace, name, arity);
    if (rows.length === 0) return libraryDefinitionIn(namespace, metadataName(name, arity));
    const fullName = qualify(namespace, metadataName(name, arity));

    // A file's own declaration wins over its twin for another platform.
    const [own] = this.partsIn(file, fullName);
    if (own) return this.definitionOf(own);

    const project = this.projectOf(file.path);
    const seen = cached(this.typesByProject, project, () => new Map());
    return (
      cached(seen, fullName, () => this.findFromProject(file, rows, fullName) ?? null) ?? undefined
    );
  }

  private findFromProject(
    file: SourceFile,
    rows: readonly IndexedType[],
    fullName: string,
  ): FoundType {
    const project = this.projectOf(file.path);
    const inProject = rows.filter((row) => this.projectOf(row.path) === project);
    const local = this.readAll(inProject, fullName, file);
    if (local.length > 0) return local.length === 1 ? local[0] : UNKNOWN;

    const inReferences = rows.filter((row) => project.sees(this.projectOf(row.path)));
    const library = libraryDefinition(fullName);
    const referenced = this.readAll(inReferences, fullName, file);
    // An `internal` polyfill in another project does not hide the real type.
    const hidesLibrary = referenced.some(
      (one) => one.kind === "unknown" || one.accessibility === "public",
    );
    return library && !hidesLibrary ? library : this.chooseVisible(referenced, project);
  }

  /** What `find` gives for each of these namespaces, most of which have no such type. */
  findInAny(
    file: SourceFile,
    namespaces: readonly string[],
    name: string,
    arity: number,
  ): (TypeDefinition | Unknown)[] {
    const rows = this.compilation.repository.typesNamed(name);
    const libraryName = metadataName(name, arity);
    return namespaces
      .filter(
        (namespace) =>
          rows.some((row) => row.namespace === namespace) ||
          dotnetLibrary.declares(namespace, libraryName),
      )
      .map((namespace) => this.find(file, namespace, name, arity))
      .filter((found) => found !== undefined);
  }

  /** Of several candidates, another project's `internal` ones are taken to be out of reach. */
  chooseVisible(candidates: readonly (TypeDefinition | Unknown)[], project: Project): FoundType {
    if (candidates.length <= 1) return candidates[0];
    const reachable = candidates.filter((candidate) => {
      if (candidate.kind === "unknown" || candidate.accessibility === "public") return true;
      return candidate.declarations.some((part) => this.projectOf(fileOf(part).path) === project);
    });
    return reachable.length === 1 ? reachable[0] : UNKNOWN;
  }

  definitionOf(part: TypePart): TypeDefinition {
    const known = this.definitions.get(part);
    if (known) return known;
    const gathered = this.gatherParts(part);
    const definition = new SourceDefinition(this.compilation, gathered);
    for (const one of gathered.parts) this.definitions.set(one, definition);
    return definition;
  }

  /** The non-nested types of a file that have this full name. */
  partsIn(file: SourceFile, fullName: string): readonly TypePart[] {
    const parts = cached(this.partsByFile, file, () => {
      const table = new Map<string, TypePart[]>();
      collectParts(file.root.members, "", table);
      return table;
    });
    return parts.get(fullName) ?? [];
  }

  private gatherParts(part: TypePart): TypeParts {
    const ownName = metadataName(part.name, part.typeParameters.length);
    const container = this.compilation.typeAround(part);
    const fullName = container
      ? `${container.fullName}+${ownName}`
      : qualify(namespaceOf(part), ownName);
    if (!hasModifier(part, "partial")) {
      return { fullName, container, parts: [part], hasUnreadPart: false };
    }

    const candidates = container ? nestedParts(container, part) : this.outerParts(part, fullName);
    const partial = candidates.filter((one) => one !== undefined && hasModifier(one, "partial"));
    const [first = part, ...others] = partial.filter((one) => one !== undefined);
    const hasUnreadPart = candidates.includes(undefined);
    return { fullName, container, parts: [first, ...others], hasUnreadPart };
  }

  /** Undefined stands for a part that could not be read. */
  private outerParts(part: TypePart, fullName: string): (TypePart | undefined)[] {
    const file = fileOf(part);
    const project = this.projectOf(file.path);
    const paths = this.rowsFor(namespaceOf(part), part.name, part.typeParameters.length)
      .map((row) => row.path)
      .filter((path) => this.projectOf(path) === project);
    return [...new Set([...paths, file.path])]
      .sort()
      .flatMap((path): readonly (TypePart | undefined)[] => {
        const other = this.read(path, file);
        return other ? this.partsIn(other, fullName) : [undefined];
      });
  }

  private readAll(
    rows: readonly IndexedType[],
    fullName: string,
    from: SourceFile,
  ): (TypeDefinition | Unknown)[] {
    const found = rows.flatMap((row): (TypeDefinition | Unknown)[] => {
      const file = this.read(row.path, from);
      if (!file) return [UNKNOWN];
      const parts = this.partsIn(file, fullName);
      if (parts.length === 0 && file.unparsedMembers.length > 0) return [UNKNOWN];
      return parts.filter((one) => !hasModifier(one, "file")).map((one) => this.definitionOf(one));
    });
    return [...new Set(found)];
  }

  private read(path: string, from: SourceFile): SourceFile | undefined {
    return path === from.path ? from : this.compilation.repository.parse(path);
  }

  private rowsFor(namespace: string, name: string, arity: number): readonly IndexedType[] {
    const rows = this.compilation.repository.typesNamed(name);
    return rows.filter((row) => row.namespace === namespace && row.arity === arity);
  }

  private projectOf(path: string): Project {
    return this.compilation.repository.projectOf(path);
  }
}

function collectParts(
  members: readonly NamespaceMember[],
  namespace: string,
  table: Map<string, TypePart[]>,
): void {
  for (const member of members) {
    if (member.kind === "namespace") {
      collectParts(member.members, qualify(namespace, member.name), table);
    } else if (isTypePart(member)) {
      const fullName = qualify(namespace, metadataName(member.name, member.typeParameters.length));
      cached(table, fullName, () => []).push(member);
    }
  }
}

function nestedParts(container: TypeDefinition, like: TypePart): TypePart[] {
  return container.declarations
    .flatMap(membersOfPart)
    .filter(isTypePart)
    .filter((one) => one.name === like.name)
    .filter((one) => one.typeParameters.length === like.typeParameters.length);
}

function namespaceOf(node: Node): string {
  const namespaces = ancestorsOf(node).filter((ancestor) => ancestor.kind === "namespace");
  const names = namespaces.map((namespace) => namespace.name);
  return names.reverse().join(".");
}
