import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ruleById } from "../../src/rules/index.ts";
import { type Files, type Fixture, readFixtures } from "../../tools/catalogue/fixtures.ts";
import { applyFixes } from "./harness/fixes.ts";
import { markersIn, withoutMarkers } from "./harness/markers.ts";
import { mismatches } from "./harness/mismatches.ts";
import { runRule } from "./harness/run-rule.ts";

function subjectOf({ head, base }: Fixture) {
  const { options } = markersIn(head);
  return { head: withoutMarkers(head), base: base && withoutMarkers(base), options };
}

function withTabsAndCrlf(files: Files): Files {
  const convert = (text) =>
    text.replaceAll(/^( {4})+/gm, (run) => "\t".repeat(run.length / 4)).replaceAll("\n", "\r\n");
  return Object.fromEntries(Object.entries(files).map(([path, text]) => [path, convert(text)]));
}

function writeFixedFiles(fixture: Fixture, fixed: Files) {
  const placeOf = (path) => join(fixture.folder, path.replace(/\.cs$/, ".fixed.cs"));
  for (const path of Object.keys(fixture.fixed)) rmSync(placeOf(path));
  for (const [path, text] of Object.entries(fixed)) writeFileSync(placeOf(path), text);
}

for (const fixture of readFixtures()) {
  const rule = ruleById(fixture.rule);
  // The catalogue's test reports a fixture without a rule.
  if (!rule) continue;

  describe(`fixture ${fixture.name}`, () => {
    test("has the expected findings and no others", () => {
      const findings = runRule(rule, subjectOf(fixture));
      expect(mismatches(findings, markersIn(fixture.head))).toEqual([]);
    });

    test("is fixed as its .fixed.cs shows, with tabs and CRLF too", () => {
      const subject = subjectOf(fixture);
      const fixed = applyFixes(rule, subject);
      if (process.env.UPDATE_FIXED) writeFixedFiles(fixture, fixed);
      else expect(fixed, "UPDATE_FIXED=1 rewrites the .fixed.cs").toEqual(fixture.fixed);

      const converted = applyFixes(rule, { ...subject, head: withTabsAndCrlf(subject.head) });
      expect(converted).toEqual(withTabsAndCrlf(fixed));
    });
  });
}
