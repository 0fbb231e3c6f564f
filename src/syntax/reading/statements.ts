import { outline } from "../grammar/outline.ts";
import type { Block, Expression, Statement } from "../nodes/index.ts";
import {
  readDo,
  readFor,
  readForEach,
  readIf,
  readSwitch,
  readTry,
  readUsing,
} from "./control-flow.ts";
import { readLocalDeclaration, readLocalFunction } from "./locals.ts";
import { atAwait, readExpression } from "./operators.ts";
import { type Reader, SYNTAX_ERROR } from "./reader.ts";

export function readBlock(reader: Reader): Block {
  const { start, partner, isOutlined } = reader.expect("{");
  if (partner < 0) throw SYNTAX_ERROR;
  if (!isOutlined) {
    const range = { from: reader.index, to: partner };
    outline(
      reader.tokens,
      { ...range, context: "statements", omitsBodies: false },
      reader.deadline,
    );
  }
  const statements: Statement[] = [];
  while (reader.index < partner) statements.push(readStatement(reader));
  if (reader.index > partner) throw SYNTAX_ERROR;
  reader.next();
  return reader.node("block", start, { statements });
}

export function readStatement(reader: Reader): Statement {
  reader.descend();
  const statement = reader.at("<name>") ? tryContextual(reader) : tryKeywordStatement(reader);
  return reader.ascend(statement ?? readOutlined(reader));
}

/** A declaration and an expression can start alike; the grammar has told them apart. */
function readOutlined(reader: Reader): Statement {
  const { start, construct } = reader.token;
  // The grammar takes `await x;` and `var (a, b) = c;` for declarations of a variable.
  const isExpression = atAwait(reader) || (reader.atWord("var") && reader.peek().kind === "(");
  if (!isExpression && construct === "localDeclaration") return readLocalDeclaration(reader, true);
  if (!isExpression && construct === "localFunction") return readLocalFunction(reader);
  return reader.node("expressionStatement", start, { expression: readTerminated(reader) });
}

function tryKeywordStatement(reader: Reader): Statement | undefined {
  const { kind, start } = reader.token;
  switch (kind) {
    case "{":
      return readBlock(reader);
    case "if":
      return readIf(reader);
    case "return":
    case "throw":
      reader.next();
      return reader.node(kind, start, {
        value: reader.accept(";") ? undefined : readTerminated(reader),
      });
    case "foreach":
      return readForEach(reader);
    case "for":
      return readFor(reader);
    case "do":
      return readDo(reader);
    case "switch":
      return readSwitch(reader);
    case "try":
      return readTry(reader);
    case "using":
      return readUsing(reader);
    case "goto":
      return readGoto(reader);
    case "break":
    case "continue":
      reader.next();
      reader.expect(";");
      return reader.node(kind, start, {});
    case ";":
      reader.next();
      return reader.node("empty", start, {});
    default:
      return tryHeadedStatement(reader);
  }
}

/** A keyword, perhaps something in parentheses, and a body. */
function tryHeadedStatement(reader: Reader): Statement | undefined {
  const { kind, start } = reader.token;
  switch (kind) {
    case "while":
      reader.next();
      return reader.node(kind, start, {
        condition: reader.parenthesized(readExpression),
        body: readStatement(reader),
      });
    case "lock":
      reader.next();
      return reader.node(kind, start, {
        subject: reader.parenthesized(readExpression),
        body: readStatement(reader),
      });
    case "fixed":
      reader.next();
      return reader.node(kind, start, {
        declaration: reader.parenthesized(() => readLocalDeclaration(reader, false)),
        body: readStatement(reader),
      });
    case "checked":
    case "unchecked":
    case "unsafe":
      if (reader.peek().kind !== "{") return undefined;
      reader.next();
      return reader.node("contextBlock", start, { keyword: kind, body: readBlock(reader) });
    default:
      return undefined;
  }
}

function tryContextual(reader: Reader): Statement | undefined {
  const { text: label, start } = reader.token;
  const next = reader.peek().kind;
  if (next === "foreach") return readForEach(reader);
  if (next === "using") return readUsing(reader);
  if (next === ":") {
    reader.moveTo(reader.index + 2);
    return reader.node("labeled", start, { label, body: readStatement(reader) });
  }
  if ((next !== "return" && next !== "break") || !reader.acceptWord("yield")) return undefined;
  reader.next();
  if (next === "return") {
    return reader.node("yieldReturn", start, { value: readTerminated(reader) });
  }
  reader.expect(";");
  return reader.node("yieldBreak", start, {});
}

function readGoto(reader: Reader): Statement {
  const { start } = reader.next();
  const caseValue = reader.accept("case") ? readExpression(reader) : undefined;
  const label = caseValue || reader.accept("default") ? undefined : reader.name().name;
  reader.expect(";");
  return reader.node("goto", start, { label, caseValue });
}

function readTerminated(reader: Reader): Expression {
  const expression = readExpression(reader);
  reader.expect(";");
  return expression;
}
