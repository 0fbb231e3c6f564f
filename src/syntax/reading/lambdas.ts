import { setOf } from "../lexing/token.ts";
import { TYPE_KEYWORDS } from "../lexing/vocabulary.ts";
import type { Lambda, Modifier, Parameter } from "../nodes/index.ts";
import { isColonAhead } from "./lookahead.ts";
import { readExpression } from "./operators.ts";
import { NONE, type Reader } from "./reader.ts";
import { readAttributes, readModifier, readParameters } from "./signatures.ts";
import { readBlock } from "./statements.ts";
import { readResultType, tryType } from "./types.ts";

const RESULT_TYPE_PARTS = new Set([...TYPE_KEYWORDS, ...setOf("<name> . :: < > , ? [ ] *")]);
const RESULT_TYPE_TOKEN_LIMIT = 32;

/** An anonymous method is not meant: it is a primary expression. */
export function atLambda(reader: Reader): boolean {
  const { index } = reader;
  while (reader.at("[") && reader.token.partner > 0) reader.moveTo(reader.token.partner + 1);
  while (atLambdaModifier(reader)) reader.next();
  const isLambda = atLambdaParameters(reader) || atResultType(reader);
  reader.moveTo(index);
  return isLambda;
}

function atLambdaModifier(reader: Reader): boolean {
  return reader.at("static") || (reader.atWord("async") && reader.peek().kind !== "=>");
}

function atLambdaParameters(reader: Reader): boolean {
  if (reader.at("<name>")) return reader.peek().kind === "=>";
  return reader.at("(") && reader.after(reader.token).kind === "=>";
}

/** `int (x) => x`. Every expression is asked this, so a cheap look for the arrow comes first. */
function atResultType(reader: Reader): boolean {
  if (reader.accept("ref")) reader.accept("readonly");
  let ahead = reader.at("(") ? Math.max(reader.token.partner - reader.index, 0) + 1 : 0;
  const limit = ahead + RESULT_TYPE_TOKEN_LIMIT;
  while (ahead < limit && RESULT_TYPE_PARTS.has(reader.peek(ahead).kind)) ahead++;
  const opener = reader.peek(ahead);
  if (opener.kind !== "(" || reader.after(opener).kind !== "=>") return false;

  const type = tryType(reader);
  if (!type || reader.token !== opener) return false;
  // `c ? (x) => a : b` is a conditional.
  return type.kind !== "nullableType" || !isColonAhead(reader, reader.index);
}

export function readLambda(reader: Reader): Lambda {
  reader.descend();
  const { start } = reader;
  const attributes = readAttributes(reader);
  const modifiers: Modifier[] = [];
  while (atLambdaModifier(reader)) modifiers.push(readModifier(reader));
  const rest = reader.accept("delegate") ? readAnonymousMethod(reader) : readArrowFunction(reader);
  return reader.ascend(reader.expression("lambda", start, { attributes, modifiers, ...rest }));
}

function readAnonymousMethod(reader: Reader) {
  const omitsParameters = !reader.at("(");
  const parameters = omitsParameters ? NONE : readParameters(reader);
  return { returnType: undefined, parameters, omitsParameters, body: readBlock(reader) };
}

function readArrowFunction(reader: Reader) {
  const returnType = atLambdaParameters(reader) ? undefined : readResultType(reader);
  const parameters = reader.at("(") ? readParameters(reader) : [readLoneParameter(reader)];
  reader.expect("=>");
  const body = reader.at("{") ? readBlock(reader) : readExpression(reader);
  return { returnType, parameters, omitsParameters: false, body };
}

function readLoneParameter(reader: Reader): Parameter {
  const { name, nameSpan } = reader.name();
  return reader.node("parameter", nameSpan.start, {
    attributes: NONE,
    modifiers: NONE,
    type: undefined,
    name,
    nameSpan,
    defaultValue: undefined,
  });
}
