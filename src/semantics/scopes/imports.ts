import type { CompilationUnit, NamespaceDeclaration, TypeNode } from "../../syntax/nodes/index.ts";
import { parseSource } from "../../syntax/parse.ts";
import { UNKNOWN } from "../answers.ts";
import { lazy } from "../memo.ts";
import { isNamed, type NamedType } from "../types/types.ts";
import type { NamespaceScope, TypeOrNamespace } from "./namespace-scope.ts";
import { memberTypeOrNamespace, resolveTypeOrNamespace } from "./type-names.ts";

/** What the `using` directives of one level bring in. Types are resolved only when needed. */
export interface Imports {
  readonly namespaces: readonly string[];
  readonly aliases: ReadonlyMap<string, () => TypeOrNamespace>;
  readonly staticTypes: () => readonly NamedType[];
}

export const NO_IMPORTS: Imports = { namespaces: [], aliases: new Map(), staticTypes: () => [] };

interface Directive {
  readonly alias: string | undefined;
  readonly isStatic: boolean;
  readonly resolve: () => TypeOrNamespace;
}

export function importsOf(
  scope: NamespaceScope,
  declaration: NamespaceDeclaration | CompilationUnit,
): Imports {
  const globals = declaration.kind === "compilationUnit" ? scope.project.globalUsings : [];
  const directives: Directive[] = [
    ...globals.map((using) => ({ ...using, resolve: () => resolveText(scope, using.target) })),
    ...declaration.usings.map(({ alias, isStatic, target }) => ({
      alias,
      isStatic,
      resolve: () => resolveTarget(scope, target),
    })),
  ];

  const namespaces = new Set<string>();
  const aliases = new Map<string, () => TypeOrNamespace>();
  for (const { alias, isStatic, resolve } of directives) {
    if (alias !== undefined) aliases.set(alias, lazy(resolve, UNKNOWN));
    else if (!isStatic) {
      const target = resolve();
      if (target.kind === "namespace") namespaces.add(target.name);
    }
  }
  const statics = directives.filter((directive) => directive.isStatic);
  return { namespaces: [...namespaces], aliases, staticTypes: lazy(() => typesOf(statics), []) };
}

function typesOf(directives: readonly Directive[]): NamedType[] {
  const targets = directives.map((directive) => directive.resolve());
  const types = targets.map((target) => (target.kind === "type" ? target.type : UNKNOWN));
  return [...new Set(types.filter(isNamed))];
}

function resolveTarget({ compilation }: NamespaceScope, target: TypeNode): TypeOrNamespace {
  if (target.kind === "namedType") return resolveTypeOrNamespace(compilation, target);
  return { kind: "type", type: compilation.resolveType(target) };
}

function resolveText(scope: NamespaceScope, text: string): TypeOrNamespace {
  const dotted = text.replace(/^global::/, "");
  if (/^\w+(\.\w+)*$/.test(dotted)) {
    let target: TypeOrNamespace = { kind: "namespace", name: "" };
    for (const name of dotted.split(".")) target = memberTypeOrNamespace(scope, target, name, 0);
    if (target.kind !== "unknown" || dotted.includes(".")) return target;
  }
  // Only an alias such as `(int X, int Y)` or `List<int>` is worth a run of the parser.
  const [directive] = parseSource(scope.file.path, `using _ = ${text};`).root.usings;
  return directive ? resolveTarget(scope, directive.target) : UNKNOWN;
}
