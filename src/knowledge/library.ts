/**
 * Types that code can use without declaring them: .NET's, and a few of well-known packages.
 * A full name is spelled as in metadata: "System.Collections.Generic.List`1+Enumerator".
 */
export interface Library {
  typeNamed(fullName: string): LibraryType | undefined;
  hasNamespace(name: string): boolean;
  /** Whether a namespace holds a type of this name, such as "List`1". A miss costs next to nothing. */
  declares(namespace: string, name: string): boolean;
  /** The full names of the static classes that declare an extension method of this name. */
  extensionHoldersOf(methodName: string): readonly string[];
}

export type LibraryTypeReference =
  | {
      readonly kind: "named";
      readonly fullName: string;
      /** Those of enclosing types first. A long tuple is flat: "System.ValueTuple`9". */
      readonly typeArguments: readonly LibraryTypeReference[];
      readonly tupleNames: readonly (string | undefined)[] | undefined;
    }
  /** For a type's parameter the index counts those of enclosing types first. */
  | { readonly kind: "typeParameter"; readonly owner: "type" | "method"; readonly index: number }
  | { readonly kind: "array"; readonly element: LibraryTypeReference; readonly rank: number }
  | { readonly kind: "pointer"; readonly element: LibraryTypeReference }
  | { readonly kind: "void" | "dynamic" | "unknown" };

/** Integers, characters and enum values are bigints. */
export type LibraryConstant = bigint | number | string | boolean | null;

export interface LibraryTypeParameter {
  readonly name: string;
  readonly variance: "in" | "out" | undefined;
  /** Of `class`, `struct`, `unmanaged` and `new`. */
  readonly constraintKeywords: readonly string[];
  readonly constraintTypes: readonly LibraryTypeReference[];
}

export interface LibraryType {
  readonly fullName: string;
  readonly kind: "class" | "struct" | "interface" | "enum" | "delegate";
  /** As C# would write them: `public`, `static`, `abstract`, `sealed`, `readonly`, `ref`. */
  readonly modifiers: ReadonlySet<string>;
  /** Without namespace or suffix, and only those that analysis asks about, such as `Flags`. */
  readonly attributes: ReadonlySet<string>;
  /** Its own, without those of enclosing types. */
  readonly typeParameters: readonly LibraryTypeParameter[];
  readonly base: LibraryTypeReference | undefined;
  readonly interfaces: readonly LibraryTypeReference[];
  readonly enumUnderlyingType: LibraryTypeReference | undefined;
  /** False for the package types, of which only some members are listed. */
  readonly listsAllMembers: boolean;
  /** As in metadata, such as "AlternateLookup`1". */
  readonly nestedTypeNames: readonly string[];
  memberNames(): readonly string[];
  /**
   * Public and protected members declared here, overrides included. Constructors are named `.ctor`,
   * indexers `this[]`, and operators `operator ==`, `operator implicit` and so on.
   */
  membersNamed(name: string): readonly LibraryMember[];
}

export interface LibraryMember {
  readonly kind: "field" | "property" | "event" | "method";
  readonly name: string;
  /** `public`, `protected`, `static`, `const`, `readonly`, `virtual`, `abstract`, `override`, `sealed`. */
  readonly modifiers: ReadonlySet<string>;
  /** Such as `DoesNotReturn`, `Conditional`, `Pure` and `Obsolete`. */
  readonly attributes: ReadonlySet<string>;
  /** A method's result; `void` for a constructor. */
  readonly type: LibraryTypeReference;
  readonly refKind: "ref" | "refReadonly" | undefined;
  /** Annotated with `?` or `[MaybeNull]`. */
  readonly mayBeNull: boolean;
  readonly hasSetter: boolean;
  readonly constant: LibraryConstant | undefined;
  /** From `[OverloadResolutionPriority]`; otherwise 0. */
  readonly priority: number;
  readonly typeParameters: readonly LibraryTypeParameter[];
  readonly parameters: readonly LibraryParameter[];
}

export interface LibraryParameter {
  readonly name: string;
  readonly type: LibraryTypeReference;
  /** Of `ref`, `out`, `in`, `readonly`, `params` and `this`. */
  readonly modifiers: ReadonlySet<string>;
  /** Such as `NotNull`, `NotNullWhen(true)` and `DoesNotReturnIf(false)`. */
  readonly attributes: ReadonlySet<string>;
  readonly isOptional: boolean;
  /** Annotated with `?` or `[AllowNull]`. */
  readonly mayBeNull: boolean;
}
