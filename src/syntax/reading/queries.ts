import type { Expression, QueryClause, TypeNode, Variable } from "../nodes/index.ts";
import { readExpression } from "./operators.ts";
import { readBareVariable } from "./patterns.ts";
import { type Reader, SYNTAX_ERROR } from "./reader.ts";
import { readType, tryType } from "./types.ts";

export function atQuery(reader: Reader): boolean {
  if (!reader.atWord("from")) return false;
  const { index } = reader;
  reader.next();
  const isQuery = atRangeVariable(reader) || (!!tryType(reader) && atRangeVariable(reader));
  reader.moveTo(index);
  return isQuery;
}

function atRangeVariable(reader: Reader): boolean {
  return reader.at("<name>") && reader.peek().kind === "in";
}

export function readQuery(reader: Reader): Expression {
  const { start, isInQuery } = reader;
  reader.isInQuery = true;
  const clauses: QueryClause[] = [];
  for (let isComplete = false; !isComplete || reader.atWord("into");) {
    const clause = readClause(reader);
    clauses.push(clause);
    isComplete = clause.kind === "selectClause" || clause.kind === "groupClause";
  }
  reader.isInQuery = isInQuery;
  return reader.expression("query", start, { clauses });
}

function readClause(reader: Reader): QueryClause {
  const { text, start } = reader.expect("<name>");
  switch (text) {
    case "from":
      return reader.node("fromClause", start, readRange(reader));
    case "join":
      return reader.node("joinClause", start, {
        ...readRange(reader),
        leftKey: readAfterWord(reader, "on"),
        rightKey: readAfterWord(reader, "equals"),
        into: reader.acceptWord("into") ? readBareVariable(reader) : undefined,
      });
    case "let": {
      const variable = readBareVariable(reader);
      reader.expect("=");
      return reader.node("letClause", start, { variable, value: readExpression(reader) });
    }
    case "where":
      return reader.node("whereClause", start, { condition: readExpression(reader) });
    case "orderby":
      return reader.node("orderByClause", start, { keys: reader.separated(readOrdering) });
    case "select":
      return reader.node("selectClause", start, { value: readExpression(reader) });
    case "group":
      return reader.node("groupClause", start, {
        value: readExpression(reader),
        key: readAfterWord(reader, "by"),
      });
    case "into":
      return reader.node("intoClause", start, { variable: readBareVariable(reader) });
    default:
      throw SYNTAX_ERROR;
  }
}

function readRange(reader: Reader): {
  type: TypeNode | undefined;
  variable: Variable;
  source: Expression;
} {
  const type = atRangeVariable(reader) ? undefined : readType(reader);
  const variable = readBareVariable(reader);
  reader.expect("in");
  return { type, variable, source: readExpression(reader) };
}

function readAfterWord(reader: Reader, word: string): Expression {
  reader.expectWord(word);
  return readExpression(reader);
}

function readOrdering(reader: Reader): Expression {
  const key = readExpression(reader);
  if (!reader.acceptWord("ascending")) reader.acceptWord("descending");
  return key;
}
