import type { NodeBase } from "./base.ts";
import type { Expression } from "./expressions.ts";
import type { Variable } from "./statements.ts";
import type { TypeNode } from "./types.ts";

/** `null`, `1`, and every bare dotted name: only binding can tell `is Red` from `is Shape`. */
export interface ConstantPattern extends NodeBase<"constantPattern"> {
  readonly value: Expression;
}

/** `int`, `List<int>`, `T t`, `var x` and `var (a, b)`. */
export interface TypePattern extends NodeBase<"typePattern"> {
  readonly type: TypeNode;
  readonly designation: Designation | undefined;
}

export interface RelationalPattern extends NodeBase<"relationalPattern"> {
  readonly operator: "<" | "<=" | ">" | ">=";
  readonly value: Expression;
}

export interface NotPattern extends NodeBase<"notPattern"> {
  readonly operand: Pattern;
}

export interface BinaryPattern extends NodeBase<"binaryPattern"> {
  readonly left: Pattern;
  readonly operator: "and" | "or";
  readonly right: Pattern;
}

/** `T(a, b) { P: p } name`, each part optional. */
export interface RecursivePattern extends NodeBase<"recursivePattern"> {
  readonly type: TypeNode | undefined;
  readonly positions: readonly Subpattern[];
  readonly properties: readonly Subpattern[];
  readonly designation: Designation | undefined;
}

/** `A.B: pattern` has the path `["A", "B"]`; an unnamed position has none. */
export interface Subpattern extends NodeBase<"subpattern"> {
  readonly path: readonly string[];
  readonly pattern: Pattern;
}

export interface ListPattern extends NodeBase<"listPattern"> {
  readonly elements: readonly Pattern[];
  readonly designation: Designation | undefined;
}

export interface SlicePattern extends NodeBase<"slicePattern"> {
  readonly pattern: Pattern | undefined;
}

/** Parentheses around a pattern leave no node. */
export type Pattern =
  | ConstantPattern
  | TypePattern
  | RelationalPattern
  | NotPattern
  | BinaryPattern
  | RecursivePattern
  | ListPattern
  | SlicePattern
  | NodeBase<"discardPattern">;

export interface TupleDesignation extends NodeBase<"tupleDesignation"> {
  readonly elements: readonly Designation[];
}

export type Designation = Variable | TupleDesignation | NodeBase<"discardDesignation">;
