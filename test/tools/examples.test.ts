import { describe, expect, test } from "vitest";
import { examplesIn } from "../../tools/catalogue/page-examples.ts";
import { matches, printedBy } from "../../tools/examples/output.ts";

const pageOf = (...blocks) => blocks.map(([info, text]) => `~~~${info}\n${text}\n~~~`).join("\n\n");

describe("a page's examples", () => {
  test("take the blocks that follow them, and share a library's old version and caller", () => {
    const page = pageOf(
      ["csharp before", "old"],
      ["csharp bad release", "new"],
      ["csharp caller", "main"],
      ["text expected", "2"],
      ["text output", "1"],
      ["csharp", "a fragment"],
      ["csharp good needs=Unity", "better"],
    );
    const library = { before: "old\n", caller: "main\n" };
    expect(examplesIn(page)).toEqual([
      { role: "bad", code: "new\n", isRelease: true, expected: "2", output: "1", ...library },
      { role: "good", code: "better\n", isRelease: false, needs: "Unity", ...library },
    ]);
  });

  test.each(["csharp bda", "csharp bad relaese", "text output"])("refuse a stray %s", (info) => {
    expect(() => examplesIn(pageOf([info, "x"]))).toThrow("CONTRIBUTING.md");
  });
});

describe("a program's output", () => {
  test.each([
    [
      "Unhandled exception. System.Exception: no\n   at Program.Main()\n",
      "1\nUnhandled exception. System.Exception: no",
    ],
    [
      "Stack overflow.\nRepeated 9000 times:\n----------------\n   at C.M()\n",
      "1\nStack overflow.",
    ],
  ])("ends before the stack trace", (stderr, printed) => {
    expect(printedBy({ status: 134, stdout: "1\r\n", stderr })).toBe(printed);
  });

  test.each([
    ["id 4f (new)", "id … (new)", true],
    ["a\nb", "…", false],
    ["1x5", "1.5", false],
    ["1\n2", "1", false],
  ])("%j against %j", (printed, stated, isMatch) => {
    expect(matches(printed, stated)).toBe(isMatch);
  });
});
