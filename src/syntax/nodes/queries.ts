import type { NodeBase } from "./base.ts";
import type { Expression } from "./expressions.ts";
import type { Variable } from "./statements.ts";
import type { TypeNode } from "./types.ts";

export interface FromClause extends NodeBase<"fromClause"> {
  readonly type: TypeNode | undefined;
  readonly variable: Variable;
  readonly source: Expression;
}

export interface JoinClause extends NodeBase<"joinClause"> {
  readonly type: TypeNode | undefined;
  readonly variable: Variable;
  readonly source: Expression;
  readonly leftKey: Expression;
  readonly rightKey: Expression;
  readonly into: Variable | undefined;
}

export interface LetClause extends NodeBase<"letClause"> {
  readonly variable: Variable;
  readonly value: Expression;
}

export interface WhereClause extends NodeBase<"whereClause"> {
  readonly condition: Expression;
}

export interface OrderByClause extends NodeBase<"orderByClause"> {
  readonly keys: readonly Expression[];
}

export interface SelectClause extends NodeBase<"selectClause"> {
  readonly value: Expression;
}

export interface GroupClause extends NodeBase<"groupClause"> {
  readonly value: Expression;
  readonly key: Expression;
}

/** The `into g` that continues a query after `select` or `group`. */
export interface IntoClause extends NodeBase<"intoClause"> {
  readonly variable: Variable;
}

export type QueryClause =
  | FromClause
  | JoinClause
  | LetClause
  | WhereClause
  | OrderByClause
  | SelectClause
  | GroupClause
  | IntoClause;
