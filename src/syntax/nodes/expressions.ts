import type { Modifier, Named, NodeBase, Span } from "./base.ts";
import type { Attribute, Parameter } from "./declarations.ts";
import type { Designation, Pattern } from "./patterns.ts";
import type { QueryClause } from "./queries.ts";
import type { Block } from "./statements.ts";
import type { TypeNode } from "./types.ts";

/**
 * Parentheses and the null-forgiving `!` are marks on an expression, not nodes, so that no rule has
 * to look through them. `start` and `end` leave them out; `outerSpan` takes them in.
 */
export interface ExpressionBase<Kind extends string> extends NodeBase<Kind> {
  readonly isParenthesized: boolean;
  readonly isForgiven: boolean;
  /** Undefined when there is neither mark. */
  readonly outerSpan: Span | undefined;
}

/** `type` is the literal's C# type: `3000000000` is a `uint`. A sign is a separate `unary`. */
export type Literal = ExpressionBase<"literal"> &
  (
    | { readonly type: "null"; readonly value: null }
    | { readonly type: "bool"; readonly value: boolean }
    | { readonly type: "char" | "string" | "utf8"; readonly value: string }
    | { readonly type: "int" | "uint" | "long" | "ulong"; readonly value: bigint }
    | { readonly type: "float" | "double" | "decimal"; readonly value: number }
  );

export interface InterpolatedString extends ExpressionBase<"interpolatedString"> {
  readonly parts: readonly (InterpolationText | Interpolation)[];
}

export interface InterpolationText extends NodeBase<"interpolationText"> {
  readonly value: string;
}

export interface Interpolation extends NodeBase<"interpolation"> {
  readonly expression: Expression;
  readonly alignment: Expression | undefined;
  readonly format: string | undefined;
}

/** `x`, `M<int>`, `global::System`; also `_`, `value` and `field`, which binding tells apart. */
export interface Name extends ExpressionBase<"name"> {
  readonly alias: string | undefined;
  readonly name: string;
  readonly typeArguments: readonly TypeNode[];
}

/** The `int` of `int.Parse(s)`. */
export interface TypeExpression extends ExpressionBase<"typeExpression"> {
  readonly type: TypeNode;
}

/** `a.b`, `a?.b` and `a->b`. In `a?.b.c` the receiver of `.c` is `a?.b`; null skips both. */
export interface MemberAccess extends ExpressionBase<"member">, Named {
  readonly receiver: Expression;
  readonly typeArguments: readonly TypeNode[];
  readonly isConditional: boolean;
  readonly isPointer: boolean;
}

/** `a[i]` and `a?[i]`. */
export interface ElementAccess extends ExpressionBase<"element"> {
  readonly receiver: Expression;
  readonly args: readonly Argument[];
  readonly isConditional: boolean;
}

export interface Call extends ExpressionBase<"call"> {
  readonly callee: Expression;
  readonly args: readonly Argument[];
}

export interface Argument extends NodeBase<"argument"> {
  readonly name: string | undefined;
  readonly refKind: "ref" | "out" | "in" | undefined;
  readonly value: Expression;
}

export interface Unary extends ExpressionBase<"unary"> {
  readonly operator: "+" | "-" | "!" | "~" | "^" | "&" | "*";
  readonly operand: Expression;
}

export interface Increment extends ExpressionBase<"increment"> {
  readonly operator: "++" | "--";
  readonly isPrefix: boolean;
  readonly operand: Expression;
}

export type ArithmeticOperator =
  | "+"
  | "-"
  | "*"
  | "/"
  | "%"
  | "&"
  | "|"
  | "^"
  | "<<"
  | ">>"
  | ">>>";
export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=";
export type BinaryOperator = ArithmeticOperator | ComparisonOperator | "&&" | "||" | "??";

export interface Binary extends ExpressionBase<"binary"> {
  readonly left: Expression;
  readonly operator: BinaryOperator;
  readonly operatorSpan: Span;
  readonly right: Expression;
}

/** A deconstruction has a `tuple` or a `declarationExpression` as its target. */
export interface Assignment extends ExpressionBase<"assignment"> {
  readonly target: Expression;
  /** The `+` of `+=`; undefined for a plain `=`. */
  readonly compound: ArithmeticOperator | "??" | undefined;
  readonly operatorSpan: Span;
  readonly value: Expression;
}

export interface Conditional extends ExpressionBase<"conditional"> {
  readonly condition: Expression;
  readonly whenTrue: Expression;
  readonly whenFalse: Expression;
}

export interface Conversion<Kind extends "cast" | "as"> extends ExpressionBase<Kind> {
  readonly type: TypeNode;
  readonly operand: Expression;
}

export interface IsExpression extends ExpressionBase<"is"> {
  readonly operand: Expression;
  readonly pattern: Pattern;
}

export interface KeywordExpression<Kind extends string> extends ExpressionBase<Kind> {
  readonly operand: Expression;
}

export interface CheckedExpression extends KeywordExpression<"checkedExpression"> {
  /** False for `unchecked(…)`. */
  readonly isChecked: boolean;
}

export interface TypeOperator<Kind extends "typeof" | "sizeof"> extends ExpressionBase<Kind> {
  readonly type: TypeNode;
}

export interface DefaultExpression extends ExpressionBase<"default"> {
  readonly type: TypeNode | undefined;
}

/** A lambda or an anonymous method. */
export interface Lambda extends ExpressionBase<"lambda"> {
  readonly attributes: readonly Attribute[];
  readonly modifiers: readonly Modifier[];
  readonly returnType: TypeNode | undefined;
  readonly parameters: readonly Parameter[];
  /** True for `delegate { }`, which fits any parameter list. */
  readonly omitsParameters: boolean;
  readonly body: Block | Expression;
}

/** `new T(…) { … }`; the type is undefined for `new(…)`. */
export interface ObjectCreation extends ExpressionBase<"objectCreation"> {
  readonly type: TypeNode | undefined;
  readonly args: readonly Argument[];
  readonly initializer: ObjectInitializer | undefined;
}

/** The braces of an object or collection initializer. */
export interface ObjectInitializer extends NodeBase<"objectInitializer"> {
  readonly entries: readonly (MemberInitializer | IndexInitializer | AddInitializer)[];
}

/** `P = value` or `P = { … }`. */
export interface MemberInitializer extends NodeBase<"memberInitializer">, Named {
  readonly value: Expression | ObjectInitializer;
}

/** `[key] = value` or `[key] = { … }`. */
export interface IndexInitializer extends NodeBase<"indexInitializer"> {
  readonly args: readonly Argument[];
  readonly value: Expression | ObjectInitializer;
}

/** `item` or `{ key, value }` in a collection initializer: a call to `Add`. */
export interface AddInitializer extends NodeBase<"addInitializer"> {
  readonly args: readonly Argument[];
}

/** `new T[n][]` has the element type `T[]`; `new[] { … }` has none. */
export interface ArrayCreation extends ExpressionBase<"arrayCreation"> {
  readonly elementType: TypeNode | undefined;
  readonly rank: number;
  readonly sizes: readonly Expression[];
  readonly initializer: ArrayInitializer | undefined;
  readonly isStackalloc: boolean;
}

/** The braces of `new[] { 1 }` and of `int[] a = { 1 }`. */
export interface ArrayInitializer extends ExpressionBase<"arrayInitializer"> {
  readonly elements: readonly Expression[];
}

export interface CollectionExpression extends ExpressionBase<"collection"> {
  readonly elements: readonly (Expression | Spread)[];
}

export interface Spread extends NodeBase<"spread"> {
  readonly operand: Expression;
}

/** `new { A = 1, b.C }`: a member's `name` is undefined where it is inferred. */
export interface AnonymousObject extends ExpressionBase<"anonymousObject"> {
  readonly members: readonly Argument[];
}

export interface Tuple extends ExpressionBase<"tuple"> {
  readonly elements: readonly Argument[];
}

/** The `var x` of `out var x`, and the `var (a, b)` or `int a` of a deconstruction. */
export interface DeclarationExpression extends ExpressionBase<"declarationExpression"> {
  readonly type: TypeNode;
  readonly designation: Designation;
}

export interface SwitchExpression extends ExpressionBase<"switchExpression"> {
  readonly subject: Expression;
  readonly arms: readonly SwitchArm[];
}

export interface SwitchArm extends NodeBase<"switchArm"> {
  readonly pattern: Pattern;
  readonly guard: Expression | undefined;
  readonly value: Expression;
}

export interface WithExpression extends ExpressionBase<"with"> {
  readonly operand: Expression;
  readonly initializer: ObjectInitializer;
}

export interface RangeExpression extends ExpressionBase<"range"> {
  readonly from: Expression | undefined;
  readonly to: Expression | undefined;
}

/** The clauses in source order, continuations included. */
export interface Query extends ExpressionBase<"query"> {
  readonly clauses: readonly QueryClause[];
}

export type Expression =
  | Literal
  | InterpolatedString
  | Name
  | TypeExpression
  | ExpressionBase<"this">
  | ExpressionBase<"base">
  | MemberAccess
  | ElementAccess
  | Call
  | Unary
  | Increment
  | Binary
  | Assignment
  | Conditional
  | Conversion<"cast">
  | Conversion<"as">
  | IsExpression
  | KeywordExpression<"await">
  | KeywordExpression<"throwExpression">
  | KeywordExpression<"ref">
  | KeywordExpression<"nameof">
  | CheckedExpression
  | TypeOperator<"typeof">
  | TypeOperator<"sizeof">
  | DefaultExpression
  | Lambda
  | ObjectCreation
  | ArrayCreation
  | ArrayInitializer
  | CollectionExpression
  | AnonymousObject
  | Tuple
  | DeclarationExpression
  | SwitchExpression
  | WithExpression
  | RangeExpression
  | Query
  /** `__arglist`, `__makeref` and their kin */
  | ExpressionBase<"opaqueExpression">;

export type ExpressionPart =
  | InterpolationText
  | Interpolation
  | Argument
  | ObjectInitializer
  | MemberInitializer
  | IndexInitializer
  | AddInitializer
  | Spread
  | SwitchArm;
