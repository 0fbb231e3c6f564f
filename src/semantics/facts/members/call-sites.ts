import { fileOf } from "../../../syntax/navigation.ts";
import type { Call, Expression } from "../../../syntax/nodes/index.ts";
import type { SourceFile } from "../../../syntax/source-file.ts";
import { descendantsOf } from "../../../syntax/traversal.ts";
import { calledNameOf } from "../../flow/usage.ts";
import { cached } from "../../memo.ts";
import { question } from "../../question.ts";
import type { ParameterSymbol } from "../../symbols/symbols.ts";

const callsByName = question(new Map(), (_, file: SourceFile): ReadonlyMap<string, Call[]> => {
  const calls = new Map<string, Call[]>();
  for (const call of descendantsOf(file.root, "call")) {
    cached(calls, calledNameOf(call), () => []).push(call);
  }
  return calls;
});

/** What the calls in its own file pass to this parameter of a method or local function. */
export const argumentsPassedTo = question(
  [],
  (model, { declaration }: ParameterSymbol): readonly Expression[] => {
    const code = declaration?.parent;
    if (code?.kind !== "method" && code?.kind !== "localFunction") return [];
    const calls = callsByName(model, fileOf(code)).get(code.name) ?? [];
    return calls.flatMap((call) => {
      const [invocation, rival] = model.invocationsOf(call);
      if (!invocation || rival || invocation.isExpanded) return [];
      const passed = invocation.passed.find(
        ({ parameter }) => parameter.declaration === declaration,
      );
      return passed?.operand.value ?? [];
    });
  },
);
