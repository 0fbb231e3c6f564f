import type { Call, Expression, Node } from "../../../syntax/nodes/index.ts";
import { calledNameOf, receiverOf } from "../../flow/usage.ts";
import type { Model } from "../../model.ts";
import { keywordOf, keywordType } from "../../types/built-in.ts";
import { formattingOf } from "./format-calls.ts";

/** A value that is turned into text. Formatting honours `IFormattable`; the other ways call `ToString()`. */
export interface TextUse {
  readonly value: Expression;
  readonly isFormatted: boolean;
}

const WRITERS = new Map([
  ["System.Console", ["Write", "WriteLine"]],
  ["System.IO.TextWriter", ["Write", "WriteLine"]],
  ["System.IO.StreamWriter", ["Write", "WriteLine"]],
  ["System.Text.StringBuilder", ["Append"]],
  ["System.Diagnostics.Debug", ["Write", "WriteLine"]],
  ["System.Diagnostics.Trace", ["Write", "WriteLine"]],
  ["System.String", ["Concat"]],
  ["System.Convert", ["ToString"]],
  ["UnityEngine.Debug", ["Log", "LogWarning", "LogError"]],
]);

const UNFORMATTED_WRITERS = ["StringBuilder", "String"];
const WRITER_NAMES = new Set([...WRITERS.values()].flat());
const RUNS_SQL = /Sql|Query|Execute/;

/** The values that an interpolation, a `+` or `+=`, or a call turns into text. */
export function textUsesIn(model: Model, node: Node): TextUse[] {
  // `+` prefers an implicit conversion to `string` over `ToString()`.
  const joined = (...values: Expression[]) =>
    values
      .filter((value) => model.convertsTo(value, keywordType("string")) !== "yes")
      .map((value) => ({ value, isFormatted: false }));
  switch (node.kind) {
    case "interpolation":
      return becomesString(model, node.parent)
        ? [{ value: node.expression, isFormatted: true }]
        : [];
    case "binary":
      return node.operator === "+" && joinsText(model, node) ? joined(node.left, node.right) : [];
    case "assignment":
      return node.compound === "+" && joinsText(model, node) ? joined(node.value) : [];
    case "call": {
      // A logger walks a collection instead of printing its type.
      const formatting = node.args.length > 1 ? formattingOf(model, node, "composite") : undefined;
      if (!formatting) return writtenBy(model, node);
      const values =
        formatting.mayBeSpread || formatting.style === "template" ? [] : formatting.values;
      return values.map((value) => ({ value, isFormatted: true }));
    }
    default:
      return [];
  }
}

/** A `FormattableString` or a handler, as in a SQL query, gets the values themselves. */
function becomesString(model: Model, text: Node | undefined): boolean {
  if (text?.kind !== "interpolatedString") return false;
  const target = model.targetTypeOf(text);
  if (target.kind === "unknown") {
    const call = text.parent?.parent;
    return call?.kind !== "call" || !RUNS_SQL.test(calledNameOf(call));
  }
  return (
    ["string", "object"].includes(keywordOf(target)) ||
    (target.kind === "struct" && target.definition.declarations.length === 0)
  );
}

function joinsText(model: Model, node: Expression): boolean {
  return keywordOf(model.typeOf(node)) === "string" && model.invocationsOf(node).length === 0;
}

function writtenBy(model: Model, call: Call): TextUse[] {
  const name = calledNameOf(call);
  const receiver = receiverOf(call);
  if (name === "ToString" && call.args.length === 0) {
    return receiver ? [{ value: receiver, isFormatted: false }] : [];
  }

  if (!WRITER_NAMES.has(name)) return [];
  const isWriter = [...WRITERS].some(
    ([type, names]) => names.includes(name) && model.calls(call, type),
  );
  const [invocation, rival] = isWriter ? model.invocationsOf(call) : [];
  if (!invocation || rival) return [];
  const isFormatted = !UNFORMATTED_WRITERS.includes(invocation.member.owner.name);
  return invocation.passed.flatMap(({ operand: { value }, type, parameter }) =>
    value && keywordOf(type) === "object" && parameter.name !== "context"
      ? { value, isFormatted }
      : [],
  );
}
