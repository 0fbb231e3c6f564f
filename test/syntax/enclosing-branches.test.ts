import { expect, test } from "vitest";
import { isOnlyCompiledWith } from "../../src/syntax/conditions/enclosing-branches.ts";
import { parseSource } from "../../src/syntax/parse.ts";
import { descendantsOf } from "../../src/syntax/traversal.ts";

test.each([
  ["#if DEBUG // checks\nRun();\n#endif", true],
  ["#if DEBUG\n#if A\n#else\nRun();\n#endif\n#endif", true],
  ["#if A\n#elif DEBUG\nRun();\n#endif", true],
  ["#if DEBUG\n#endif\nRun();", false],
  ["#if DEBUG || A\nRun();\n#endif", false],
])("in %j the call is only for DEBUG: %s", (text, expected) => {
  const { root } = parseSource("Code.cs", text, { symbols: new Set(["DEBUG"]) });
  const verdicts = descendantsOf(root, "call").map((call) => isOnlyCompiledWith(call, "DEBUG"));
  expect(verdicts).toEqual([expected]);
});
