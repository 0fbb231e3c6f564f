import { addArgument } from "../../engine/edits.ts";
import { quote } from "../../engine/quote.ts";
import { defineRule, type Edit, type RuleContext } from "../../engine/rule.ts";
import { isInAssertion } from "../../semantics/facts/intent/assertions.ts";
import {
  optionalConstructorOf,
  startingValuesOf,
  stateTrustedBy,
} from "../../semantics/facts/construction/starting-values.ts";
import { stateBehind } from "../../semantics/facts/structs/struct-members.ts";
import {
  mayBeZeroed,
  runsNoConstructor,
  zeroingOf,
} from "../../semantics/facts/structs/zeroed-structs.ts";
import { isLiveAfter } from "../../semantics/flow/liveness.ts";
import { accessOf, destinationOf } from "../../semantics/flow/usage.ts";
import { usesOfVariable } from "../../semantics/flow/uses.ts";
import type { Model } from "../../semantics/model.ts";
import type { CodeSymbol, MethodSymbol } from "../../semantics/symbols/symbols.ts";
import { isKind, textOf } from "../../syntax/navigation.ts";
import type { Expression, MemberAccess, ObjectCreation } from "../../syntax/nodes/index.ts";

export const structConstructorSkipped = defineRule({
  id: "struct-constructor-skipped",
  family: "structs",
  level: "warning",
  summary:
    "`default`, a new array and sometimes `new S()` make a struct without running its constructor.",
  on: {
    objectCreation: checkCreation,
    member: checkRead,
  },
});

function checkCreation(creation: ObjectCreation, { model, report }: RuleContext): void {
  const type = creation.args.length === 0 ? model.typeOf(creation) : undefined;
  const constructor = type?.kind === "struct" ? optionalConstructorOf(type.definition) : undefined;
  if (!constructor || !runsNoConstructor(model, creation) || isInAssertion(creation)) return;

  const { members, doesMore } = startingValuesOf(model, constructor);
  const overwritten = overwrittenMembersOf(model, creation);
  const missed = [...members.keys()].find((member) => !overwritten.includes(member));
  if ((!missed && !doesMore) || isNeverRead(model, creation)) return;

  const consequence = missed ? `\`${missed.name}\` is left zeroed` : "every field is left zeroed";
  report({
    at: creation,
    message: `This does not run the constructor of \`${constructor.owner.name}\`: a struct's optional parameters apply only when some argument is given, so ${consequence}.`,
    related: [{ at: constructor.declaration, note: "this constructor is skipped" }],
    fix: passFirstDefault(creation, constructor),
  });
}

/** In the initializer, or by the assignments that are the first uses of the local. */
function overwrittenMembersOf(model: Model, creation: ObjectCreation): CodeSymbol[] {
  const targets = (creation.initializer?.entries ?? []).map((entry) => model.symbolOf(entry));
  const local =
    creation.parent?.kind === "variable" ? model.symbolDeclaredBy(creation.parent) : undefined;
  for (const { parent } of local?.kind === "local" ? usesOfVariable(model, local) : []) {
    if (parent?.kind !== "member" || accessOf(parent) !== "write") break;
    targets.push(model.symbolOf(parent));
  }
  return targets.map((target) => stateBehind(model, target) ?? target);
}

function isNeverRead(model: Model, creation: Expression): boolean {
  const destination = destinationOf(creation);
  if (destination.kind !== "stored" || destination.assignment) return false;
  const local = model.symbolDeclaredBy(destination.target);
  const isReplaced = local.kind === "local" && usesOfVariable(model, local).length > 0;
  return isReplaced && isLiveAfter(model, local, destination.target) === "no";
}

function passFirstDefault(
  creation: ObjectCreation,
  { parameters: [first] }: MethodSymbol,
): Edit | undefined {
  const parameter = first?.declaration?.kind === "parameter" ? first.declaration : undefined;
  if (parameter?.defaultValue?.kind !== "literal" || creation.initializer) return undefined;
  return addArgument(
    creation,
    `${textOf(parameter, parameter.nameSpan)}: ${textOf(parameter.defaultValue)}`,
  );
}

function checkRead(read: MemberAccess, { model, report }: RuleContext): void {
  if (!mayBeZeroed(model, read.receiver)) return;
  const type = model.typeOf(read.receiver);
  if (type.kind !== "struct" || type.definition.declarations.length === 0) return;
  const { members } = startingValuesOf(model, type.definition);
  if (members.size === 0 || accessOf(read) === "write" || accessOf(read) === "nameof") return;

  // A read that throws is left out: `default-struct-member-null` speaks there.
  const state = stateTrustedBy(model, read).find((member) => members.has(member));
  const zeroing = state && zeroingOf(model, read.receiver, state);
  if (!state || !isKind(zeroing, ["default", "arrayCreation", "objectCreation"])) return;
  if (isInAssertion(read)) return;
  if (zeroing.kind === "objectCreation" && optionalConstructorOf(type.definition)) return;

  report({
    at: zeroing,
    message: `${quote(zeroing)} runs no constructor or initializer of \`${type.definition.name}\`, so \`${state.name}\` is still zeroed when ${quote(read)} reads it.`,
    related: [
      { at: members.get(state), note: "this is skipped" },
      { at: read, note: "read here" },
    ],
  });
}
