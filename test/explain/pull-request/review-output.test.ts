import { expect, test } from "vitest";
import { reviewOutput } from "../../../src/explain/pull-request/review-output.ts";
import { DEFAULT_CONFIGURATION } from "../../../src/review/configuration/configuration.ts";
import { RULES } from "../../../src/rules/index.ts";
import { outsideCode } from "../../support/markdown.ts";

const links = { repositoryUrl: "https://github.example/acme/shop", headSha: "0123456789" };

/** Every list of the check run, each with `count` entries that are made of `text`. */
function outcomeWith(count: number, text: string) {
  const many = (item) =>
    Array.from({ length: count }, (_, index) => ({ ...item, line: index + 1 }));
  const findings = many({ level: "warning", path: text, message: `\`${text}\` is lost.` }).map(
    (finding, index) => ({ ...finding, rule: RULES[index % RULES.length].id }),
  );
  return {
    review: {
      skipped: many({ path: text, reason: "over 1 MB" }),
      crashes: many({ path: text, rule: "empty-guid" }),
      unparsed: many({ path: text, reason: "syntaxError" }),
      suppressions: many({ path: text, rules: ["empty-guid"], reason: text }),
      notices: [],
      examinedFiles: 1,
    },
    findings: { commented: findings, capped: findings, noDiff: findings, refused: [], trial: [] },
    dismissed: findings,
    loaded: {
      configuration: DEFAULT_CONFIGURATION,
      files: [text, text],
      problems: many({ file: text, key: text, message: text }),
    },
  };
}

test.each([1, 30, 500])("%i of everything fits GitHub's limits in bytes", (count) => {
  for (const text of ["A.cs", "漢".repeat(40), "漢".repeat(4000)]) {
    const output = reviewOutput(outcomeWith(count, text), links);
    expect(Buffer.byteLength(output.summary)).toBeLessThanOrEqual(65_535);
    expect(Buffer.byteLength(output.text)).toBeLessThanOrEqual(65_535);
    expect(output.summary).toMatch(/Sharp Edges \d+\.\d+\.\d+/);
  }
});

test("a list that is cut states its total", () => {
  const { title, summary } = reviewOutput(outcomeWith(2000, "A.cs"), links);
  expect(title).toMatch(/^Partial review: 6000 warnings/);
  expect(summary).toMatch(/…and \d+ more, 2000 in all/);
});

test("paths, reasons and configuration stay text", () => {
  const { summary } = reviewOutput(outcomeWith(1, "a`@team`<img>\n\n# ``@team"), links);
  expect(summary).toContain("@team");
  expect(outsideCode(summary)).not.toMatch(/@team|<img/);
});
