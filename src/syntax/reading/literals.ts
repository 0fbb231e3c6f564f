import { runLength } from "../lexing/characters.ts";
import { resolveEscapes, trimRawPieces } from "../lexing/escapes.ts";
import type { Expression, Interpolation, InterpolationText } from "../nodes/index.ts";
import { readExpression } from "./operators.ts";
import type { Reader } from "./reader.ts";

const REAL_TYPES = { f: "float", d: "double", m: "decimal" } as const;
const INT_MAX = 2n ** 31n - 1n;
const UINT_MAX = 2n ** 32n - 1n;
const LONG_MAX = 2n ** 63n - 1n;
/** No valid integer is this long, and converting a megabyte of digits is slow. */
const DIGIT_LIMIT = 256;

export function readLiteral(reader: Reader): Expression {
  const { kind, text, start } = reader.next();
  return reader.expression("literal", start, valueOf(kind, text));
}

function valueOf(kind: string, text: string) {
  switch (kind) {
    case "null":
      return { type: "null", value: null } as const;
    case "<char>":
      return { type: "char", value: resolveEscapes(text.slice(1, -1)) } as const;
    case "<string>":
      if (text.endsWith('"')) return { type: "string", value: stringValue(text) } as const;
      return { type: "utf8", value: stringValue(text.slice(0, -2)) } as const;
    case "<number>":
      return numberValue(text.replaceAll("_", "").toLowerCase());
    default:
      return { type: "bool", value: kind === "true" } as const;
  }
}

function stringValue(text: string): string {
  if (text.startsWith("@")) return text.slice(2, -1).replaceAll('""', '"');
  const quotes = runLength(text, 0, '"');
  if (quotes < 3) return resolveEscapes(text.slice(1, -1));
  return trimRawPieces([text.slice(quotes, -quotes)]).join("");
}

function numberValue(text: string) {
  const [, digits, suffix = ""] = /^(0x[\da-f]+|0b[01]+|\d+)([ul]*)$/.exec(text) ?? [];
  if (digits) {
    const value = BigInt(digits.slice(0, DIGIT_LIMIT));
    return { type: integerType(value, suffix), value };
  }
  const last = text.at(-1);
  const type = last === "f" || last === "m" ? REAL_TYPES[last] : REAL_TYPES.d;
  return { type, value: Number.parseFloat(text) };
}

/** The first type that the suffix allows and that can hold the value. */
function integerType(value: bigint, suffix: string): "int" | "uint" | "long" | "ulong" {
  if (suffix === "" && value <= INT_MAX) return "int";
  if (!suffix.includes("l") && value <= UINT_MAX) return "uint";
  return !suffix.includes("u") && value <= LONG_MAX ? "long" : "ulong";
}

export function readInterpolatedString(reader: Reader): Expression {
  const { start } = reader.next();
  const parts: (InterpolationText | Interpolation)[] = [];
  for (;;) {
    const piece = reader.expect("$text");
    if (piece.text) {
      parts.push(reader.node("interpolationText", piece.start, { value: piece.text }));
    }
    if (reader.accept("$end")) return reader.expression("interpolatedString", start, { parts });
    parts.push(readInterpolation(reader));
  }
}

function readInterpolation(reader: Reader): Interpolation {
  const { start } = reader.expect("$open");
  const expression = readExpression(reader);
  const alignment = reader.accept(",") ? readExpression(reader) : undefined;
  const format = reader.at("$format") ? reader.next().text.slice(1) : undefined;
  reader.expect("$close");
  return reader.node("interpolation", start, { expression, alignment, format });
}
