import type { Expression, Node } from "../../../syntax/nodes/index.ts";
import type { Invocation } from "../../binding/bindings.ts";
import { isReassigned, usesOfVariable } from "../../flow/uses.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import type { MemberSymbol, MethodSymbol, ParameterSymbol } from "../../symbols/symbols.ts";
import { keywordOf } from "../../types/built-in.ts";
import { codeOf } from "../members/bodies.ts";
import type { FormatStyle } from "./format-strings.ts";

/** A call that fills the holes of a format. */
export interface Formatting {
  readonly style: FormatStyle;
  readonly format: Expression;
  readonly values: readonly Expression[];
  /** Whether the one value is, or may be, an array that is given as the whole `params`. */
  readonly mayBeSpread: boolean;
}

interface FormatSignature {
  readonly style: FormatStyle;
  readonly format: ParameterSymbol;
  readonly values: readonly ParameterSymbol[];
  /** Whether a call with no values may get its text back as it is. */
  readonly mayPassThrough: boolean;
}

/** Undefined unless every overload that may be meant formats the same text with the same values. */
export function formattingOf(
  model: Model,
  call: Node,
  style?: FormatStyle,
): Formatting | undefined {
  function formats(member: MemberSymbol): boolean {
    const signature = member.kind === "method" ? signatureOf(model, member) : null;
    return signature !== null && (style ?? signature.style) === signature.style;
  }
  if (!model.mayCall(call, formats)) return undefined;
  const all = model.invocationsOf(call).map((invocation) => formattingBy(model, invocation));
  const [first] = all;
  const agree = all.every(
    (one) => one?.format === first?.format && one?.values.length === first?.values.length,
  );
  return first && agree
    ? { ...first, mayBeSpread: all.some((one) => one?.mayBeSpread) }
    : undefined;
}

function formattingBy(
  model: Model,
  { member, passed, isExpanded }: Invocation,
): Formatting | undefined {
  const signature = member.kind === "method" ? signatureOf(model, member) : null;
  if (!signature) return undefined;
  const format = passed.find(({ parameter }) => parameter === signature.format)?.operand.value;
  const given = passed.filter(({ parameter }) => signature.values.includes(parameter));
  const values = given.flatMap(({ operand }) => operand.value ?? []);
  if (!format || (signature.mayPassThrough && values.length === 0)) return undefined;

  const takesArray = ({ isParams, type }: ParameterSymbol) => isParams || type.kind === "array";
  const isWhole = !isExpanded && given.some(({ parameter }) => takesArray(parameter));
  const isUnseen =
    values.length === 1 && values.every((value) => model.typeOf(value).kind === "unknown");
  return { style: signature.style, format, values, mayBeSpread: isWhole || isUnseen };
}

const signatureOf = question(null, (model, method: MethodSymbol): FormatSignature | null => {
  const { parameters, owner, declaration } = method;
  if (declaration) return forwardedSignatureOf(model, method);

  const isLogging = owner.fullName === "Microsoft.Extensions.Logging.LoggerExtensions";
  const index = parameters.findIndex(({ name, attributes, type }) => {
    if (isLogging) return keywordOf(type) === "string";
    const isUnityFormat = owner.fullName === "UnityEngine.Debug" && name === "format";
    return isUnityFormat || attributes.has("StringSyntax(CompositeFormat)");
  });
  const format = parameters[index];
  const values = parameters.slice(index + 1);
  if (!format || values.length === 0) return null;
  return { style: isLogging ? "template" : "composite", format, values, mayPassThrough: false };
});

/** Of a method that hands its own format and values on to one that formats. */
function forwardedSignatureOf(model: Model, method: MethodSymbol): FormatSignature | null {
  const last = method.parameters.at(-1);
  if (!last || !(last.isParams || keywordOf(last.type) === "object")) return null;

  for (const format of method.parameters.filter(({ type }) => keywordOf(type) === "string")) {
    if (!codeOf(method)) continue;
    const uses = usesOfVariable(model, format);
    const isKept = isReassigned(model, format) === "no";
    for (const use of isKept ? uses : formattedInPlace(uses)) {
      const call = use.parent?.parent;
      const inner = call && formattingOf(model, call);
      const values = inner?.format === use ? parametersAmong(model, method, inner) : undefined;
      if (inner && values) {
        return { style: inner.style, format, values, mayPassThrough: uses.length > 1 };
      }
    }
  }
  return null;
}

/** The format of `message = string.Format(message, args)`, before anything else is done with `message`. */
function formattedInPlace([target, format]: readonly Expression[]): Expression[] {
  const assignment = target?.parent;
  if (assignment?.kind !== "assignment" || assignment.target !== target) return [];
  return format?.parent?.parent === assignment.value ? [format] : [];
}

/** The method's last parameters, if they are exactly what the inner call formats. */
function parametersAmong(
  model: Model,
  method: MethodSymbol,
  inner: Formatting,
): ParameterSymbol[] | undefined {
  const [only] = inner.values;
  const array = inner.mayBeSpread && only?.kind === "arrayCreation" ? only.initializer : undefined;
  const values = array?.elements ?? inner.values;
  const own = method.parameters.slice(method.parameters.length - values.length);
  const areOwn =
    values.length > 0 && values.every((value, index) => model.symbolOf(value) === own[index]);
  return areOwn && own.every((one) => !one.isOptional && isReassigned(model, one) === "no")
    ? own
    : undefined;
}
