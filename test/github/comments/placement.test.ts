import { expect, test } from "vitest";
import { CommentableLines } from "../../../src/github/comments/placement.ts";

const patch =
  "@@ -1,2 +1,3 @@\n a\r\n+b\r\n+@@ -1 +50,9 @@\n@@ -9 +10 @@ class A\n-c\n+d\n@@ -20 +20,0 @@\n-e";
const lines = new CommentableLines([{ filename: "A.cs", patch }, { filename: "NoPatch.cs" }]);
const at = (line, fix?, path = "A.cs") => lines.place({ path, line, fix });

test("only the lines of a hunk take a comment", () => {
  const commentable = Array.from({ length: 60 }, (_, index) => index + 1).filter((line) =>
    at(line),
  );
  expect(commentable).toEqual([1, 2, 3, 10]);
  expect(at(1, undefined, "NoPatch.cs")).toBeUndefined();
});

test("a comment covers a fix that holds its line and lies in one hunk", () => {
  expect(at(2, { line: 2, endLine: 2 })).toEqual({ first: 2, last: 2, coversFix: true });
  expect(at(2, { line: 1, endLine: 3 })).toEqual({ first: 1, last: 3, coversFix: true });
});

test.each([
  ["on another line", { line: 1, endLine: 1 }],
  ["past the hunk", { line: 2, endLine: 4 }],
  ["over two hunks", { line: 2, endLine: 10 }],
])("a fix %s leaves the comment on the finding's line", (_, fix) => {
  expect(at(2, fix)).toEqual({ first: 2, last: 2, coversFix: false });
});
