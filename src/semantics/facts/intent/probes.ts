import { enclosingFunction } from "../../../syntax/navigation.ts";
import type { Call } from "../../../syntax/nodes/index.ts";
import { calledNameOf } from "../../flow/usage.ts";

// Test and benchmark frameworks are unseen, so they are known by their spelling.
const PROBING_ATTRIBUTES = /^(Benchmark|ExpectedException)/;
const PROBING_CALLS = /DoesNotThrow|NotThrow/;

/** Whether a call is made to see if it throws, or how long it takes, and not for its result. */
export function isProbe(call: Call): boolean {
  if (isAloneInTry(call)) return true;
  const code = enclosingFunction(call);
  if (code?.kind === "method") {
    return code.attributes.some(({ type }) => PROBING_ATTRIBUTES.test(type.name));
  }
  const taker = code?.kind === "lambda" ? code.parent?.parent : undefined;
  return taker?.kind === "call" && PROBING_CALLS.test(calledNameOf(taker));
}

/** `try { text.Substring(4); return true; } catch { … }` */
function isAloneInTry({ parent: statement }: Call): boolean {
  const block = statement?.parent;
  if (block?.kind !== "block" || block.parent?.kind !== "try") return false;
  if (block.parent.body !== block || block.parent.catches.length === 0) return false;
  const [first, next] = block.statements;
  if (first !== statement || block.statements.length > 2) return false;
  if (next?.kind === "return") return next.value?.kind === "literal";
  const call = next?.kind === "expressionStatement" ? next.expression : undefined;
  return !next || (call?.kind === "call" && calledNameOf(call) === "Fail");
}
