import type { Expression } from "../nodes/index.ts";
import { readTupleElement, tryDeconstruction } from "./arguments.ts";
import { readCollection, readCreation } from "./creations.ts";
import { readLambda } from "./lambdas.ts";
import { readInterpolatedString, readLiteral } from "./literals.ts";
import { readExpression } from "./operators.ts";
import { marked, readTypeArgumentsOfName } from "./postfixes.ts";
import { atQuery, readQuery } from "./queries.ts";
import { type Reader, SYNTAX_ERROR } from "./reader.ts";
import { atTypeKeyword, readAlias, readType, readTypeKeyword } from "./types.ts";

export function readPrimary(reader: Reader): Expression {
  const { kind } = reader.token;
  switch (kind) {
    case "<name>":
      return readNameOrContextual(reader);
    case "<string>":
    case "<number>":
    case "<char>":
    case "null":
    case "true":
    case "false":
      return readLiteral(reader);
    case "new":
    case "stackalloc":
      return readCreation(reader);
    case "(":
      return readParenthesizedOrTuple(reader);
    case "[":
      return readCollection(reader);
    case "$start":
      return readInterpolatedString(reader);
    case "static":
    case "delegate":
      return readLambda(reader);
    default:
      return atTypeKeyword(reader) ? readTypeExpression(reader) : readKeywordForm(reader);
  }
}

function readKeywordForm(reader: Reader): Expression {
  const { kind, start } = reader.next();
  switch (kind) {
    case "this":
    case "base":
      return reader.expression(kind, start, {});
    case "typeof":
    case "sizeof":
      return reader.expression(kind, start, { type: reader.parenthesized(readType) });
    case "default":
      return reader.expression(kind, start, {
        type: reader.at("(") ? reader.parenthesized(readType) : undefined,
      });
    case "checked":
    case "unchecked":
      return reader.expression("checkedExpression", start, {
        operand: reader.parenthesized(readExpression),
        isChecked: kind === "checked",
      });
    default:
      if (!kind.startsWith("__")) throw SYNTAX_ERROR;
      if (reader.at("(") && reader.token.partner > 0) reader.moveTo(reader.token.partner + 1);
      return reader.expression("opaqueExpression", start, {});
  }
}

function readTypeExpression(reader: Reader): Expression {
  if (reader.peek().kind !== ".") throw SYNTAX_ERROR;
  return reader.expression("typeExpression", reader.start, { type: readTypeKeyword(reader) });
}

function readNameOrContextual(reader: Reader): Expression {
  const { start } = reader;
  const next = reader.peek();
  if (next.kind === "(") {
    const special = tryNameof(reader) ?? tryDeconstruction(reader);
    if (special) return special;
  } else if (next.kind === "." && atTypeKeyword(reader)) return readTypeExpression(reader);
  else if (next.kind === "delegate" && reader.atWord("async")) return readLambda(reader);
  if (atQuery(reader)) return readQuery(reader);

  const alias = readAlias(reader);
  const name = reader.next().text;
  const typeArguments = readTypeArgumentsOfName(reader);
  return reader.expression("name", start, { alias, name, typeArguments });
}

function tryNameof(reader: Reader): Expression | undefined {
  const { start } = reader;
  if (!reader.acceptWord("nameof")) return undefined;
  return reader.expression("nameof", start, { operand: reader.parenthesized(readExpression) });
}

function readParenthesizedOrTuple(reader: Reader): Expression {
  const { start } = reader.next();
  const first = readTupleElement(reader, true);
  if (first.name === undefined && reader.accept(")")) {
    return marked(first.value, "isParenthesized", start, reader.end);
  }
  reader.expect(",");
  const elements = [first, ...reader.separated(() => readTupleElement(reader, false))];
  reader.expect(")");
  return reader.expression("tuple", start, { elements });
}
