import { describe, expect, test } from "vitest";
import { explanationOf } from "../../src/explain/pages.ts";
import { RULES } from "../../src/rules/index.ts";
import { type Example, examplesIn } from "../../tools/catalogue/page-examples.ts";
import { WRITTEN_HEADINGS } from "../../tools/catalogue/page-form.ts";
import { projectFile, runRule } from "./harness/run-rule.ts";

function subjectOf({ code, before }: Example) {
  if (before === undefined) return { head: { "Program.cs": code } };
  const project = { "Library.csproj": projectFile("<PackageId>Library</PackageId>") };
  return { head: { ...project, "Library.cs": code }, base: { ...project, "Library.cs": before } };
}

for (const rule of RULES) {
  describe(`page ${rule.id}`, () => {
    const page = () => explanationOf(rule.id).markdown;
    const examples = (role) => examplesIn(page()).filter((example) => example.role === role);

    test("has the sections of every page, all written", () => {
      expect(
        page()
          .match(/^## .*/gm)
          .slice(0, -1),
      ).toEqual(WRITTEN_HEADINGS);
      expect(page()).not.toContain("TODO");
      expect(page(), "the check run shows the page too, so links are absolute").not.toMatch(
        /\]\([\w./-]+\.md/,
      );
    });

    test("says what each program prints, and what the first was expected to", () => {
      const runnable = examplesIn(page()).filter(({ needs }) => !needs);
      for (const example of runnable) expect(example.output, example.code).toBeDefined();
      const [first] = examples("bad");
      if (first.needs) return;
      expect(first.expected).toBeDefined();
      expect(first.expected).not.toBe(first.output);
    });

    test("its bad examples fire the rule", () => {
      expect(examples("bad")).not.toEqual([]);
      for (const example of examples("bad")) {
        expect(runRule(rule, subjectOf(example)), example.code).not.toEqual([]);
      }
    });

    test("its good examples do not", () => {
      expect(examples("good")).not.toEqual([]);
      for (const example of examples("good")) expect(runRule(rule, subjectOf(example))).toEqual([]);
    });
  });
}
