import { defineRule } from "../../engine/rule.ts";
import { calledNameOf } from "../../semantics/flow/usage.ts";

const REWRITTEN_CALLS = ["Requires", "Ensures", "EnsuresOnThrow", "Invariant"];

export const contractNotEnforced = defineRule({
  id: "contract-not-enforced",
  family: "exceptions",
  level: "warning",
  summary: "Code Contracts check nothing on current .NET.",
  equivalents: ["InvocationIsSkipped"],
  on: {
    call(call, { model, report }) {
      if (!model.calls(call, "System.Diagnostics.Contracts.Contract", ...REWRITTEN_CALLS)) return;

      const name = calledNameOf(call);
      const namesException = "typeArguments" in call.callee && call.callee.typeArguments.length > 0;
      report({
        at: call,
        message:
          name === "Requires" && namesException
            ? "`Contract.Requires<TException>` needs a rewriter that current .NET does not have. Without it the call ends the process, even when its condition holds."
            : `\`Contract.${name}\` checks nothing on current .NET: the compiler drops the call, and the code runs on when the condition is false.`,
      });
    },
  },
});
