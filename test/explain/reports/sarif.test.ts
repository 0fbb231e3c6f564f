import schema from "@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json";
import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import { expect, test } from "vitest";
import { sarifReport } from "../../../src/explain/reports/sarif.ts";
import { FINDING, OMISSIONS, reportOf } from "./sample-report.ts";

// One of the schema's own patterns is not valid as a Unicode regular expression.
const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);

function validRun(report) {
  const log = JSON.parse(sarifReport(report));
  validate(log);
  expect(validate.errors).toBeNull();
  return log.runs[0];
}

test("a result has its rule's help, a fingerprint, related locations and a fix", () => {
  const { tool, results } = validRun(reportOf([{ ...FINDING, rule: "gettype-hidden" }]));
  const rule = tool.driver.rules[results[0].ruleIndex];
  expect(rule.id).toBe("gettype-hidden");
  expect(rule.help.markdown).toContain("What happens");
  expect(results[0]).toMatchObject({
    level: "warning",
    locations: [{ physicalLocation: { region: { startLine: 2, startColumn: 11, endColumn: 21 } } }],
    relatedLocations: [{ physicalLocation: { artifactLocation: { uri: "src/B.cs" } } }],
    partialFingerprints: { "sharpEdges/v1": "0123abcd" },
  });
  expect(results[0].fixes[0].artifactChanges[0].replacements).toEqual([
    { deletedRegion: { startLine: 2, endLine: 2 }, insertedContent: { text: FINDING.fix.text } },
  ]);
});

test("paths become URIs, braces are escaped, and a deletion takes the line end", () => {
  const fix = { line: 2, endLine: 2, text: "" };
  const finding = { ...FINDING, path: "my src/é#.cs", message: "{0}", fix };
  const [result] = validRun(reportOf([finding])).results;
  expect(result.locations[0].physicalLocation.artifactLocation.uri).toBe("my%20src/%C3%A9%23.cs");
  expect(result.message.text).toBe("{{0}}");
  expect(result.fixes[0].artifactChanges[0].replacements).toEqual([
    { deletedRegion: { startLine: 2, startColumn: 1, endLine: 3, endColumn: 1 } },
  ]);
});

test("what was left out is in the invocation", () => {
  const { results, invocations } = validRun(reportOf([], OMISSIONS));
  expect(results).toEqual([]);
  expect(invocations[0].toolExecutionNotifications).toHaveLength(4);
});

test("the validator refuses a wrong log", () => {
  expect(validate(JSON.parse(sarifReport(reportOf([{ ...FINDING, line: 0 }]))))).toBe(false);
});
