import { isWord, setOf } from "../lexing/token.ts";
import { TYPE_KEYWORDS } from "../lexing/vocabulary.ts";
import type { NamedTypeNode, TypeNode } from "../nodes/index.ts";
import { canStartExpression, isConnective } from "./lookahead.ts";
import { NONE, type Reader, SYNTAX_ERROR } from "./reader.ts";

/**
 * In an `operand`, after `is` or `as`, a `?` or `*` may be an operator instead:
 * `x is T ? a : b`. After `new`, brackets may hold sizes.
 */
export type TypePosition = "declaration" | "operand" | "creation";

const BEFORE_POINTER_END = setOf(") , ; ] [ * >");

export function readType(reader: Reader, position: TypePosition = "declaration"): TypeNode {
  const type = tryType(reader, position);
  if (!type) throw SYNTAX_ERROR;
  return type;
}

/** Leaves the position where it was if no type starts here. */
export function tryType(
  reader: Reader,
  position: TypePosition = "declaration",
): TypeNode | undefined {
  const { index, start } = reader;
  reader.descend();
  const core = tryCoreType(reader);
  if (!core) reader.moveTo(index);
  return reader.ascend(core && withSuffixes(reader, core, start, position));
}

/** The type of a local, a parameter or a result, which may be `ref T` or `ref readonly T`. */
export function readResultType(reader: Reader): TypeNode {
  const { start } = reader;
  if (!reader.accept("ref")) return readType(reader);
  const isReadonly = reader.accept("readonly");
  return reader.node("refType", start, { element: readType(reader), isReadonly });
}

export function atTypeKeyword(reader: Reader): boolean {
  if (!reader.at("<name>")) return TYPE_KEYWORDS.has(reader.token.kind);
  return reader.atWord("nint") || reader.atWord("nuint");
}

export function readTypeKeyword(reader: Reader): TypeNode {
  return reader.node("predefinedType", reader.start, { keyword: reader.next().text });
}

function tryCoreType(reader: Reader): TypeNode | undefined {
  const { start } = reader;
  if (atTypeKeyword(reader)) return readTypeKeyword(reader);
  if (reader.at("(")) return tryTupleType(reader);
  if (reader.at("delegate")) return tryFunctionPointerType(reader);
  if (reader.atWord("var") && (reader.peek().kind === "<name>" || reader.peek().kind === "(")) {
    reader.next();
    return reader.node("implicitType", start, {});
  }
  return tryNamedType(reader);
}

export function tryNamedType(reader: Reader): NamedTypeNode | undefined {
  if (!reader.at("<name>")) return undefined;
  const { start } = reader;
  let alias = readAlias(reader);
  let qualifier: NamedTypeNode | undefined;
  for (;;) {
    const name = reader.next().text;
    const typeArguments = tryTypeArguments(reader) ?? NONE;
    qualifier = reader.node("namedType", start, { alias, qualifier, name, typeArguments });
    if (!reader.at(".") || reader.peek().kind !== "<name>") return qualifier;
    reader.next();
    alias = undefined;
  }
}

/** The `global` of `global::System`. */
export function readAlias(reader: Reader): string | undefined {
  if (reader.peek().kind !== "::" || reader.peek(2).kind !== "<name>") return undefined;
  const { text } = reader.next();
  reader.next();
  return text;
}

export function tryTypeArguments(reader: Reader): readonly TypeNode[] | undefined {
  const { index } = reader;
  if (!reader.accept("<")) return undefined;
  const isUnbound = reader.at(",") || reader.at(">");
  const types: TypeNode[] = [];
  do {
    const type = isUnbound ? reader.node("omittedType", reader.end, {}) : tryType(reader);
    if (!type) break;
    types.push(type);
    if (reader.accept(">")) return types;
  } while (reader.accept(","));
  reader.moveTo(index);
  return undefined;
}

function tryTupleType(reader: Reader): TypeNode | undefined {
  const { start } = reader.next();
  const elements: TypeNode[] = [];
  const names: (string | undefined)[] = [];
  do {
    const element = tryType(reader);
    if (!element) return undefined;
    elements.push(element);
    names.push(reader.at("<name>") ? reader.next().text : undefined);
  } while (reader.accept(","));
  if (elements.length < 2 || !reader.accept(")")) return undefined;
  return reader.node("tupleType", start, { elements, names });
}

function tryFunctionPointerType(reader: Reader): TypeNode | undefined {
  const { start } = reader.next();
  if (!reader.accept("*")) return undefined;
  reader.accept("<name>");
  if (reader.at("[")) reader.list("[", "]", readType);
  reader.list("<", ">", () => {
    if (!reader.accept("in")) reader.accept("out");
    readResultType(reader);
  });
  return reader.node("functionPointerType", start, {});
}

function withSuffixes(
  reader: Reader,
  core: TypeNode,
  start: number,
  position: TypePosition,
): TypeNode {
  let element = core;
  for (;;) {
    if (reader.at("?") && element.kind !== "nullableType" && isNullableMark(reader, position)) {
      reader.next();
      element = reader.node("nullableType", start, { element });
    } else if (reader.at("*") && isPointerMark(reader, position)) {
      reader.next();
      element = reader.node("pointerType", start, { element });
    } else if (atRank(reader) && (position !== "creation" || isRankOfElement(reader))) {
      element = withRanks(reader, element, start);
    } else return element;
  }
}

function isNullableMark(reader: Reader, position: TypePosition): boolean {
  if (position === "declaration") return true;
  if (position === "creation") return /^[([{]$/.test(reader.peek().kind);
  if (atRank(reader, 1)) return reader.after(reader.peek()).kind !== ":";
  return !canStartExpression(reader.peek()) || isConnective(reader, 1);
}

function isPointerMark(reader: Reader, position: TypePosition): boolean {
  return position !== "operand" || BEFORE_POINTER_END.has(reader.peek().kind);
}

/** The first brackets of `new int[]?[3]` belong to the element type. */
function isRankOfElement(reader: Reader): boolean {
  return reader.after(reader.token).kind === "?";
}

export function atRank(reader: Reader, distance = 0): boolean {
  if (reader.peek(distance).kind !== "[") return false;
  const next = reader.peek(distance + 1).kind;
  return next === "]" || next === ",";
}

export function readRank(reader: Reader): number {
  let rank = 1;
  reader.expect("[");
  while (reader.accept(",")) rank++;
  reader.expect("]");
  return rank;
}

/** The first brackets are the outermost array: `int[][,]` is an array of `int[,]`. */
export function withRanks(reader: Reader, core: TypeNode, start: number): TypeNode {
  const ranks: number[] = [];
  while (atRank(reader)) ranks.push(readRank(reader));
  return ranks.reduceRight<TypeNode>(
    (element, rank) => reader.node("arrayType", start, { element, rank }),
    core,
  );
}

/** Whether the same tokens could be an expression: `a.b` could, `int` and `a[]` could not. */
export function looksLikeExpression(type: TypeNode): boolean {
  return type.kind === "namedType" && type.typeArguments.length === 0;
}

/** `scoped` is a modifier where a type and a name follow it. */
export function atScoped(reader: Reader): boolean {
  if (!isWord(reader.token, "scoped")) return false;
  const next = reader.peek().kind;
  if (next === "ref" || next === "in" || next === "out" || TYPE_KEYWORDS.has(next)) return true;
  return next === "<name>" && !/^(?:[=;]|in)$/.test(reader.peek(2).kind);
}
