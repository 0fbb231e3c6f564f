import type { Modifier, Named, NodeBase } from "./base.ts";
import type { LocalFunction } from "./declarations.ts";
import type { Expression } from "./expressions.ts";
import type { Pattern } from "./patterns.ts";
import type { TypeNode } from "./types.ts";

/** The declaration of one local, field, field-like event or range variable. */
export interface Variable extends NodeBase<"variable">, Named {
  /** The `16` of `fixed byte data[16];`. */
  readonly bufferLength: Expression | undefined;
  readonly initializer: Expression | undefined;
}

export interface Block extends NodeBase<"block"> {
  readonly statements: readonly Statement[];
}

/** Also the head of a `for`, `using` or `fixed`. Modifiers include `const`, `using` and `await`. */
export interface LocalDeclaration extends NodeBase<"localDeclaration"> {
  readonly modifiers: readonly Modifier[];
  readonly type: TypeNode;
  readonly variables: readonly Variable[];
}

export interface ExpressionStatement extends NodeBase<"expressionStatement"> {
  readonly expression: Expression;
}

export interface IfStatement extends NodeBase<"if"> {
  readonly condition: Expression;
  readonly whenTrue: Statement;
  readonly whenFalse: Statement | undefined;
}

export interface ConditionLoop<Kind extends "while" | "do"> extends NodeBase<Kind> {
  readonly condition: Expression;
  readonly body: Statement;
}

export interface ForStatement extends NodeBase<"for"> {
  readonly declaration: LocalDeclaration | undefined;
  readonly initializers: readonly Expression[];
  readonly condition: Expression | undefined;
  readonly updates: readonly Expression[];
  readonly body: Statement;
}

export interface ForEachStatement extends NodeBase<"foreach"> {
  readonly isAwait: boolean;
  /** A `declarationExpression` (`var x`, `var (a, b)`) or a `tuple` of them. */
  readonly target: Expression;
  readonly source: Expression;
  readonly body: Statement;
}

export interface SwitchStatement extends NodeBase<"switch"> {
  readonly subject: Expression;
  readonly sections: readonly SwitchSection[];
}

/** Labels that share their statements are one section. */
export interface SwitchSection extends NodeBase<"switchSection"> {
  readonly labels: readonly SwitchLabel[];
  readonly statements: readonly Statement[];
}

export interface SwitchLabel extends NodeBase<"switchLabel"> {
  /** Undefined for `default:`. */
  readonly pattern: Pattern | undefined;
  readonly guard: Expression | undefined;
}

export interface TryStatement extends NodeBase<"try"> {
  readonly body: Block;
  readonly catches: readonly CatchClause[];
  readonly finallyBlock: Block | undefined;
}

export interface CatchClause extends NodeBase<"catch"> {
  readonly type: TypeNode | undefined;
  readonly variable: Variable | undefined;
  readonly filter: Expression | undefined;
  readonly body: Block;
}

export interface UsingStatement extends NodeBase<"using"> {
  readonly isAwait: boolean;
  readonly resource: LocalDeclaration | Expression;
  readonly body: Statement;
}

export interface LockStatement extends NodeBase<"lock"> {
  readonly subject: Expression;
  readonly body: Statement;
}

export interface FixedStatement extends NodeBase<"fixed"> {
  readonly declaration: LocalDeclaration;
  readonly body: Statement;
}

export interface ContextBlock extends NodeBase<"contextBlock"> {
  readonly keyword: "checked" | "unchecked" | "unsafe";
  readonly body: Block;
}

export interface LeavingStatement<Kind extends "return" | "throw"> extends NodeBase<Kind> {
  readonly value: Expression | undefined;
}

export interface YieldReturn extends NodeBase<"yieldReturn"> {
  readonly value: Expression;
}

/** `goto label`, `goto case value`, or with neither, `goto default`. */
export interface GotoStatement extends NodeBase<"goto"> {
  readonly label: string | undefined;
  readonly caseValue: Expression | undefined;
}

export interface LabeledStatement extends NodeBase<"labeled"> {
  readonly label: string;
  readonly body: Statement;
}

export type Loop = ConditionLoop<"while"> | ConditionLoop<"do"> | ForStatement | ForEachStatement;

export type Statement =
  | Block
  | LocalDeclaration
  | LocalFunction
  | ExpressionStatement
  | IfStatement
  | Loop
  | SwitchStatement
  | TryStatement
  | UsingStatement
  | LockStatement
  | FixedStatement
  | ContextBlock
  | LeavingStatement<"return">
  | LeavingStatement<"throw">
  | YieldReturn
  | GotoStatement
  | LabeledStatement
  | NodeBase<"yieldBreak">
  | NodeBase<"break">
  | NodeBase<"continue">
  | NodeBase<"empty">;

export type StatementPart = Variable | SwitchSection | SwitchLabel | CatchClause;
