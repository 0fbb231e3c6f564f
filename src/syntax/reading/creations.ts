import type {
  ArrayInitializer,
  Expression,
  ObjectInitializer,
  Spread,
  TypeNode,
} from "../nodes/index.ts";
import {
  readArguments,
  readBareValue,
  readBracketedArguments,
  readNamedValue,
} from "./arguments.ts";
import { readExpression } from "./operators.ts";
import { NONE, type Reader, SYNTAX_ERROR } from "./reader.ts";
import { atRank, readRank, readType, withRanks } from "./types.ts";

/** Whatever starts with `new` or `stackalloc`. */
export function readCreation(reader: Reader): Expression {
  const { kind, start } = reader.next();
  if (reader.at("{")) {
    const members = reader.list("{", "}", readNamedValue);
    return reader.expression("anonymousObject", start, { members });
  }
  const type = atCreatedType(reader) ? readType(reader, "creation") : undefined;
  if (reader.at("[")) return readArrayCreation(reader, type, start, kind === "stackalloc");

  if (!reader.at("(") && !reader.at("{")) throw SYNTAX_ERROR;
  const args = reader.at("(") ? readArguments(reader) : NONE;
  const initializer = reader.at("{") ? readObjectInitializer(reader) : undefined;
  return reader.expression("objectCreation", start, { type, args, initializer });
}

/** The parentheses of `new (int, int)[3]` are a type; those of `new(1, 2)` are arguments. */
function atCreatedType(reader: Reader): boolean {
  if (!reader.at("(")) return !reader.at("[");
  const { partner } = reader.token;
  const next = reader.after(reader.token).kind;
  return next === "[" || (next === "?" && reader.tokens[partner + 2]?.kind === "[");
}

function readArrayCreation(
  reader: Reader,
  core: TypeNode | undefined,
  start: number,
  isStackalloc: boolean,
): Expression {
  const sizes = atRank(reader) ? NONE : reader.list("[", "]", readExpression);
  const rank = sizes.length || readRank(reader);
  const elementType = core && withRanks(reader, core, core.start);
  const initializer = reader.at("{") ? readArrayInitializer(reader) : undefined;
  const fields = { elementType, rank, sizes, initializer, isStackalloc };
  return reader.expression("arrayCreation", start, fields);
}

/** What follows the `=` of a variable: an expression, or the braces of an array. */
export function readInitialValue(reader: Reader): Expression {
  return reader.at("{") ? readArrayInitializer(reader) : readExpression(reader);
}

function readArrayInitializer(reader: Reader): ArrayInitializer {
  reader.descend();
  const { start } = reader;
  const elements = reader.list("{", "}", readInitialValue);
  return reader.ascend(reader.expression("arrayInitializer", start, { elements }));
}

export function readObjectInitializer(reader: Reader): ObjectInitializer {
  reader.descend();
  const { start } = reader;
  const entries = reader.list("{", "}", readEntry);
  return reader.ascend(reader.node("objectInitializer", start, { entries }));
}

function readEntry(reader: Reader): ObjectInitializer["entries"][number] {
  const { start } = reader;
  if (reader.at("<name>") && reader.peek().kind === "=") {
    const { name, nameSpan } = reader.name();
    return reader.node("memberInitializer", start, { name, nameSpan, value: readValue(reader) });
  }
  if (reader.at("[") && reader.after(reader.token).kind === "=") {
    const args = readBracketedArguments(reader);
    return reader.node("indexInitializer", start, { args, value: readValue(reader) });
  }
  const args = reader.at("{") ? reader.list("{", "}", readBareValue) : [readBareValue(reader)];
  return reader.node("addInitializer", start, { args });
}

function readValue(reader: Reader): Expression | ObjectInitializer {
  reader.expect("=");
  return reader.at("{") ? readObjectInitializer(reader) : readExpression(reader);
}

export function readCollection(reader: Reader): Expression {
  const { start } = reader;
  return reader.expression("collection", start, { elements: reader.list("[", "]", readElement) });
}

function readElement(reader: Reader): Expression | Spread {
  const { start } = reader;
  if (!reader.accept("..")) return readExpression(reader);
  return reader.node("spread", start, { operand: readExpression(reader) });
}
