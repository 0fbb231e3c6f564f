import { ancestorsOf } from "../../../syntax/navigation.ts";
import type { Call, Expression, Node } from "../../../syntax/nodes/index.ts";

// Test frameworks and guard libraries are packages that cannot be seen, so they are known by their
// spelling. That only ever silences.

const ASSERTS = /Assert|^Should/;
const GUARDS = /Should|Guard|Ensure|Require|Check|Verify|ThrowIf|Expect/;

export function isInAssertion(node: Node): boolean {
  return ancestorsOf(node).some((outer) => outer.kind === "call" && isAssertion(outer));
}

export function isAssertion(call: Call): boolean {
  return isSpelledWith(call, ASSERTS);
}

/** Whether the code after this call may rely on what it was given. */
export function isAssertionOrGuard(call: Call): boolean {
  return isAssertion(call) || isSpelledWith(call, GUARDS);
}

/** In any link of a chain: `Assert.That(…)`, `total.Should().Be(…)`. */
function isSpelledWith(link: Expression, words: RegExp): boolean {
  if (link.kind === "call") return isSpelledWith(link.callee, words);
  if (link.kind === "name") return words.test(link.name);
  return link.kind === "member" && (words.test(link.name) || isSpelledWith(link.receiver, words));
}
