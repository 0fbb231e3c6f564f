import type { Argument, Expression, TypeNode } from "../nodes/index.ts";
import { atAwait, readExpression } from "./operators.ts";
import { readDesignation } from "./patterns.ts";
import type { Reader } from "./reader.ts";
import { atScoped, readType, tryType } from "./types.ts";

export function readArguments(reader: Reader): readonly Argument[] {
  return reader.list("(", ")", readArgument);
}

export function readBracketedArguments(reader: Reader): readonly Argument[] {
  return reader.list("[", "]", readArgument);
}

/** Only after `out` can an argument declare a variable: `F(a * b)` multiplies. */
function readArgument(reader: Reader): Argument {
  const { start } = reader;
  const name = readLabel(reader, ":");
  const { kind } = reader.token;
  const refKind = kind === "ref" || kind === "out" || kind === "in" ? kind : undefined;
  if (refKind) reader.next();
  const declaration = refKind === "out" ? tryDeclaration(reader, () => true) : undefined;
  const value = declaration ?? readExpression(reader);
  return reader.node("argument", start, { name, refKind, value });
}

/** The name in `name: value` or `Name = value`. */
export function readLabel(reader: Reader, separator: ":" | "="): string | undefined {
  if (!reader.at("<name>") || reader.peek().kind !== separator) return undefined;
  const { text } = reader.next();
  reader.next();
  return text;
}

/** An attribute's argument, or a member of an anonymous object. */
export function readNamedValue(reader: Reader): Argument {
  const { start } = reader;
  const name = readLabel(reader, "=") ?? readLabel(reader, ":");
  return reader.node("argument", start, {
    name,
    refKind: undefined,
    value: readExpression(reader),
  });
}

/** An element that stands for a value with no name of its own. */
export function readBareValue(reader: Reader): Argument {
  const { start } = reader;
  const value = readExpression(reader);
  return reader.node("argument", start, { name: undefined, refKind: undefined, value });
}

export function readTupleElement(reader: Reader, isFirst: boolean): Argument {
  const { start } = reader;
  const name = readLabel(reader, ":");
  // `(a, b * c)` multiplies, and `(a b)` is no tuple.
  const fits = (type: TypeNode) =>
    type.kind !== "pointerType" && (!isFirst || reader.peek().kind === ",");
  const declaration = atAwait(reader) ? undefined : tryDeclaration(reader, fits);
  const value = declaration ?? readExpression(reader);
  return reader.node("argument", start, { name, refKind: undefined, value });
}

/** `T name`, where the list goes on or ends after it. */
function tryDeclaration(reader: Reader, fits: (type: TypeNode) => boolean): Expression | undefined {
  const { index, start } = reader;
  if (atScoped(reader)) reader.next();
  const type = tryType(reader);
  if (type && reader.at("<name>") && /^[,)\]]$/.test(reader.peek().kind) && fits(type)) {
    return readDeclared(reader, type, start);
  }
  reader.moveTo(index);
  return undefined;
}

/** `var (a, b)`; otherwise `var(…)` calls a method. */
export function tryDeconstruction(reader: Reader): Expression | undefined {
  const { start } = reader;
  if (!reader.atWord("var")) return undefined;
  if (!/^(?:[=,)]|in)$/.test(reader.after(reader.peek()).kind)) return undefined;
  return readDeclared(reader, readType(reader), start);
}

export function readDeclared(reader: Reader, type: TypeNode, start: number): Expression {
  const designation = readDesignation(reader);
  return reader.expression("declarationExpression", start, { type, designation });
}
