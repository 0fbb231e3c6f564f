import type { SourceFile } from "../syntax/source-file.ts";

/** A `global using` from a source file, `ImplicitUsings` or a `<Using>` item. */
export interface GlobalUsing {
  /** The namespace or type as it is written in C#, such as `System.Math`. */
  readonly target: string;
  readonly alias: string | undefined;
  readonly isStatic: boolean;
}

export interface Project {
  /** The path of the `.csproj` or `.asmdef`; empty for the default project. */
  readonly path: string;
  readonly globalUsings: readonly GlobalUsing[];
  /** Whether others consume it as a NuGet package. */
  readonly isPackaged: boolean;
  /** Whether code here can name what the other declares: itself, and its references at any depth. */
  sees(other: Project): boolean;
}

/** Where the index saw a type that is not nested in another. */
export interface IndexedType {
  readonly path: string;
  /** Dotted; empty for the global namespace. */
  readonly namespace: string;
  readonly arity: number;
}

/** One snapshot as the model sees it: synchronous, and parsed only where a question leads. */
export interface Repository {
  projectOf(path: string): Project;
  /** Undefined when the file is not loaded, is past a limit or does not exist. */
  parse(path: string): SourceFile | undefined;
  /** One row for each declaration, so several for a partial type. */
  typesNamed(name: string): readonly IndexedType[];
  /** The projects that declare a type in this namespace or in one inside it. */
  projectsDeclaringNamespace(name: string): readonly Project[];
  /** The static classes that declare an extension member of this name. */
  extensionHoldersOf(memberName: string): readonly (IndexedType & { readonly name: string })[];
  /** The files in which some type, nested or not, lists a base of this simple name. */
  filesDerivingFrom(baseName: string): readonly string[];
}
