import { quote } from "../../engine/quote.ts";
import { defineRule, type RuleContext } from "../../engine/rule.ts";
import {
  failingUseOf,
  mayHoldReference,
  stateBehind,
  unconditionalReadsOf,
} from "../../semantics/facts/structs/struct-members.ts";
import {
  mayBeZeroed,
  runsNoConstructor,
  zeroingOf,
} from "../../semantics/facts/structs/zeroed-structs.ts";
import { operandThatMustExist } from "../../semantics/flow/dereference.ts";
import { accessOf } from "../../semantics/flow/usage.ts";
import type { Model } from "../../semantics/model.ts";
import { isMember, isMemberOf } from "../../semantics/symbols/symbols.ts";
import { categoryOf } from "../../semantics/types/hierarchy.ts";
import { isType } from "../../semantics/types/types.ts";
import type { Expression, Node, ObjectCreation } from "../../syntax/nodes/index.ts";

const IMMUTABLE_ARRAY = "System.Collections.Immutable.ImmutableArray`1";
const ACCEPT_DEFAULT = new Set([
  "IsDefault",
  "IsDefaultOrEmpty",
  "Equals",
  "GetHashCode",
  "As",
  "AsEnumerable",
  "AsMemory",
  "AsSpan",
  "Cast",
  "CastArray",
  "OfType",
]);

export const defaultStructMemberNull = defineRule({
  id: "default-struct-member-null",
  family: "structs",
  level: "error",
  summary: "The reference-typed members of a default struct are null.",
  equivalents: ["CS8602"],
  on: {
    member: checkUse,
    element: checkUse,
    foreach: checkUse,
    objectCreation(creation, context) {
      const entries = creation.initializer?.entries ?? [];
      if (entries[0]?.kind === "addInitializer") checkElementsAdded(creation, context);
      else checkNestedInitializer(creation, context);
    },
  },
});

function checkElementsAdded(creation: ObjectCreation, { model, report }: RuleContext): void {
  if (!isType(model.typeOf(creation), IMMUTABLE_ARRAY)) return;
  if (!runsNoConstructor(model, creation)) return;
  report({
    at: creation,
    message:
      "A new `ImmutableArray` wraps a null array, so adding to it throws. Write a collection expression or `ImmutableArray.Create`.",
  });
}

/** `new Bag { Items = { 1 } }` adds to the list that is there, and makes none. */
function checkNestedInitializer(creation: ObjectCreation, { model, report }: RuleContext): void {
  for (const entry of creation.initializer?.entries ?? []) {
    if (entry.kind !== "memberInitializer" || entry.value.kind !== "objectInitializer") continue;
    const state = stateBehind(model, model.symbolOf(entry));
    if (!state || categoryOf(state.type) !== "reference") continue;
    if (entry.value.entries.length === 0 || !zeroingOf(model, creation, state)) continue;
    report({
      at: entry,
      message: `Braces with no \`new\` fill the \`${entry.name}\` that is already there, which is null: no constructor ran. This throws \`NullReferenceException\`.`,
    });
  }
}

function checkUse(use: Node, context: RuleContext): void {
  const struct = operandThatMustExist(use);
  if (!struct || !mayBeZeroed(context.model, struct)) return;
  const type = context.model.typeOf(struct);
  if (type.kind !== "struct" || accessOf(use) === "nameof") return;
  if (isType(type, IMMUTABLE_ARRAY)) checkImmutableArray(use, struct, context);
  else if (use.kind === "member" || use.kind === "element") checkMember(use, struct, context);
}

function checkMember(use: Expression, struct: Expression, { model, report }: RuleContext): void {
  const member = model.symbolOf(use);
  const exposed = stateBehind(model, member);
  if (!isMember(member) || accessOf(use) === "write") return;
  if (!exposed && !mayHoldReference(model, member.owner)) return;
  const reads = exposed ? [{ state: exposed, at: use }] : unconditionalReadsOf(model, member);
  const failing = reads.find(({ at }) => failingUseOf(model, at));
  const zeroing = failing && zeroingOf(model, struct, failing.state);
  if (!failing || !zeroing) return;

  const failure = exposed && failingUseOf(model, use);
  const throwing = failure && failure !== use.parent ? failure : use;
  const subject = exposed
    ? `${quote(use)} is null`
    : `${quote(use)} uses \`${failing.state.name}\`, which is null`;
  report({
    at: throwing,
    message: `${subject}${whenOmitted(zeroing)}: the struct was zeroed, and no constructor ran. This throws \`NullReferenceException\`.`,
    related: [
      { at: zeroing, note: "the struct is zeroed here" },
      { at: exposed ? undefined : failing.at, note: "this throws" },
    ],
  });
}

function checkImmutableArray(use: Node, array: Expression, { model, report }: RuleContext): void {
  const zeroing = throwsOnDefault(model, use) && zeroingOf(model, array);
  if (!zeroing) return;
  report({
    at: use.kind === "foreach" ? array : use,
    message: `${quote(array)} is a default \`ImmutableArray\`${whenOmitted(zeroing)}. That wraps a null array, not an empty one, so this throws.`,
    related: [{ at: zeroing, note: "it is left at its default here" }],
  });
}

function throwsOnDefault(model: Model, use: Node): boolean {
  if (use.kind !== "member") return true;
  const member = model.symbolOf(use);
  const owners = [
    IMMUTABLE_ARRAY,
    "System.Linq.ImmutableArrayExtensions",
    "System.Linq.Enumerable",
  ];
  return !ACCEPT_DEFAULT.has(use.name) && owners.some((owner) => isMemberOf(member, owner));
}

function whenOmitted({ parent }: Node): string {
  return parent?.kind === "parameter" ? " when the argument is omitted" : "";
}
