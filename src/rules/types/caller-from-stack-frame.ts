import { quote } from "../../engine/quote.ts";
import { defineRule } from "../../engine/rule.ts";
import { receiverOf } from "../../semantics/flow/usage.ts";
import { soleValueOf } from "../../semantics/flow/values.ts";
import type { Model } from "../../semantics/model.ts";
import { keywordOf } from "../../semantics/types/built-in.ts";
import { enclosing, enclosingFunction } from "../../syntax/navigation.ts";
import type { Argument, Expression, Node } from "../../syntax/nodes/index.ts";
import { descendantsOf } from "../../syntax/traversal.ts";

export const callerFromStackFrame = defineRule({
  id: "caller-from-stack-frame",
  family: "types",
  level: "note",
  summary: "The caller is read from a stack frame, which inlining removes in optimized builds.",
  on: {
    call(call, { model, report }) {
      const receiver = receiverOf(call);
      if (!receiver || !model.calls(call, "System.Diagnostics.StackFrame", "GetMethod")) return;
      const frame = soleValueOf(model, receiver);
      if (!isCallersFrame(model, frame) || forbidsInlining(frame)) return;

      report({
        at: frame,
        message:
          `${quote(frame)} counts frames, and an optimized build inlines methods away, so it may give ` +
          "another method than the caller. Take a `[CallerMemberName]` parameter instead.",
      });
    },
  },
});

function isCallersFrame(model: Model, frame: Expression): boolean {
  if (frame.kind === "objectCreation") return skipsFrames(model, frame.args);

  const list = frame.kind === "element" ? soleValueOf(model, frame.receiver) : frame;
  if (list.kind !== "call" || !("args" in frame)) return false;
  if (!model.calls(list, "System.Diagnostics.StackTrace", "GetFrame", "GetFrames")) return false;
  const receiver = receiverOf(list);
  const trace = receiver && soleValueOf(model, receiver);
  if (trace?.kind !== "objectCreation") return false;

  // Any other argument is the exception or the frame that the trace is made from.
  const isLive = trace.args.every(({ value }) =>
    ["int", "bool"].includes(keywordOf(model.typeOf(value))),
  );
  if (!isLive || walksStack(model, frame.args)) return false;
  return skipsFrames(model, frame.args) || skipsFrames(model, trace.args);
}

/** Frame 0 is the method itself. */
function skipsFrames(model: Model, args: readonly Argument[]): boolean {
  const count = args.find(({ value }) => keywordOf(model.typeOf(value)) === "int")?.value;
  const isFileName = args.some(({ value }) => keywordOf(model.typeOf(value)) === "string");
  if (!count || isFileName || walksStack(model, args)) return false;
  const constant = model.constantOf(count);
  return constant.kind !== "integer" || constant.value > 0n;
}

/** A loop over the frames prints them all or searches them, and survives a missing one. */
function walksStack(model: Model, args: readonly Argument[]): boolean {
  return args.some(
    ({ value }) =>
      model.constantOf(value).kind === "unknown" &&
      enclosing(value, "for", "foreach", "while", "do") !== undefined,
  );
}

function forbidsInlining(node: Node): boolean {
  const code = enclosingFunction(node);
  const attributes = code && "attributes" in code ? code.attributes : [];
  return attributes
    .flatMap((attribute) => descendantsOf(attribute))
    .some((part) => "name" in part && part.name === "NoInlining");
}
