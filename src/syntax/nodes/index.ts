import type {
  Accessor,
  ConstructorDeclaration,
  DeclarationPart,
  FinalizerDeclaration,
  LocalFunction,
  Member,
  MethodDeclaration,
  NamespaceMember,
  OperatorDeclaration,
  TopLevelProgram,
} from "./declarations.ts";
import type { Expression, ExpressionPart, Lambda } from "./expressions.ts";
import type { Designation, Pattern, Subpattern } from "./patterns.ts";
import type { QueryClause } from "./queries.ts";
import type { Statement, StatementPart } from "./statements.ts";
import type { TypeNode } from "./types.ts";

export type * from "./base.ts";
export type * from "./declarations.ts";
export type * from "./expressions.ts";
export type * from "./patterns.ts";
export type * from "./queries.ts";
export type * from "./statements.ts";
export type * from "./types.ts";

export type Node =
  | NamespaceMember
  | Member
  | DeclarationPart
  | Statement
  | StatementPart
  | Expression
  | ExpressionPart
  | QueryClause
  | Pattern
  | Subpattern
  | Designation
  | TypeNode;

export type NodeKind = Node["kind"];

export type NodeOf<Kind extends NodeKind> = Extract<Node, { kind: Kind }>;

/** Whatever has a body that runs on its own. */
export type FunctionNode =
  | MethodDeclaration
  | OperatorDeclaration
  | ConstructorDeclaration
  | FinalizerDeclaration
  | Accessor
  | LocalFunction
  | Lambda
  | TopLevelProgram;
