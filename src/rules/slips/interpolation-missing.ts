import { replace } from "../../engine/edits.ts";
import { defineRule } from "../../engine/rule.ts";
import { operandsOfChain } from "../../semantics/facts/numbers/counted-loops.ts";
import { formattingOf } from "../../semantics/facts/text/format-calls.ts";
import { destinationOf, type Destination } from "../../semantics/flow/usage.ts";
import { usesOfVariable } from "../../semantics/flow/uses.ts";
import type { Model } from "../../semantics/model.ts";
import { namesAround } from "../../semantics/scopes/locals.ts";
import { isMemberOf } from "../../semantics/symbols/symbols.ts";
import { derivesFrom } from "../../semantics/types/hierarchy.ts";
import { enclosing, hasModifier, isInside, isKind, textOf } from "../../syntax/navigation.ts";
import type { Argument, Expression, Node } from "../../syntax/nodes/index.ts";

const HOLES = /(?<![{$])\{([\p{L}_][\p{L}\p{N}_]*)((?:[.[,:(]|[?!]\.)[^{}]*)?\}(?!\})/gu;
const WRITERS = [
  "System.Console",
  "System.Diagnostics.Debug",
  "System.Diagnostics.Trace",
  "UnityEngine.Debug",
];

export const interpolationMissing = defineRule({
  id: "interpolation-missing",
  family: "slips",
  level: "warning",
  summary: "A string names a variable in braces, and lacks the `$` that would fill it in.",
  yieldsTo: ["format-arguments-mismatch"],
  on: {
    literal(literal, { model, report }) {
      if (literal.type !== "string" || !literal.value.includes("{")) return;
      const holes = [...literal.value.matchAll(HOLES)];
      const filled = holes.filter(([, name = "", rest]) =>
        rest?.startsWith("(")
          ? name === "nameof"
          : isInScope(name, literal) || isOwnState(model, name, literal),
      );
      const [first] = filled;
      if (!first || !isShownToPeople(model, literal)) return;

      // Any other brace would need doubling, and anything but a plain name may not compile.
      const isAllPlain = filled.every(
        ([, name = "", rest]) => rest === undefined && isInScope(name, literal),
      );
      const hasOtherBraces = literal.value.split(/[{}]/).length !== 2 * filled.length + 1;
      const declaration = enclosing(literal, "localDeclaration");
      const isConstant = declaration !== undefined && hasModifier(declaration, "const");
      report({
        at: literal,
        // `Usage: convert {file}` shows what to type.
        isOftenMeant: /^\s*(usage|syntax)\b/i.test(literal.value),
        message: `This string has no \`$\`, so it says \`${first[0]}\` where a value was meant.`,
        fix:
          isAllPlain && !hasOtherBraces && !isConstant
            ? replace(literal, `$${textOf(literal)}`)
            : undefined,
      });
    },
  },
});

function isInScope(name: string, at: Node): boolean {
  const declaration = namesAround(at).declarationOf({ name, start: at.start, parent: at.parent });
  if (declaration) {
    return (
      declaration.kind !== "localFunction" &&
      declaration.start < at.start &&
      !isInside(at, declaration)
    );
  }
  const accessor = enclosing(at, "accessor");
  if (name === "value" && accessor && accessor.keyword !== "get") return true;
  const type = enclosing(at, "typeDeclaration");
  return (
    !type?.isRecord && (type?.parameters?.some((parameter) => parameter.name === name) ?? false)
  );
}

/** `this`, or a field that is spelled as no placeholder for people would be. */
function isOwnState(model: Model, name: string, at: Node): boolean {
  const members = model.typeAround(at)?.membersNamed(name) ?? [];
  const isField = members.some(({ kind }) => kind === "field") && !/^\p{Lu}/u.test(name);
  return name === "this" || isField;
}

function isShownToPeople(model: Model, literal: Expression): boolean {
  let whole = literal;
  while (whole.parent?.kind === "binary" && whole.parent.operator === "+") whole = whole.parent;
  const destinations = destinationsOf(model, whole);
  const isShown = (to: Destination) => to.kind === "argument" && isMessage(model, to.argument);
  if (destinations.length > 0 && destinations.every(isShown)) return true;

  const isJoined = operandsOfChain(whole, "+").some(({ kind }) => kind === "interpolatedString");
  return isJoined && !destinations.some((to) => mayReadBraces(model, to));
}

/** Also by way of a local: `var message = "…"; throw new Exception(message);` */
function destinationsOf(model: Model, text: Expression): Destination[] {
  const destination = destinationOf(text);
  const local =
    destination.kind === "stored" ? model.symbolDeclaredBy(destination.target) : undefined;
  return local?.kind === "local" ? usesOfVariable(model, local).map(destinationOf) : [destination];
}

/** `Replace`, a pattern, and a route or log template, whose values follow it. */
function mayReadBraces(model: Model, to: Destination): boolean {
  if (to.kind === "receiver") return to.access.kind === "member" && to.access.name === "Replace";
  if (to.kind !== "argument") return false;
  const call = to.argument.parent;
  if (!call || !("args" in call) || call.kind === "attribute") return true;
  return (
    call.args.at(-1) !== to.argument || model.calls(call, "System.Text.RegularExpressions.Regex")
  );
}

function isMessage(model: Model, argument: Argument): boolean {
  const call = argument.parent;
  if (call?.kind === "call") {
    if (formattingOf(model, call)) return false;
    const receiver =
      call.callee.kind === "member" ? model.symbolOf(call.callee.receiver) : undefined;
    if (receiver && isMemberOf(receiver, "System.Console", "Out", "Error")) return true;
    return WRITERS.some((writer) => model.calls(call, writer));
  }
  if (!call || !isKind(call, ["objectCreation", "constructorInitializer"])) return false;

  const type = call.kind === "objectCreation" ? model.typeOf(call) : model.typeAround(call)?.self;
  const isThrown = isKind(call.parent, ["throw", "throwExpression"]);
  if (isThrown && call.args.length === 1) return true;
  if (!type || derivesFrom(type, "System.Exception") !== "yes") return false;
  // An exception of the project's own may take a template and its values.
  return model.invocationsOf(call).every(({ member }) => !member.parameters.at(-1)?.isParams);
}
