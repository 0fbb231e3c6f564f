import { expect, it } from "vitest";
import { place } from "../../src/review/placement.ts";

const hunk = (start, removed, added) => ({
  base: { start, count: removed },
  head: { start, count: added },
});

function placed(finding, hunksByPath) {
  const diff = {
    examined: (path) => hunksByPath[path] && { hunks: hunksByPath[path], lineCount: 50 },
    textOf: () => "  code;",
  };
  return place({ path: "A.cs", line: 20, endLine: 20, related: [], ...finding }, diff);
}

it("starts a finding of several lines at the one that was added", () => {
  const finding = placed({ endLine: 24 }, { "A.cs": [hunk(22, 0, 1)] });
  expect(finding).toMatchObject({ line: 22, endLine: 24, related: [] });
});

it("moves to a cause in another changed file, and leaves the fix behind", () => {
  const related = [{ path: "B.cs", line: 7, message: "cause" }];
  const finding = placed(
    { related, fix: { line: 20, endLine: 20, text: "" } },
    { "A.cs": [hunk(1, 0, 1)], "B.cs": [hunk(7, 1, 1)] },
  );
  expect(finding).toMatchObject({ path: "B.cs", line: 7, column: 3, endColumn: 8 });
  expect(finding.related).toMatchObject([{ path: "A.cs", line: 20 }]);
  expect(finding.fix).toBeUndefined();
});

it.each([
  ["stays beside a deletion", {}, [hunk(19, 1, 0)], 20],
  ["goes to the edge of the nearer deletion", {}, [hunk(2, 1, 0), hunk(30, 1, 0)], 27],
  ["goes to an added line beside it", {}, [hunk(19, 1, 1)], 19],
  ["stays where a rule about the change put it", { comparesWithBase: true }, [hunk(19, 1, 1)], 20],
])("a finding in old code %s", (_, finding, hunks, line) => {
  expect(placed(finding, { "A.cs": hunks }).line).toBe(line);
});
