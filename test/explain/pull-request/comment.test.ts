import { expect, test } from "vitest";
import * as comment from "../../../src/explain/pull-request/comment.ts";
import { linksIn, suggestionIn } from "../../support/markdown.ts";

const links = {
  publicUrl: "https://edges.example/",
  checkRunUrl: "https://github.example/acme/shop/runs/1",
  repositoryUrl: "https://github.example/acme/shop",
  headSha: "0123456789",
};
const finding = {
  rule: "rethrow-loses-stack",
  level: "warning",
  message: "`throw ex` restarts the stack trace.",
  related: [{ path: "src (old)/A.cs", line: 3, message: "`ex` is caught here" }],
  fix: { line: 7, endLine: 7, text: "    throw;" },
  fingerprint: "abc123",
};
const body = comment.commentBody(finding, true, links);

test("a comment gives the point, the suggestion, the cause and the ways out, in that order", () => {
  expect(body.split("\n\n")).toEqual([
    "**Warning:** `throw ex` restarts the stack trace.",
    "```suggestion\n    throw;\n```",
    "- [`A.cs:3`](https://github.example/acme/shop/blob/0123456789/src%20%28old%29/A.cs#L3): `ex` is caught here",
    expect.stringMatching(
      /rules\/rethrow-loses-stack\)\n.*`\/\/ sharp-edges-ignore rethrow-loses-stack`/,
    ),
    "<!-- sharp-edges:rethrow-loses-stack:abc123 -->",
  ]);
});

test("a fix for other lines is shown, but cannot be applied by a click", () => {
  const elsewhere = comment.commentBody(finding, false, links);
  expect(suggestionIn(elsewhere)).toBeUndefined();
  expect(elsewhere).toContain("change line 7 to:\n\n```csharp\n    throw;\n```");
});

test("a fix that deletes lines is an empty suggestion", () => {
  const deletion = { ...finding, fix: { line: 7, endLine: 8, text: "" } };
  expect(suggestionIn(comment.commentBody(deletion, true, links))).toBe("");
});

test("without a site, the explanation is the check run's", () => {
  const withoutSite = comment.commentBody(finding, true, { ...links, publicUrl: undefined });
  expect(linksIn(withoutSite)).toContain(links.checkRunUrl);
});

test("a huge finding still fits in a comment", () => {
  const huge = "x".repeat(100_000);
  const related = Array.from({ length: 100 }, () => ({ path: "A.cs", line: 1, message: huge }));
  const hugeFinding = { ...finding, message: huge, related, fix: { ...finding.fix, text: huge } };
  expect(comment.commentBody(hugeFinding, true, links).length).toBeLessThan(65_536);
});

test("a marker or a fixed note in the suggested code is not taken for ours", () => {
  const text = "✅ **Fixed in abcdef0.**\n// <!-- sharp-edges:empty-guid:ff -->";
  const quoting = comment.commentBody({ ...finding, fix: { ...finding.fix, text } }, true, links);
  expect(comment.readMarker(quoting)).toEqual({ rule: finding.rule, fingerprint: "abc123" });
  expect(comment.isMarkedFixed(quoting)).toBe(false);
});

test("the fixed note keeps its stored form, and comes off without a trace", () => {
  const marked = comment.markFixed(body, links.headSha);
  expect(marked).toBe(`✅ **Fixed in 0123456.**\n\n${body}`);
  expect(comment.isMarkedFixed(marked)).toBe(true);
  expect(comment.unmarkFixed(marked)).toBe(body);
});
