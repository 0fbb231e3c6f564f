import { ACCESS_MODIFIERS } from "../lexing/vocabulary.ts";
import type { Body, LocalDeclaration, LocalFunction, Modifier, Variable } from "../nodes/index.ts";
import { readBracketedArguments } from "./arguments.ts";
import { readInitialValue } from "./creations.ts";
import { atAwait, readExpression } from "./operators.ts";
import { type Reader, SYNTAX_ERROR } from "./reader.ts";
import {
  readConstraints,
  readHead,
  readModifier,
  readParameters,
  readTypeParameters,
} from "./signatures.ts";
import { readBlock } from "./statements.ts";
import { atScoped, readResultType, tryType } from "./types.ts";

/** Whether the head of a `for` or `using` declares variables. */
export function atDeclaredVariables(reader: Reader): boolean {
  if (reader.at("ref") || atScoped(reader)) return true;
  if (atAwait(reader)) return false;
  const { index } = reader;
  const isDeclaration =
    !!tryType(reader) && reader.at("<name>") && /^[=,;)]$/.test(reader.peek().kind);
  reader.moveTo(index);
  return isDeclaration;
}

/** A statement's span takes in its semicolon; the head of a `for` has none. */
export function readLocalDeclaration(reader: Reader, isStatement: boolean): LocalDeclaration {
  const { start } = reader;
  const modifiers: Modifier[] = [];
  while (reader.at("const") || reader.at("using") || atAwaitUsing(reader) || atScoped(reader)) {
    modifiers.push(readModifier(reader));
  }
  const type = readResultType(reader);
  const variables = reader.separated(readVariable);
  if (isStatement) reader.expect(";");
  return reader.node("localDeclaration", start, { modifiers, type, variables });
}

function atAwaitUsing(reader: Reader): boolean {
  return reader.atWord("await") && reader.peek().kind === "using";
}

export function readVariable(reader: Reader): Variable {
  const { name, nameSpan } = reader.name();
  const bufferLength = reader.at("[") ? readBracketedArguments(reader)[0]?.value : undefined;
  const initializer = reader.accept("=") ? readInitialValue(reader) : undefined;
  return reader.node("variable", nameSpan.start, { name, nameSpan, bufferLength, initializer });
}

export function readLocalFunction(reader: Reader): LocalFunction {
  const { start, attributes, modifiers } = readHead(reader);
  // A method that a misplaced brace has left among statements.
  if (modifiers.some(({ keyword }) => ACCESS_MODIFIERS.has(keyword))) throw SYNTAX_ERROR;
  const returnType = readResultType(reader);
  const named = reader.name();
  const signature = readSignature(reader);
  const fields = { attributes, modifiers, returnType, ...named, ...signature };
  return reader.node("localFunction", start, { ...fields, body: readBody(reader) });
}

/** All between a function's name and its body. */
export function readSignature(reader: Reader) {
  const typeParameters = readTypeParameters(reader);
  const parameters = readParameters(reader);
  readConstraints(reader, typeParameters);
  return { typeParameters, parameters };
}

export function readBody(reader: Reader): Body {
  if (reader.at("{")) return readBlock(reader);
  const body = reader.accept("=>") ? readExpression(reader) : undefined;
  reader.expect(";");
  return body;
}
