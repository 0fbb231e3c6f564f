import { defineRule } from "../../engine/rule.ts";
import { calledNameOf } from "../../semantics/flow/usage.ts";
import type { Model } from "../../semantics/model.ts";
import { question } from "../../semantics/question.ts";
import { fileOf } from "../../syntax/navigation.ts";
import type { Call, Node } from "../../syntax/nodes/index.ts";
import { descendantsOf } from "../../syntax/traversal.ts";

const REWRITTEN_CALLS = ["Requires", "Ensures", "EnsuresOnThrow", "Invariant"];

/** A file with so many keeps them as documentation, or is built with the rewriter. */
const CONTRACTS_OF_A_HABIT = 3;

export const contractNotEnforced = defineRule({
  id: "contract-not-enforced",
  family: "exceptions",
  level: "warning",
  summary: "Code Contracts check nothing on current .NET.",
  equivalents: ["InvocationIsSkipped"],
  on: {
    call(call, { model, report }) {
      if (!isContract(model, call)) return;

      const name = calledNameOf(call);
      const namesException = "typeArguments" in call.callee && call.callee.typeArguments.length > 0;
      report({
        at: call,
        isOftenMeant: contractsIn(model, fileOf(call).root) >= CONTRACTS_OF_A_HABIT,
        message:
          name === "Requires" && namesException
            ? "`Contract.Requires<TException>` needs a rewriter that current .NET does not have. Without it the call ends the process, even when its condition holds."
            : `\`Contract.${name}\` checks nothing on current .NET: the compiler drops the call, and the code runs on when the condition is false.`,
      });
    },
  },
});

function isContract(model: Model, call: Call): boolean {
  return model.calls(call, "System.Diagnostics.Contracts.Contract", ...REWRITTEN_CALLS);
}

const contractsIn = question(
  0,
  (model, file: Node) =>
    descendantsOf(file, "call").filter((call) => isContract(model, call)).length,
);
