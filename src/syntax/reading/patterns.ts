import type { Designation, Pattern, Subpattern, TypeNode, Variable } from "../nodes/index.ts";
import { canStartPattern, isConnective, startsOperand } from "./lookahead.ts";
import { readOperators } from "./operators.ts";
import { INFIX_PRECEDENCE, Precedence } from "./precedence.ts";
import { NONE, type Reader } from "./reader.ts";
import { looksLikeExpression, tryType } from "./types.ts";

/**
 * `loosest` bounds the operators of a constant: after `is`, the `||` of `null || y` is not part of
 * the pattern, while `case A | B:` holds one constant.
 */
export function readPattern(reader: Reader, loosest: number = Precedence.coalescing): Pattern {
  return readJoined(reader, "or", () => readJoined(reader, "and", () => readNot(reader, loosest)));
}

function readJoined(reader: Reader, operator: "and" | "or", readOperand: () => Pattern): Pattern {
  const { start } = reader;
  let left = readOperand();
  while (reader.acceptWord(operator)) {
    left = reader.node("binaryPattern", start, { left, operator, right: readOperand() });
  }
  return left;
}

function readNot(reader: Reader, loosest: number): Pattern {
  reader.descend();
  const { start } = reader;
  if (!reader.atWord("not") || !canStartPattern(reader.peek())) {
    return reader.ascend(readPrimaryPattern(reader, loosest));
  }
  reader.next();
  return reader.ascend(reader.node("notPattern", start, { operand: readNot(reader, loosest) }));
}

function readPrimaryPattern(reader: Reader, loosest: number): Pattern {
  const { kind, start } = reader.token;
  switch (kind) {
    case "<":
    case "<=":
    case ">":
    case ">=":
      reader.next();
      return reader.node("relationalPattern", start, {
        operator: kind,
        value: readOperators(reader, Precedence.shift),
      });
    case "[":
      return reader.node("listPattern", start, {
        elements: reader.list("[", "]", readListElement),
        designation: tryDesignation(reader),
      });
    case "{":
      return readRecursive(reader, undefined, start);
    case "(":
      return tryParenthesized(reader, loosest) ?? readConstant(reader, loosest);
    default:
      return tryDiscard(reader) ?? tryTyped(reader) ?? readConstant(reader, loosest);
  }
}

function readConstant(reader: Reader, loosest: number): Pattern {
  return reader.node("constantPattern", reader.start, { value: readOperators(reader, loosest) });
}

function tryDiscard(reader: Reader): Pattern | undefined {
  const { start } = reader;
  if (reader.peek().kind === "." || !reader.acceptWord("_")) return undefined;
  return reader.node("discardPattern", start, {});
}

function tryTyped(reader: Reader): Pattern | undefined {
  const { index, start } = reader;
  const type = reader.atWord("nameof") ? undefined : tryType(reader, "operand");
  if (!type) return undefined;
  if (type.kind === "implicitType") {
    return reader.node("typePattern", start, { type, designation: readDesignation(reader) });
  }
  if (reader.at("(") || reader.at("{")) return readRecursive(reader, type, start);
  const designation = tryDesignation(reader);
  if (designation || !(looksLikeExpression(type) || reader.at("."))) {
    return reader.node("typePattern", start, { type, designation });
  }
  reader.moveTo(index);
  return undefined;
}

/** Undefined where the parentheses begin a constant: `(int)Kind.A` or `(1 + 2) * 3`. */
function tryParenthesized(reader: Reader, loosest: number): Pattern | undefined {
  const { index, start, token: opener } = reader;
  const next = reader.after(opener);
  if (next.kind === "?" || next.kind === "[") {
    const tupleArray = tryTyped(reader);
    if (tupleArray?.kind === "typePattern" && tupleArray.type.kind !== "tupleType") {
      return tupleArray;
    }
    reader.moveTo(index);
  }
  if ((INFIX_PRECEDENCE.get(next.kind) ?? -1) >= loosest) return undefined;

  const pattern = readRecursive(reader, undefined, start);
  const [only, second] = pattern.positions;
  if (!only || second || only.path.length > 0 || reader.peek(-1).kind === "}") return pattern;
  if (pattern.properties.length > 0) return pattern;
  if (!pattern.designation && !startsOperand(reader)) return only.pattern;
  if (!couldBeType(only.pattern)) return pattern;
  reader.moveTo(index);
  return undefined;
}

function couldBeType(pattern: Pattern): boolean {
  if (pattern.kind === "typePattern") return !pattern.designation;
  return pattern.kind === "constantPattern" && pattern.value.kind !== "literal";
}

function readRecursive(reader: Reader, type: TypeNode | undefined, start: number) {
  return reader.node("recursivePattern", start, {
    type,
    positions: reader.at("(") ? reader.list("(", ")", readSubpattern) : NONE,
    properties: reader.at("{") ? reader.list("{", "}", readSubpattern) : NONE,
    designation: tryDesignation(reader),
  });
}

function readSubpattern(reader: Reader): Subpattern {
  const { index, start } = reader;
  let path: string[] = [];
  do if (reader.at("<name>")) path.push(reader.next().text);
  while (reader.accept("."));
  if (!reader.accept(":")) {
    reader.moveTo(index);
    path = [];
  }
  return reader.node("subpattern", start, { path, pattern: readPattern(reader) });
}

function readListElement(reader: Reader): Pattern {
  const { start } = reader;
  if (!reader.accept("..")) return readPattern(reader);
  const pattern = canStartPattern(reader.token) ? readPattern(reader) : undefined;
  return reader.node("slicePattern", start, { pattern });
}

function tryDesignation(reader: Reader): Designation | undefined {
  return reader.at("<name>") && !isConnective(reader, 0) ? readDesignation(reader) : undefined;
}

export function readDesignation(reader: Reader): Designation {
  const { start } = reader;
  if (reader.acceptWord("_")) return reader.node("discardDesignation", start, {});
  if (!reader.at("(")) return readBareVariable(reader);
  reader.descend();
  const elements = reader.list("(", ")", readDesignation);
  return reader.ascend(reader.node("tupleDesignation", start, { elements }));
}

export function readBareVariable(reader: Reader): Variable {
  const { name, nameSpan } = reader.name();
  return reader.node("variable", nameSpan.start, {
    name,
    nameSpan,
    bufferLength: undefined,
    initializer: undefined,
  });
}
