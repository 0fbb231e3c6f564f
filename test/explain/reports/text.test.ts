import picocolors from "picocolors";
import { expect, test } from "vitest";
import { textReport } from "../../../src/explain/reports/text.ts";
import { FINDING, OMISSIONS, reportOf } from "./sample-report.ts";

const PLAIN = picocolors.createColors(false);

function render(changes, ...lines) {
  const finding = { ...FINDING, ...changes };
  return textReport(reportOf([finding]), new Map([[finding.path, ["{", ...lines]]]), PLAIN);
}

test("a finding shows its place, message, code, fix and related line", () => {
  expect(render({}, "\tvar id = new Guid();")).toBe(`src/A.cs:2:11: warning empty-guid
  \`id\` is all zeros.
     2 |     var id = new Guid();
       |              ^^^^^^^^^^
   fix |     var id = Guid.NewGuid();
  src/B.cs:3: it is stored here

1 warning in 1 C# file.
For the reason behind a rule: sharp-edges explain empty-guid
`);
});

test("each line of a longer finding is underlined", () => {
  expect(render({ column: 5, endLine: 3, endColumn: 6 }, "x = F(", "  ab); y")).toContain(
    "2 | x = F(\n       |     ^^\n     3 |   ab); y\n       |   ^^^\n",
  );
});

test("a fix on other lines says which", () => {
  expect(render({ fix: { line: 7, endLine: 8, text: "" } })).toContain("fix | delete lines 7 to 8");
  expect(render({ fix: { line: 7, endLine: 7, text: "x" } })).toContain("replace line 7 with");
});

test("a very long line is cut around the finding", () => {
  const line = `${"a".repeat(5000)}new Guid()${"b".repeat(5000)}`;
  const [, , code, underline] = render({ column: 5001, endColumn: 5011 }, line).split("\n");
  expect(code.length).toBeLessThan(200);
  expect(underline.indexOf("^")).toBe(code.indexOf("new Guid()"));
});

test("control characters in code, paths and messages do not reach the terminal", () => {
  const odd = "\u001b[2J\u009b\u202e\r\u0007";
  const related = [{ path: odd, line: 1, message: odd }];
  const fix = { line: 2, endLine: 2, text: odd };
  const output = render({ path: `a\n${odd}`, message: odd, related, fix }, odd);
  expect(output.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
  expect(output).toMatch(/^a\ufffd/);
});

test("a partial result does not read as a clean one", () => {
  expect(textReport(reportOf([]), new Map(), PLAIN)).toBe("No findings in 1 C# file.\n");
  expect(textReport(reportOf([], OMISSIONS), new Map(), PLAIN)).toContain("partial");
});
