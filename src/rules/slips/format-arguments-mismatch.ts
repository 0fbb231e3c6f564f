import { replace } from "../../engine/edits.ts";
import { quote } from "../../engine/quote.ts";
import { defineRule, type Edit, type RuleContext } from "../../engine/rule.ts";
import { isBuiltText, partsOfText } from "../../semantics/facts/text/built-text.ts";
import { formattingOf, type Formatting } from "../../semantics/facts/text/format-calls.ts";
import { parseFormat } from "../../semantics/facts/text/format-strings.ts";
import type { Model } from "../../semantics/model.ts";
import { derivesFrom } from "../../semantics/types/hierarchy.ts";
import { textOf } from "../../syntax/navigation.ts";
import type { Call, Expression, ObjectCreation } from "../../syntax/nodes/index.ts";

export const formatArgumentsMismatch = defineRule({
  id: "format-arguments-mismatch",
  family: "slips",
  level: "error",
  summary: "A format's placeholders do not match its arguments.",
  equivalents: [
    "CA2017",
    "CA2023",
    "CA2241",
    "S2275",
    "S3457",
    "S6674",
    "MA0183",
    "FormatStringProblem",
    "StructuredMessageTemplateProblem",
  ],
  on: {
    call(call, context) {
      checkFormat(call, context);
      checkCategory(call, context);
      checkBuiltFormat(call, context);
    },
    objectCreation: checkFormat,
  },
});

function checkFormat(call: Call | ObjectCreation, { model, report }: RuleContext): void {
  const receiver =
    call.kind === "call" && call.callee.kind === "member" ? [call.callee.receiver] : [];
  const operands = [...call.args.map(({ value }) => value), ...receiver];
  if (!operands.some((operand) => model.constantOf(operand).kind === "string")) return;

  const formatting = formattingOf(model, call);
  const text = formatting && model.constantOf(formatting.format);
  if (!formatting || text?.kind !== "string") return;
  const message = faultOf(model, text.value, formatting);
  if (!message) return;

  const { format } = formatting;
  const symbol = model.symbolOf(format);
  const start =
    call.kind === "call" && call.callee.kind === "member" ? call.callee.nameSpan.start : call.start;
  report({
    at: call,
    span: { start: Math.min(start, format.start), end: call.end },
    message,
    related: [{ at: "declaration" in symbol ? symbol.declaration : undefined, note: "the format" }],
    fix: moveExceptionFirst(model, call, text.value, formatting),
  });
}

function faultOf(
  model: Model,
  text: string,
  { style, values, mayBeSpread }: Formatting,
): string | undefined {
  const parsed = parseFormat(text, style);
  // A logger that is given no values writes its template as it stands.
  const isVerbatim = style === "template" && values.length === 0;
  if (parsed.kind === "malformed") {
    if (isVerbatim) return undefined;
    return "This format has a brace that is not part of a valid placeholder, so it throws `FormatException`. A literal brace is written twice.";
  }

  const needed = Math.max(-1, ...parsed.positions) + 1;
  const unused = values.find((_, position) => !parsed.positions.includes(position));
  if (mayBeSpread) {
    const isUnseen = unused && needed === 0 && model.typeOf(unused).kind === "unknown";
    return isUnseen ? unusedMessage(model, unused, style) : undefined;
  }
  if (needed <= values.length) return unused && unusedMessage(model, unused, style);

  const effect = isVerbatim
    ? "the placeholder is logged as it is written"
    : "formatting it throws `FormatException`";
  return `This format needs ${needed} ${needed === 1 ? "argument" : "arguments"} and gets ${values.length}, so ${effect}.`;
}

function unusedMessage(model: Model, unused: Expression, style: Formatting["style"]): string {
  const advice =
    style === "template" && isException(model, unused)
      ? " An exception goes before the template."
      : "";
  return `No placeholder takes ${quote(unused)}, so it is left out of the text.${advice}`;
}

function isException(model: Model, value: Expression): boolean {
  return derivesFrom(model.typeOf(value), "System.Exception") === "yes";
}

/** `LogError("Failed", ex)` was meant to be `LogError(ex, "Failed")`. */
function moveExceptionFirst(
  model: Model,
  call: Call | ObjectCreation,
  text: string,
  formatting: Formatting,
): Edit[] | undefined {
  const [first, previous, last] = [call.args[0], call.args.at(-2), call.args.at(-1)];
  if (
    !previous ||
    !last ||
    first?.value !== formatting.format ||
    call.args.some(({ name }) => name)
  ) {
    return undefined;
  }
  if (
    !model.calls(call, "Microsoft.Extensions.Logging.LoggerExtensions") ||
    !isException(model, last.value)
  ) {
    return undefined;
  }
  const parsed = parseFormat(text, "template");
  const isScope = model.calls(call, "Microsoft.Extensions.Logging.LoggerExtensions", "BeginScope");
  if (
    isScope ||
    parsed.kind !== "holes" ||
    parsed.positions.length !== formatting.values.length - 1
  ) {
    return undefined;
  }
  return [
    replace(first, `${textOf(last)}, `, { start: first.start, end: first.start }),
    replace(last, "", { start: previous.end, end: last.end }),
  ];
}

/** A format that is built on the spot is judged only where its values cannot have been meant to fill it. */
function checkBuiltFormat(call: Call, { model, report }: RuleContext): void {
  const built = call.args.slice(0, -1).find(({ value }) => isBuiltText(value))?.value;
  const formatting = built && formattingOf(model, call);
  if (!built || formatting?.format !== built || model.constantOf(built).kind === "string") return;
  const { written, inserted } = partsOfText(model, built);
  if (written.includes("{")) return;

  const [value] = formatting.values;
  if (
    built.kind === "interpolatedString" &&
    inserted.some((one) => one.kind === "literal" && one.value === 0n)
  ) {
    const message =
      "Because of the `$`, `{0}` is the number 0 and no placeholder, so the arguments are left out of the text.";
    report({ at: built, message });
  } else if (value && formatting.style === "template" && isException(model, value)) {
    // `"[Sync] " + template` may well have a placeholder for it.
    if (inserted.some((one) => one.kind === "name" && /template|format/i.test(one.name))) return;
    const fix = moveExceptionFirst(model, call, written, formatting);
    report({ at: call, message: unusedMessage(model, value, "template"), fix });
  }
}

/** With a string, `Debug.WriteLine("{0}", name)` is the overload that takes a category. */
function checkCategory(call: Call, { model, report }: RuleContext): void {
  if (call.args.length !== 2 || !model.calls(call, "System.Diagnostics.Debug", "WriteLine")) return;
  const target = model.targetOf(call);
  const [message, category] = call.args.map(({ value }) => value);
  if (
    target.kind !== "method" ||
    target.parameters[1]?.name !== "category" ||
    !message ||
    !category
  ) {
    return;
  }

  const text = model.constantOf(message);
  const parsed = text.kind === "string" ? parseFormat(text.value, "composite") : undefined;
  if (parsed?.kind !== "holes" || parsed.positions.length === 0) return;
  report({
    at: call,
    message: `Because ${quote(category)} is a string, this overload takes it as a category and prints \`{0}\` as it is written.`,
  });
}
