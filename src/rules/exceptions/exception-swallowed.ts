import { defineRule } from "../../engine/rule.ts";
import { isAssertion } from "../../semantics/facts/intent/assertions.ts";
import { isCleanup, looksBestEffort } from "../../semantics/facts/intent/best-effort.ts";
import { ownNodesOf } from "../../semantics/facts/members/bodies.ts";
import { catchesEverything } from "../../semantics/facts/members/catching.ts";
import { isInTestCode } from "../../semantics/facts/intent/test-code.ts";
import type { Model } from "../../semantics/model.ts";
import { positionOf } from "../../syntax/lines.ts";
import type { CatchClause, Node, TryStatement } from "../../syntax/nodes/index.ts";
import type { SourceFile } from "../../syntax/source-file.ts";

/** Around so much code, the `catch` cannot be there for one expected failure. */
const STATEMENTS_OF_A_BLANKET = 5;

export const exceptionSwallowed = defineRule({
  id: "exception-swallowed",
  family: "exceptions",
  level: "warning",
  summary:
    "An empty `catch` of every exception hides bugs along with the failure that was expected.",
  equivalents: [
    "CA1031",
    "S2221",
    "S2486",
    "RCS1075",
    "EmptyGeneralCatchClause",
    "cs/empty-catch-block",
  ],
  on: {
    catch(clause, { model, file, report }) {
      const statement = clause.parent;
      const isEmpty = clause.body.statements.every(({ kind }) => kind === "empty");
      if (statement?.kind !== "try" || !isEmpty) return;
      if (!catchesEverything(model, clause) || isExplained(file, statement, clause)) return;
      if (isCleanup(statement)) return;

      report({
        at: clause,
        isOftenMeant: !looksCareless(model, statement, clause),
        message:
          "This discards every exception without a trace, bugs included, and goes on as if the `try` had finished. Catch the type that you expect, log it, or say in a comment why it cannot matter.",
      });
    },
  },
});

/** By a comment in it, just before it or at the end of its line, or by code under an `#if`. */
function isExplained(file: SourceFile, statement: TryStatement, clause: CatchClause): boolean {
  const previous = statement.catches[statement.catches.indexOf(clause) - 1];
  // A comment at the end of another clause's line is about that one.
  const from = previous ? Math.min(endOfLine(file, previous), clause.start) : statement.body.end;
  const to = endOfLine(file, clause);
  return [...file.comments, ...file.droppedBranches].some(
    ({ start }) => start >= from && start < to,
  );
}

function endOfLine(file: SourceFile, { end }: Node): number {
  return file.lineStarts[positionOf(file, end).line] ?? file.text.length;
}

/** An empty `catch` is written on purpose, so it takes a further sign to make it a likely mistake. */
function looksCareless(model: Model, statement: TryStatement, clause: CatchClause): boolean {
  const work = ownNodesOf(statement.body, "expressionStatement", "localDeclaration");
  // It hides the failure of a test.
  if (ownNodesOf(statement.body, "call").some(isAssertion)) return true;
  if (looksBestEffort(model, statement) || isInTestCode(model, statement)) return false;
  return clause.variable !== undefined || work.length >= STATEMENTS_OF_A_BLANKET;
}
