import { dotnetLibrary } from "../../knowledge/dotnet-library.ts";
import type { Project } from "../../source/repository.ts";
import { enclosing, fileOf } from "../../syntax/navigation.ts";
import type { CompilationUnit, NamespaceDeclaration, Node } from "../../syntax/nodes/index.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { UNKNOWN, type Unknown } from "../answers.ts";
import type { Compilation } from "../compilation.ts";
import { cached, lazy } from "../memo.ts";
import { libraryDefinition } from "../symbols/library-symbols.ts";
import { metadataName, qualify } from "../symbols/metadata-name.ts";
import type { NamespaceSymbol, TypeDefinition, TypeSymbol } from "../symbols/symbols.ts";
import { importsOf, NO_IMPORTS, type Imports } from "./imports.ts";
import { nestedTypeOf } from "./type-names.ts";

/** A generic type comes with its own type parameters as arguments. */
export type TypeOrNamespace = TypeSymbol | NamespaceSymbol | Unknown;

/** The names that one namespace level of one file makes visible. */
export class NamespaceScope {
  readonly project: Project;
  readonly imports: () => Imports;
  private readonly names = new Map<string, TypeOrNamespace | null>();
  private readonly holders = new Map<string, readonly TypeDefinition[]>();

  constructor(
    readonly compilation: Compilation,
    readonly file: SourceFile,
    readonly name: string,
    readonly outer: NamespaceScope | undefined,
    declaration?: NamespaceDeclaration | CompilationUnit,
  ) {
    this.project = compilation.repository.projectOf(file.path);
    this.imports = lazy(
      () => (declaration ? importsOf(this, declaration) : NO_IMPORTS),
      NO_IMPORTS,
    );
  }

  lookup(name: string, arity: number): TypeOrNamespace | undefined {
    const found = cached(this.names, metadataName(name, arity), () => {
      const own = this.memberOf(this.name, name, arity) ?? this.imported(name, arity);
      return own ?? this.outer?.lookup(name, arity) ?? null;
    });
    return found ?? undefined;
  }

  /** A `using` directive does not see its neighbours. */
  lookupBesideUsings(name: string, arity: number): TypeOrNamespace | undefined {
    return this.memberOf(this.name, name, arity) ?? this.outer?.lookup(name, arity);
  }

  memberOf(namespace: string, name: string, arity: number): TypeOrNamespace | undefined {
    const found = this.compilation.types.find(this.file, namespace, name, arity);
    if (found) return found.kind === "unknown" ? UNKNOWN : { kind: "type", type: found.self };
    const inner = qualify(namespace, name);
    return arity === 0 && this.hasNamespace(inner) ? { kind: "namespace", name: inner } : undefined;
  }

  /** The static classes with an extension member of this name that this level brings in. */
  extensionHolders(memberName: string): readonly TypeDefinition[] {
    return cached(this.holders, memberName, () => {
      const { namespaces, staticTypes } = this.imports();
      const isVisible = (namespace: string) =>
        namespace === this.name || namespaces.includes(namespace);
      const inSource = this.compilation.repository
        .extensionHoldersOf(memberName)
        .filter((row) => isVisible(row.namespace))
        .map((row) => this.compilation.types.find(this.file, row.namespace, row.name, 0));
      const inLibrary = dotnetLibrary
        .extensionHoldersOf(memberName)
        .filter((fullName) => isVisible(fullName.slice(0, fullName.lastIndexOf("."))))
        .map(libraryDefinition);
      const all = [...inSource, ...inLibrary, ...staticTypes().map((type) => type.definition)];
      return [
        ...new Set(all.filter((holder) => holder !== undefined && holder.kind !== "unknown")),
      ];
    });
  }

  private imported(name: string, arity: number): TypeOrNamespace | undefined {
    const { aliases, namespaces, staticTypes } = this.imports();
    const alias = arity === 0 ? aliases.get(name) : undefined;
    if (alias) return alias();

    const { types } = this.compilation;
    const candidates = types.findInAny(this.file, namespaces, name, arity);
    const found = types.chooseVisible(this.likeliest(candidates), this.project);
    if (found) return found.kind === "unknown" ? UNKNOWN : { kind: "type", type: found.self };

    const [nested] = staticTypes().flatMap((type) => nestedTypeOf(type, name, arity) ?? []);
    return nested && { kind: "type", type: nested };
  }

  /**
   * Code that compiles has no ambiguous name, so one candidate is not really there: a type that is
   * newer than the project's framework, or one that only our guess of implicit usings brings in.
   */
  private likeliest(
    candidates: readonly (TypeDefinition | Unknown)[],
  ): readonly (TypeDefinition | Unknown)[] {
    if (candidates.length < 2) return candidates;
    const inSource = candidates.filter((one) => one.kind === "unknown" || this.canReach(one));
    if (inSource.length > 0) return inSource;
    const isImplied = (one: TypeDefinition) =>
      this.project.globalUsings.some(
        ({ target }) => one.fullName === qualify(target, metadataName(one.name, one.arity)),
      );
    const written = candidates.filter((one) => one.kind !== "unknown" && !isImplied(one));
    return this.project.path === "" && written.length > 0 ? written : candidates;
  }

  private canReach({ declarations: [part], accessibility }: TypeDefinition): boolean {
    if (!part) return false;
    return (
      accessibility === "public" ||
      this.compilation.repository.projectOf(fileOf(part).path) === this.project
    );
  }

  private hasNamespace(name: string): boolean {
    if (dotnetLibrary.hasNamespace(name)) return true;
    const projects = this.compilation.repository.projectsDeclaringNamespace(name);
    return projects.some((project) => this.project.sees(project));
  }
}

export class NamespaceScopes {
  private readonly scopes = new Map<Node, NamespaceScope>();

  constructor(private readonly compilation: Compilation) {}

  around(node: Node): NamespaceScope {
    const declaration = enclosing(node, "namespace", "compilationUnit");
    if (!declaration) throw new Error(`A ${node.kind} node belongs to no file`);
    return cached(this.scopes, declaration, () => this.create(declaration));
  }

  private create(declaration: NamespaceDeclaration | CompilationUnit): NamespaceScope {
    if (declaration.kind === "compilationUnit") {
      return new NamespaceScope(this.compilation, declaration.file, "", undefined, declaration);
    }
    // `namespace A.B` opens two levels, and its usings belong to the inner one.
    let scope = this.around(declaration);
    const segments = declaration.name.split(".");
    for (const [index, segment] of segments.entries()) {
      const owner = index === segments.length - 1 ? declaration : undefined;
      const name = qualify(scope.name, segment);
      scope = new NamespaceScope(this.compilation, scope.file, name, scope, owner);
    }
    return scope;
  }
}
