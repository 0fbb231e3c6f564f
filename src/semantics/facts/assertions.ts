import { ancestorsOf } from "../../syntax/navigation.ts";
import type { Call, Node } from "../../syntax/nodes/index.ts";
import { calledNameOf, receiverOf } from "../flow/usage.ts";

/** Test frameworks are packages that cannot be seen, so this goes by their spelling. It only ever silences. */
export function isInAssertion(node: Node): boolean {
  return ancestorsOf(node).some((ancestor) => ancestor.kind === "call" && isAssertion(ancestor));
}

function isAssertion(call: Call): boolean {
  const receiver = receiverOf(call);
  const holder = receiver?.kind === "name" || receiver?.kind === "member" ? receiver.name : "";
  return /Assert/.test(holder) || /Assert|^Should/.test(calledNameOf(call));
}
