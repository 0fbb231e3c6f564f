import { Ajv } from "ajv";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { packagePath } from "../../../src/package.ts";
import { RULES } from "../../../src/rules/index.ts";
import { configurationSchema, SCHEMA_PATH } from "../../../tools/configuration-schema.ts";

test("the committed schema is current; `npm run generate` refreshes it", () => {
  expect(readFileSync(packagePath(SCHEMA_PATH), "utf8")).toBe(configurationSchema(RULES));
});

const rules = [
  { id: "empty-guid", summary: "…" },
  { id: "exception-swallowed", summary: "…" },
  { id: "large-struct", summary: "…", options: { "max-bytes": 32 } },
];
const isValid = new Ajv().compile(JSON.parse(configurationSchema(rules)));

test("it accepts the manual's example", () => {
  const page = readFileSync(packagePath("docs/configuration.md"), "utf8");
  const example = parse(/```yaml\n(.*?)```/s.exec(page)[1]);
  expect(example).toHaveProperty("overrides");
  expect(isValid(example)).toBe(true);
});

test.each([
  "presett: strict",
  "rules: { emty-guid: off }",
  "rules: { empty-guid: loud }",
  "rules: { empty-guid: { max-bytes: 1 } }",
  "overrides: [{ paths: [a] }]",
])("it refuses %s", (text) => {
  expect(isValid(parse(text))).toBe(false);
});
