import { quote } from "../../engine/quote.ts";
import { defineRule, type RuleContext } from "../../engine/rule.ts";
import { clockOf } from "../../semantics/facts/numbers/clocks.ts";
import { receiverOf } from "../../semantics/flow/usage.ts";
import { soleValueOf } from "../../semantics/flow/values.ts";
import type { Model } from "../../semantics/model.ts";
import { isMemberOf } from "../../semantics/symbols/symbols.ts";
import { withoutNullable } from "../../semantics/types/built-in.ts";
import { isType } from "../../semantics/types/types.ts";
import type { Expression } from "../../syntax/nodes/index.ts";

const OPERATORS = ["-", "==", "!=", "<", "<=", ">", ">="];

export const localAndUtcMixed = defineRule({
  id: "local-and-utc-mixed",
  family: "slips",
  level: "warning",
  summary: "A local time is compared with a UTC time, so the answer is off by the time zone.",
  on: {
    binary(node, context) {
      if (!OPERATORS.includes(node.operator)) return;
      check(node, [node.left, node.right].map(withoutTicks), node.operator === "-", context);
    },
    call(call, context) {
      const { model } = context;
      if (!model.calls(call, "System.DateTime", "Compare", "CompareTo", "Equals", "Subtract")) {
        return;
      }
      const receiver = receiverOf(call);
      const operands = [...(receiver ? [receiver] : []), ...call.args.map(({ value }) => value)];
      check(call, operands.slice(-2), model.calls(call, "System.DateTime", "Subtract"), context);
    },
  },
});

function withoutTicks(time: Expression): Expression {
  return time.kind === "member" && time.name === "Ticks" ? time.receiver : time;
}

function check(
  at: Expression,
  times: readonly Expression[],
  isDifference: boolean,
  { model, report }: RuleContext,
): void {
  const isTime = (time: Expression) =>
    time.kind !== "literal" && isType(withoutNullable(model.typeOf(time)), "System.DateTime");
  if (!times.toReversed().every(isTime)) return;

  const readings = times.map((time) => ({ time, clock: clockOf(model, time) }));
  const local = readings.find(({ clock }) => clock.kind === "local");
  const utc = readings.find(({ clock }) => clock.kind === "utc");
  if (!local || !utc || (isDifference && measuresOffset(model, times))) return;

  report({
    at,
    message: `${quote(local.time)} is local time and ${quote(utc.time)} is UTC. \`DateTime\` does not convert between them, so the result is off by the machine's time zone.`,
    related: [local, utc].map(({ clock }) => ({
      at: clock.kind === "unknown" ? undefined : clock.source,
      note: clock.kind === "utc" ? "UTC" : "local time",
    })),
  });
}

/** `Now - UtcNow`, and `t.ToLocalTime() - t`, are how the zone's offset is found. */
function measuresOffset(model: Model, times: readonly Expression[]): boolean {
  if (times.every((time) => isMemberOf(model.symbolOf(time), "System.DateTime", "Now", "UtcNow"))) {
    return true;
  }
  const values = times.map((time) => soleValueOf(model, time));
  return values.some((value) => {
    const original = value.kind === "call" ? receiverOf(value) : undefined;
    return original !== undefined && values.includes(soleValueOf(model, original));
  });
}
