import type { NodeBase } from "./base.ts";

/** `List<int>`, `System.Guid` (qualifier `System`), `global::A` (alias `global`), and `dynamic`. */
export interface NamedTypeNode extends NodeBase<"namedType"> {
  readonly alias: string | undefined;
  readonly qualifier: NamedTypeNode | undefined;
  readonly name: string;
  readonly typeArguments: readonly TypeNode[];
}

/** `int`, `string`, `object`, `void`, `nint` and the other keywords. */
export interface PredefinedTypeNode extends NodeBase<"predefinedType"> {
  readonly keyword: string;
}

/** `int[][,]` has rank 1 and the element `int[,]`, as in the type system. */
export interface ArrayTypeNode extends NodeBase<"arrayType"> {
  readonly element: TypeNode;
  readonly rank: number;
}

export interface NullableTypeNode extends NodeBase<"nullableType"> {
  readonly element: TypeNode;
}

export interface PointerTypeNode extends NodeBase<"pointerType"> {
  readonly element: TypeNode;
}

/** `ref T` and `ref readonly T`, as the type of a local or a result. */
export interface RefTypeNode extends NodeBase<"refType"> {
  readonly element: TypeNode;
  readonly isReadonly: boolean;
}

export interface TupleTypeNode extends NodeBase<"tupleType"> {
  readonly elements: readonly TypeNode[];
  readonly names: readonly (string | undefined)[];
}

export type TypeNode =
  | NamedTypeNode
  | PredefinedTypeNode
  | ArrayTypeNode
  | NullableTypeNode
  | PointerTypeNode
  | RefTypeNode
  | TupleTypeNode
  /** `var` */
  | NodeBase<"implicitType">
  /** Each gap in `Dictionary<,>` */
  | NodeBase<"omittedType">
  | NodeBase<"functionPointerType">;
