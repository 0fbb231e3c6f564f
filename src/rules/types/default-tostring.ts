import { replace } from "../../engine/edits.ts";
import { quote } from "../../engine/quote.ts";
import { defineRule, type Edit, type RuleContext } from "../../engine/rule.ts";
import { isTestMethod } from "../../semantics/facts/intent/test-code.ts";
import { deferredOf, mayBeLazy } from "../../semantics/facts/sequences/deferred.ts";
import { runTimeTypesOf } from "../../semantics/facts/types/run-time-types.ts";
import { textUsesIn } from "../../semantics/facts/text/text-conversion.ts";
import type { Model } from "../../semantics/model.ts";
import { memberAround } from "../../semantics/scopes/locals.ts";
import { keywordOf, withoutNullable } from "../../semantics/types/built-in.ts";
import { displayType } from "../../semantics/types/display.ts";
import { ancestryOf, derivesFrom } from "../../semantics/types/hierarchy.ts";
import { sameType } from "../../semantics/types/identity.ts";
import { elementTypeOf } from "../../semantics/types/shapes.ts";
import {
  fullNameOf,
  isNamed,
  isType,
  type NamedType,
  type Type,
} from "../../semantics/types/types.ts";
import { enclosing, isKind, textOf } from "../../syntax/navigation.ts";
import type { Expression, Node } from "../../syntax/nodes/index.ts";
import { descendantsOf } from "../../syntax/traversal.ts";

export const defaultTostring = defineRule({
  id: "default-tostring",
  family: "types",
  level: "warning",
  summary:
    "A value with no `ToString` of its own is put into text, which then shows the name of its type.",
  equivalents: ["MA0107", "MA0150", "cs/call-to-object-tostring"],
  on: { interpolation: check, binary: check, assignment: check, call: check },
});

function check(node: Node, { model, report }: RuleContext): void {
  for (const { value: written, isFormatted } of textUsesIn(model, node)) {
    const isBoxed = written.kind === "cast" && keywordOf(model.typeOf(written)) === "object";
    const value = isBoxed ? written.operand : written;
    // A type that puts itself into text is asking for its name.
    if (isKind(value, ["literal", "this", "base"])) continue;
    const type = typeHeldBy(model, value);
    const isQuery = mayBeLazy(model, value) && deferredOf(model, value) !== undefined;
    if (!(isQuery || printsItsName(type)) || mayHaveOwnText(model, value)) continue;
    if (isFormatted && derivesFrom(type, "System.IFormattable") !== "no") continue;
    if (isInGeneratedDump(node)) continue;

    const lost = isQuery || isCollection(type) ? "elements" : "contents";
    report({
      at: value,
      isOftenMeant: isTestMethod(memberAround(node)),
      message: `\`${displayType(type)}\` has no \`ToString\` of its own, so the text gets a type name instead of the ${lost} of ${quote(value)}.`,
      related: isNamed(type)
        ? [{ at: type.definition.declarations[0], note: "does not override `ToString`" }]
        : [],
      fix: spellOutCharacters(model, node, value),
    });
  }
}

/** The declared type, unless that is `object` and only one type is ever put there. */
function typeHeldBy(model: Model, value: Expression): Type {
  const declared = withoutNullable(model.typeOf(value));
  if (keywordOf(declared) !== "object") return declared;
  const [held, ...others] = runTimeTypesOf(model, value).map(({ type }) => type);
  return held && others.every((other) => sameType(other, held) === "yes") ? held : declared;
}

/** `letters.ToString()` becomes `new string(letters)`. */
function spellOutCharacters(model: Model, node: Node, value: Expression): Edit | undefined {
  if (node.kind !== "call" || node.callee.kind !== "member") return undefined;
  if (node.callee.receiver !== value || node.callee.isConditional) return undefined;
  const type = model.typeOf(value);
  const holdsChars = type.kind === "array" && type.rank === 1 && keywordOf(type.element) === "char";
  return holdsChars ? replace(node, `new string(${textOf(value)})`) : undefined;
}

function printsItsName(type: Type): boolean {
  if (type.kind === "array") return true;
  // An `IEnumerable<char>` is often a string.
  if (type.kind === "interface") {
    return isCollection(type) && keywordOf(elementTypeOf(type)) !== "char";
  }
  if (type.kind !== "class" && type.kind !== "struct") return false;

  const isFinal = type.kind === "struct" || type.definition.modifiers.has("sealed");
  const { classes, isComplete } = ancestryOf(type);
  return isComplete && (isFinal || isCollection(type)) && !classes.some(mayOverride);
}

function mayOverride(type: NamedType): boolean {
  if (isType(type, "System.Object", "System.ValueType")) return false;
  // It has an override that the reference assemblies leave out.
  if (isType(type, "System.Collections.DictionaryEntry")) return true;
  const { definition } = type;
  if (!definition.showsAllMembers || definition.modifiers.has("record")) return true;
  // A source generator may add one.
  if (definition.modifiers.has("partial") && definition.attributes.size > 0) return true;
  return definition
    .membersNamed("ToString")
    .some((one) => one.kind === "method" && one.parameters.length === 0);
}

const COLLECTIONS =
  /^System\.(Collections\.(?!IEnumerable$)|Linq\.(IOrderedEnumerable|IGrouping|ILookup))/;

/** One of the library's collections or their interfaces, or a class derived from one. */
function isCollection(type: Type): boolean {
  if (type.kind === "array") return true;
  const isListed = [type, ...ancestryOf(type).classes].some((one) =>
    COLLECTIONS.test(fullNameOf(one)),
  );
  const isExempt =
    derivesFrom(type, "System.Collections.Specialized.NameValueCollection") === "yes";
  return isListed && !isExempt && derivesFrom(type, "System.Collections.IEnumerable") === "yes";
}

/** `IEnumerable<Step> steps = new Route();`, where `Route` overrides `ToString`. */
function mayHaveOwnText(model: Model, value: Expression): boolean {
  return runTimeTypesOf(model, value).some(({ type }) =>
    ancestryOf(type).classes.some(mayOverride),
  );
}

/** OpenAPI generators write a `ToString` that opens with "class Order {", often in unmarked files. */
function isInGeneratedDump(node: Node): boolean {
  const method = enclosing(node, "method");
  if (method?.name !== "ToString" || method.parent?.kind !== "typeDeclaration") return false;
  const [opening] = descendantsOf(method, "literal");
  return opening?.value === `class ${method.parent.name} {\n`;
}
