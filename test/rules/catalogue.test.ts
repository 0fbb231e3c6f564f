import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { packagePath } from "../../src/package.ts";
import * as catalogue from "../../src/rules/catalogue.ts";
import { ruleById, RULES } from "../../src/rules/index.ts";
import { readFixtures } from "../../tools/catalogue/fixtures.ts";
import { generatedPages } from "../../tools/catalogue/generated-pages.ts";
import { CATALOGUE_PATH, catalogueText, ruleFiles } from "../../tools/catalogue/rule-files.ts";
import { markersIn } from "./harness/markers.ts";

const STALE = "run `npm run generate`";
const ids = RULES.map(({ id }) => id).sort();
const fixtures = readFixtures();

/** Merging two branches that each add a rule may leave their lines in either order. */
const linesOf = (text) => text.split("\n").sort();
const onDisk = (path) => readFileSync(packagePath(path), "utf8");

describe("the catalogue", () => {
  test("lists every rule file, each named for its rule and exporting only that", () => {
    expect(linesOf(onDisk(CATALOGUE_PATH)), STALE).toEqual(linesOf(catalogueText()));
    expect(RULES.map(({ family, id }) => `${family}/${id}`)).toEqual(ruleFiles());
    expect(Object.keys(catalogue)).toHaveLength(RULES.length);
  });

  test("has a page for every rule and no others", () => {
    const pages = readdirSync(packagePath("docs/rules")).filter((name) => name !== "README.md");
    expect(pages.map((name) => name.replace(/\.md$/, "")).sort()).toEqual(ids);
  });

  test("has fixtures for every rule and no others", () => {
    expect([...new Set(fixtures.map(({ rule }) => rule))].sort()).toEqual(ids);
  });

  test("has no generated text that is stale", () => {
    for (const [path, text] of generatedPages(RULES)) {
      expect(linesOf(onDisk(path)), `${path}: ${STALE}`).toEqual(linesOf(text));
    }
  });

  test("yields only to rules that exist", () => {
    const speakers = RULES.flatMap(({ yieldsTo }) => (Array.isArray(yieldsTo) ? yieldsTo : []));
    expect(speakers.filter((id) => !ruleById(id))).toEqual([]);
  });
});

for (const rule of RULES) {
  describe(`rule ${rule.id}`, () => {
    test("has a summary of one sentence", () => {
      expect(rule.summary).toMatch(/^[A-Z`].{15,140}\.$/);
    });

    test("has fixture lines that it reports, and look-alikes that it does not", () => {
      const own = fixtures.filter((one) => one.rule === rule.id).map(({ head }) => markersIn(head));
      expect(own.some(({ expectations }) => expectations.length > 0)).toBe(true);
      expect(own.some(({ quietLines }) => quietLines > 0)).toBe(true);
    });
  });
}
