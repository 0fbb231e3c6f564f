import { insertAfter } from "../../engine/edits.ts";
import { defineRule, type Edit } from "../../engine/rule.ts";
import { isInAssertion } from "../../semantics/facts/intent/assertions.ts";
import { operandsOfChain } from "../../semantics/facts/numbers/counted-loops.ts";
import { rootValuesOf } from "../../semantics/facts/expressions/provenance.ts";
import { callsOnType, membersLookedUpBy } from "../../semantics/facts/types/reflection.ts";
import { calledNameOf } from "../../semantics/flow/usage.ts";
import type { Model } from "../../semantics/model.ts";
import { isMemberOf, type MemberSymbol } from "../../semantics/symbols/symbols.ts";
import { isType } from "../../semantics/types/types.ts";
import { textOf } from "../../syntax/navigation.ts";
import type { Call, Expression } from "../../syntax/nodes/index.ts";

const BINDING_FLAGS = "System.Reflection.BindingFlags";
const LOOKUP =
  /^(Get(Field|Method|Member|Event|Constructor|NestedType)s?|GetPropert(y|ies)|FindMembers)$/;

/** A pair of flags, of which a lookup needs at least one. */
interface Requirement {
  readonly mask: bigint;
  readonly words: string;
  readonly flagFor: (member: MemberSymbol) => string;
}

const VISIBILITY: Requirement = {
  mask: 0x10n | 0x20n,
  words: "neither `Public` nor `NonPublic`",
  flagFor: ({ accessibility }) => (accessibility === "public" ? "Public" : "NonPublic"),
};

const SCOPE: Requirement = {
  mask: 0x4n | 0x8n,
  words: "neither `Instance` nor `Static`",
  flagFor: ({ isStatic }) => (isStatic ? "Static" : "Instance"),
};

export const bindingFlagsIncomplete = defineRule({
  id: "binding-flags-incomplete",
  family: "types",
  level: "error",
  summary: "Reflection is given binding flags that no member can match, so it finds nothing.",
  on: {
    call(call, { model, report }) {
      const name = calledNameOf(call);
      if (!LOOKUP.test(name)) return;
      const flags = call.args.find(({ value }) =>
        isType(model.typeOf(value), BINDING_FLAGS),
      )?.value;
      if (!flags || !callsOnType(model, call) || isInAssertion(call)) return;

      const sources = rootValuesOf(model, flags);
      const required = name.startsWith("GetNestedType") ? [VISIBILITY] : [VISIBILITY, SCOPE];
      const missing = required.filter(({ mask }) =>
        sources.every((source) => {
          const bits = bitsOf(model, source);
          return bits !== undefined && (bits & mask) === 0n;
        }),
      );
      if (missing.length === 0) return;

      const outcome = name.endsWith("s") || name === "GetMember" ? "an empty array" : "null";
      report({
        at: call,
        message: `The flags have ${missing.map(({ words }) => words).join(", and ")}, so \`${name}\` always returns ${outcome}.`,
        related: sources.filter((at) => at !== flags).map((at) => ({ at, note: "the flags" })),
        fix: complete(model, call, flags, missing),
      });
    },
  },
});

/** Every flag that may be set, also by a `|` whose operands are variables with known values. */
function bitsOf(model: Model, flags: Expression): bigint | undefined {
  let bits = 0n;
  for (const operand of operandsOfChain(flags, "|")) {
    for (const source of rootValuesOf(model, operand)) {
      const constant = model.constantOf(source);
      if (constant.kind !== "integer") return undefined;
      bits |= constant.value;
    }
  }
  return bits;
}

/** Adds what the member that is asked for needs, where that member can be seen. */
function complete(
  model: Model,
  call: Call,
  flags: Expression,
  missing: Requirement[],
): Edit | undefined {
  const last = operandsOfChain(flags, "|").at(-1);
  const [member, another] = membersLookedUpBy(model, call);
  if (!member || another || last?.kind !== "member") return undefined;
  if (!isMemberOf(model.symbolOf(last), BINDING_FLAGS)) return undefined;
  const added = missing.map(({ flagFor }) => ` | ${textOf(last.receiver)}.${flagFor(member)}`);
  return insertAfter(last, added.join(""));
}
