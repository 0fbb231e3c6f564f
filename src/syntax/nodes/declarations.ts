import type { SourceFile } from "../source-file.ts";
import type { Modifier, Named, NodeBase } from "./base.ts";
import type { Argument, Expression } from "./expressions.ts";
import type { Block, Variable } from "./statements.ts";
import type { NamedTypeNode, TypeNode } from "./types.ts";

export interface CompilationUnit extends NodeBase<"compilationUnit"> {
  readonly file: SourceFile;
  readonly usings: readonly UsingDirective[];
  readonly attributes: readonly Attribute[];
  readonly members: readonly NamespaceMember[];
}

/** Block-bodied or file-scoped: either way it holds its usings and members. */
export interface NamespaceDeclaration extends NodeBase<"namespace"> {
  /** Dotted, as in `A.B`. */
  readonly name: string;
  readonly usings: readonly UsingDirective[];
  readonly members: readonly NamespaceMember[];
}

export interface UsingDirective extends NodeBase<"usingDirective"> {
  readonly isGlobal: boolean;
  readonly isStatic: boolean;
  readonly alias: string | undefined;
  readonly target: TypeNode;
}

/** `Name = value` and `name: value` both give an argument with a name. */
export interface Attribute extends NodeBase<"attribute"> {
  /** The `field` of `[field: A]`. */
  readonly target: string | undefined;
  readonly type: NamedTypeNode;
  readonly args: readonly Argument[];
}

/** A declaration's span starts at its first attribute. */
export interface Declaration<Kind extends string> extends NodeBase<Kind> {
  readonly attributes: readonly Attribute[];
  readonly modifiers: readonly Modifier[];
}

/** Holds the constraints of its `where` clause, which lie outside its span. */
export interface TypeParameterNode extends NodeBase<"typeParameter">, Named {
  readonly variance: "in" | "out" | undefined;
  /** Of `class`, `struct`, `unmanaged`, `notnull`, `default` and `new`. */
  readonly constraintKeywords: readonly string[];
  readonly constraintTypes: readonly TypeNode[];
}

/** Modifiers include `ref`, `out`, `in`, `readonly`, `params`, `this` and `scoped`. */
export interface Parameter extends Declaration<"parameter">, Named {
  /** Undefined for a lambda's implicitly typed parameter. */
  readonly type: TypeNode | undefined;
  readonly defaultValue: Expression | undefined;
}

export interface TypeDeclaration extends Declaration<"typeDeclaration">, Named {
  /** `record R` is a class and `record struct R` a struct. `ref` is a modifier. */
  readonly keyword: "class" | "struct" | "interface" | "enum";
  readonly isRecord: boolean;
  readonly typeParameters: readonly TypeParameterNode[];
  /** The primary constructor's parameters. */
  readonly parameters: readonly Parameter[] | undefined;
  /** For an enum, its underlying type. */
  readonly bases: readonly TypeNode[];
  /** The `(x)` of `class C(int x) : B(x)`. */
  readonly baseCall: ConstructorInitializer | undefined;
  readonly members: readonly Member[];
}

interface Signature {
  readonly returnType: TypeNode;
  readonly typeParameters: readonly TypeParameterNode[];
  readonly parameters: readonly Parameter[];
}

export interface DelegateDeclaration extends Declaration<"delegateDeclaration">, Named, Signature {}

/** An expression body is the expression itself. Undefined for `;`. */
export type Body = Block | Expression | undefined;

export interface MethodDeclaration extends Declaration<"method">, Named, Signature {
  readonly explicitInterface: TypeNode | undefined;
  readonly body: Body;
}

export interface LocalFunction extends Declaration<"localFunction">, Named, Signature {
  readonly body: Body;
}

/** `name` is the operator (`==`, `+`, `true`), or `implicit` or `explicit` for a conversion. */
export interface OperatorDeclaration extends Declaration<"operator">, Named {
  readonly returnType: TypeNode;
  readonly parameters: readonly Parameter[];
  readonly body: Body;
}

export interface ConstructorDeclaration extends Declaration<"constructor">, Named {
  readonly parameters: readonly Parameter[];
  readonly initializer: ConstructorInitializer | undefined;
  readonly body: Body;
}

export interface ConstructorInitializer extends NodeBase<"constructorInitializer"> {
  readonly keyword: "this" | "base";
  readonly args: readonly Argument[];
}

export interface FinalizerDeclaration extends Declaration<"finalizer">, Named {
  readonly body: Body;
}

/** A field-like event has the modifier `event`. */
export interface FieldDeclaration extends Declaration<"field"> {
  readonly type: TypeNode;
  readonly variables: readonly Variable[];
}

/**
 * A property, an indexer (named `this[]`), or an event with accessors (modifier `event`).
 * `P => x` is given one `get` accessor that spans `=> x`.
 */
export interface PropertyDeclaration extends Declaration<"property">, Named {
  readonly type: TypeNode;
  readonly explicitInterface: TypeNode | undefined;
  readonly parameters: readonly Parameter[];
  readonly accessors: readonly Accessor[];
  readonly initializer: Expression | undefined;
}

export interface Accessor extends Declaration<"accessor"> {
  readonly keyword: "get" | "set" | "init" | "add" | "remove";
  readonly body: Body;
}

export interface EnumMember extends Declaration<"enumMember">, Named {
  readonly value: Expression | undefined;
}

/** C# 14's `extension(T receiver) { … }`. A receiver without a name has the name `""`. */
export interface ExtensionBlock extends NodeBase<"extensionBlock"> {
  readonly typeParameters: readonly TypeParameterNode[];
  readonly receiver: Parameter;
  readonly members: readonly Member[];
}

/** All of a file's top-level statements, as one body. */
export interface TopLevelProgram extends NodeBase<"topLevel"> {
  readonly body: Block;
}

/** Stands for a member that holds a parse error or is nested too deeply. */
export interface UnparsedMember extends NodeBase<"unparsedMember"> {
  readonly reason: "syntaxError" | "tooDeep";
}

export type NamespaceMember =
  | NamespaceDeclaration
  | TypeDeclaration
  | DelegateDeclaration
  | TopLevelProgram
  | UnparsedMember;

export type Member =
  | TypeDeclaration
  | DelegateDeclaration
  | MethodDeclaration
  | OperatorDeclaration
  | ConstructorDeclaration
  | FinalizerDeclaration
  | FieldDeclaration
  | PropertyDeclaration
  | EnumMember
  | ExtensionBlock
  | UnparsedMember;

export type DeclarationPart =
  | CompilationUnit
  | UsingDirective
  | Attribute
  | TypeParameterNode
  | Parameter
  | ConstructorInitializer
  | Accessor;
