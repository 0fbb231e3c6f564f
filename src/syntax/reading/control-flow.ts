import type {
  CatchClause,
  Expression,
  Statement,
  SwitchLabel,
  SwitchSection,
} from "../nodes/index.ts";
import { readDeclared } from "./arguments.ts";
import { atDeclaredVariables, readLocalDeclaration } from "./locals.ts";
import { readExpression } from "./operators.ts";
import { readBareVariable, readPattern } from "./patterns.ts";
import { NONE, type Reader, SYNTAX_ERROR } from "./reader.ts";
import { readBlock, readStatement } from "./statements.ts";
import { atScoped, readResultType, readType } from "./types.ts";

export function readIf(reader: Reader): Statement {
  return reader.node("if", reader.next().start, {
    condition: reader.parenthesized(readExpression),
    whenTrue: readStatement(reader),
    whenFalse: reader.accept("else") ? readStatement(reader) : undefined,
  });
}

export function readDo(reader: Reader): Statement {
  const { start } = reader.next();
  const body = readStatement(reader);
  reader.expect("while");
  const condition = reader.parenthesized(readExpression);
  reader.expect(";");
  return reader.node("do", start, { condition, body });
}

export function readFor(reader: Reader): Statement {
  const { start } = reader.next();
  reader.expect("(");
  const declaration = atDeclaredVariables(reader) ? readLocalDeclaration(reader, false) : undefined;
  const initializers = declaration || reader.at(";") ? NONE : reader.separated(readExpression);
  reader.expect(";");
  const condition = reader.at(";") ? undefined : readExpression(reader);
  const updates = reader.list(";", ")", readExpression);
  const body = readStatement(reader);
  return reader.node("for", start, { declaration, initializers, condition, updates, body });
}

export function readForEach(reader: Reader): Statement {
  const { start } = reader;
  const isAwait = reader.acceptWord("await");
  reader.expect("foreach");
  reader.expect("(");
  const target = readLoopTarget(reader);
  reader.expect("in");
  const source = readExpression(reader);
  reader.expect(")");
  return reader.node("foreach", start, { isAwait, target, source, body: readStatement(reader) });
}

function readLoopTarget(reader: Reader): Expression {
  const { start } = reader;
  if (reader.at("(") && reader.after(reader.token).kind === "in") return readExpression(reader);
  if (atScoped(reader)) reader.next();
  return readDeclared(reader, readResultType(reader), start);
}

export function readUsing(reader: Reader): Statement {
  const { start } = reader;
  const distance = reader.at("using") ? 1 : 2;
  if (reader.peek(distance).kind !== "(") return readLocalDeclaration(reader, true);
  const isAwait = reader.acceptWord("await");
  reader.expect("using");
  const resource = reader.parenthesized(() =>
    atDeclaredVariables(reader) ? readLocalDeclaration(reader, false) : readExpression(reader),
  );
  return reader.node("using", start, { isAwait, resource, body: readStatement(reader) });
}

export function readSwitch(reader: Reader): Statement {
  const { start } = reader.next();
  const subject = readSwitchSubject(reader);
  const { partner } = reader.expect("{");
  const sections: SwitchSection[] = [];
  while (reader.index < partner) sections.push(readSwitchSection(reader));
  if (reader.index !== partner) throw SYNTAX_ERROR;
  reader.next();
  return reader.node("switch", start, { subject, sections });
}

/** In `switch (a, b)` the parentheses are the tuple's. */
function readSwitchSubject(reader: Reader): Expression {
  const { partner } = reader.token;
  for (let index = reader.index + 1; index < partner; index++) {
    const token = reader.peek(index - reader.index);
    if (token.kind === ",") return readExpression(reader);
    index = Math.max(index, token.partner);
  }
  return reader.parenthesized(readExpression);
}

function readSwitchSection(reader: Reader): SwitchSection {
  const { start } = reader;
  const labels = [readSwitchLabel(reader)];
  while (atSwitchLabel(reader)) labels.push(readSwitchLabel(reader));
  const statements: Statement[] = [];
  while (!atSwitchLabel(reader) && !reader.at("}")) statements.push(readStatement(reader));
  return reader.node("switchSection", start, { labels, statements });
}

function atSwitchLabel(reader: Reader): boolean {
  return reader.at("case") || (reader.at("default") && reader.peek().kind === ":");
}

function readSwitchLabel(reader: Reader): SwitchLabel {
  if (!atSwitchLabel(reader)) throw SYNTAX_ERROR;
  const { kind, start } = reader.next();
  const pattern = kind === "case" ? readPattern(reader) : undefined;
  const guard = reader.acceptWord("when") ? readExpression(reader) : undefined;
  reader.expect(":");
  return reader.node("switchLabel", start, { pattern, guard });
}

export function readTry(reader: Reader): Statement {
  const { start } = reader.next();
  const body = readBlock(reader);
  const catches: CatchClause[] = [];
  while (reader.at("catch")) catches.push(readCatch(reader));
  const finallyBlock = reader.accept("finally") ? readBlock(reader) : undefined;
  return reader.node("try", start, { body, catches, finallyBlock });
}

function readCatch(reader: Reader): CatchClause {
  const { start } = reader.next();
  const type = reader.accept("(") ? readType(reader) : undefined;
  const variable = type && reader.at("<name>") ? readBareVariable(reader) : undefined;
  if (type) reader.expect(")");
  const filter = reader.acceptWord("when") ? reader.parenthesized(readExpression) : undefined;
  return reader.node("catch", start, { type, variable, filter, body: readBlock(reader) });
}
