import { isWord, isWordOf, setOf } from "../lexing/token.ts";
import { CONTEXTUAL_MODIFIERS, KEYWORDS, MODIFIERS } from "../lexing/vocabulary.ts";
import type { Attribute, Modifier, Parameter, TypeParameterNode } from "../nodes/index.ts";
import { readNamedValue } from "./arguments.ts";
import { readExpression } from "./operators.ts";
import { NONE, type Reader, SYNTAX_ERROR, type Writable } from "./reader.ts";
import { atScoped, readType, tryNamedType } from "./types.ts";

/** What comes before the part that tells one declaration from another. */
export interface Head {
  readonly start: number;
  readonly attributes: readonly Attribute[];
  readonly modifiers: readonly Modifier[];
}

const PARAMETER_MODIFIERS = setOf("ref out in readonly params this");
const CONSTRAINT_KEYWORDS = setOf("class struct default new unmanaged notnull");
const AFTER_NAME = setOf("= ; , { =>");

export function readHead(reader: Reader): Head {
  const { start } = reader;
  const attributes = readAttributes(reader);
  const modifiers: Modifier[] = [];
  while (atModifier(reader)) modifiers.push(readModifier(reader));
  return { start, attributes, modifiers };
}

export function readModifier(reader: Reader): Modifier {
  const { text, start, end } = reader.next();
  return { keyword: text, start, end };
}

function atModifier(reader: Reader): boolean {
  const { token } = reader;
  const next = reader.peek();
  if (token.kind === "ref") return next.kind === "struct" || isWord(next, "partial");
  if (!isWordOf(token, CONTEXTUAL_MODIFIERS)) return MODIFIERS.has(token.kind);
  // In `file f;` the word is a type.
  if (next.kind === "<name>") return !AFTER_NAME.has(reader.peek(2).kind);
  return KEYWORDS.has(next.kind) || (next.kind === "(" && reader.after(next).kind !== "{");
}

export function readAttributes(reader: Reader): readonly Attribute[] {
  if (!reader.at("[")) return NONE;
  const attributes: Attribute[] = [];
  while (reader.at("[")) for (const attribute of readSection(reader)) attributes.push(attribute);
  return attributes;
}

/** One pair of brackets. */
export function readSection(reader: Reader): readonly Attribute[] {
  const target = reader.peek(2).kind === ":" ? reader.peek().text : undefined;
  if (target) reader.moveTo(reader.index + 2);
  return reader.list(target ? ":" : "[", "]", () => {
    const type = tryNamedType(reader);
    if (!type) throw SYNTAX_ERROR;
    const args = reader.at("(") ? reader.list("(", ")", readNamedValue) : NONE;
    return reader.node("attribute", type.start, { target, type, args });
  });
}

export function readParameters(reader: Reader): readonly Parameter[] {
  return reader.list("(", ")", readParameter);
}

export function readParameter(reader: Reader): Parameter {
  return readAnyParameter(reader, false);
}

/** The receiver of an extension block always has a type, and may have no name. */
export function readReceiver(reader: Reader): Parameter {
  return readAnyParameter(reader, true);
}

function readAnyParameter(reader: Reader, isReceiver: boolean): Parameter {
  const { start } = reader;
  const attributes = readAttributes(reader);
  const modifiers: Modifier[] = [];
  while (PARAMETER_MODIFIERS.has(reader.token.kind) || atScoped(reader)) {
    modifiers.push(readModifier(reader));
  }
  const isUntyped = !isReceiver && /^[,)]$/.test(reader.peek().kind);
  const type = isUntyped ? undefined : readType(reader);
  const { name, nameSpan } = readParameterName(reader, isReceiver);
  const defaultValue = reader.accept("=") ? readExpression(reader) : undefined;
  const fields = { attributes, modifiers, type, name, nameSpan, defaultValue };
  return reader.node("parameter", start, fields);
}

function readParameterName(reader: Reader, isOptional: boolean) {
  const isMissing = reader.accept("__arglist") || (isOptional && reader.at(")"));
  return isMissing ? { name: "", nameSpan: { start: reader.end, end: reader.end } } : reader.name();
}

export function readTypeParameters(reader: Reader): readonly TypeParameterNode[] {
  return reader.at("<") ? reader.list("<", ">", readTypeParameter) : NONE;
}

function readTypeParameter(reader: Reader): TypeParameterNode {
  const { start } = reader;
  readAttributes(reader);
  const { kind } = reader.token;
  const variance = kind === "in" || kind === "out" ? kind : undefined;
  if (variance) reader.next();
  const constraints = { constraintKeywords: NONE, constraintTypes: NONE };
  return reader.node("typeParameter", start, { ...reader.name(), variance, ...constraints });
}

/** Gives each `where` clause to the type parameter that it names. */
export function readConstraints(
  reader: Reader,
  typeParameters: readonly Writable<TypeParameterNode>[],
): void {
  while (reader.acceptWord("where")) {
    const { name } = reader.name();
    reader.expect(":");
    const constraints = reader.separated(readConstraint).filter((item) => item !== undefined);
    const owner = typeParameters.find((parameter) => parameter.name === name);
    if (!owner) throw SYNTAX_ERROR;
    owner.constraintKeywords = constraints.filter((item) => typeof item === "string");
    owner.constraintTypes = constraints.filter((item) => typeof item !== "string");
  }
}

/** `allows ref struct` lifts a restriction, so it gives nothing. */
function readConstraint(reader: Reader) {
  if (reader.atWord("allows") && reader.peek().kind === "ref") {
    reader.moveTo(reader.index + 2);
    reader.expect("struct");
    return undefined;
  }
  if (!CONSTRAINT_KEYWORDS.has(reader.token.text)) return readType(reader);
  const { text } = reader.next();
  if (reader.accept("(")) reader.expect(")");
  reader.accept("?");
  return text;
}
