import { ancestorsOf } from "../../../syntax/navigation.ts";
import type { Expression, Node } from "../../../syntax/nodes/index.ts";
import { isNullConstant } from "../../flow/null-tests.ts";
import { valuesOf } from "../../flow/values.ts";
import type { Model } from "../../model.ts";
import { isMemberOf } from "../../symbols/symbols.ts";
import { initializerOf } from "../construction/construction.ts";

/** What a string that is handed to an argument exception reads as. A `word` names no parameter. */
export type TextRole = "name" | "word" | "sentence" | "null" | "unknown";

/** Stands for a part of a text that is known only at run time. */
const GAP = "_";
const CONJUNCTIONS = new Set(["and", "or"]);

export function roleOfText(model: Model, argument: Expression): TextRole {
  const parameters = parameterNamesAround(argument);
  const [role = "unknown", ...others] = valuesOf(model, argument).map((value) =>
    roleOfValue(model, value, parameters),
  );
  return others.every((other) => other === role) ? role : "unknown";
}

function roleOfValue(model: Model, value: Expression, parameters: readonly string[]): TextRole {
  if (isMemberOf(model.symbolOf(value), "System.Exception", "Message")) return "sentence";
  if (isNameof(value)) return "name";
  if (isNullConstant(model, value)) return "null";

  const text = fixedTextOf(model, value);
  if (text === GAP) return "unknown";
  if (parameters.includes(text)) return "name";
  if (/^\w+$/.test(text)) return "word";

  // "width, height" and $"{nameof(a)} or {nameof(b)}" are lists of names.
  const words = text.split(/[\s,/]+/).filter((word) => word !== "");
  const prose = words.filter((word) => {
    const root = /^[\p{L}_][\p{L}\d_]*/u.exec(word)?.[0];
    return root && root !== GAP && !parameters.includes(root) && !CONJUNCTIONS.has(root);
  });
  return /\s/.test(text) && words.length > 1 && prose.length > 0 ? "sentence" : "unknown";
}

/** `nameof(x)`, also alone in an interpolated string. */
function isNameof(value: Expression): boolean {
  if (value.kind !== "interpolatedString") return value.kind === "nameof";
  const [part, another] = value.parts;
  return !another && part?.kind === "interpolation" && isNameof(part.expression);
}

function fixedTextOf(model: Model, value: Expression): string {
  if (value.kind === "nameof") return GAP;
  if (value.kind === "interpolatedString") {
    return value.parts
      .map((part) => (part.kind === "interpolationText" ? part.value : GAP))
      .join("");
  }
  if (value.kind === "binary" && value.operator === "+") {
    return fixedTextOf(model, value.left) + fixedTextOf(model, value.right);
  }
  if (value.kind === "call" && model.calls(value, "System.String", "Format", "Concat")) {
    return value.args.map((argument) => fixedTextOf(model, argument.value)).join("");
  }
  const symbol = model.symbolOf(value);
  const fixed = symbol.kind === "field" && symbol.isReadonly ? initializerOf(symbol) : undefined;
  const constant = model.constantOf(fixed ?? value);
  return constant.kind === "string" ? constant.value : GAP;
}

function parameterNamesAround(node: Node): string[] {
  return ancestorsOf(node).flatMap((outer) => {
    if (outer.kind === "accessor") return outer.keyword === "get" ? [] : "value";
    return "parameters" in outer ? (outer.parameters ?? []).map(({ name }) => name) : [];
  });
}
