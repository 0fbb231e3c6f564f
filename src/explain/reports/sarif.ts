import type { LineFix } from "../../engine/finding.ts";
import { packageVersion } from "../../package.ts";
import { isPartial, type Report, type ReportedFinding } from "../../review/result.ts";
import { explanationOf } from "../pages.ts";
import { omissionsOf, type Omission } from "./omissions.ts";

const SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json";

export function sarifReport(report: Report): string {
  const ruleIds = [...new Set(report.findings.map((finding) => finding.rule))].toSorted();
  const run = {
    tool: {
      driver: { name: "Sharp Edges", version: packageVersion(), rules: ruleIds.map(describeRule) },
    },
    columnKind: "utf16CodeUnits",
    results: report.findings.map((finding) => result(finding, ruleIds.indexOf(finding.rule))),
    invocations: [
      {
        executionSuccessful: true,
        toolExecutionNotifications: omissionsOf(report).map(notification),
        properties: { partial: isPartial(report) },
      },
    ],
  };
  return `${JSON.stringify({ $schema: SCHEMA, version: "2.1.0", runs: [run] }, undefined, 2)}\n`;
}

function describeRule(id: string): object {
  const explanation = explanationOf(id);
  if (explanation === undefined) return { id };
  const { rule, body } = explanation;
  return {
    id,
    shortDescription: { text: rule.summary },
    fullDescription: { text: rule.summary },
    help: { text: `${rule.summary}\n\n${body}`, markdown: body },
    defaultConfiguration: { level: rule.level },
    properties: { tags: ["correctness", rule.family] },
  };
}

function result(finding: ReportedFinding, ruleIndex: number): object {
  const { path, line, endLine, column, endColumn, fix } = finding;
  return {
    ruleId: finding.rule,
    ruleIndex,
    level: finding.level,
    message: message(finding.message),
    locations: [location(path, { startLine: line, startColumn: column, endLine, endColumn })],
    relatedLocations: finding.related.map((other, index) => ({
      id: index + 1,
      ...location(other.path, { startLine: other.line }),
      message: message(other.message),
    })),
    partialFingerprints: { "sharpEdges/v1": finding.fingerprint },
    fixes: fix && [
      { artifactChanges: [{ artifactLocation: artifact(path), replacements: [replacement(fix)] }] },
    ],
  };
}

/** A region without columns stops before its last line end, which a deletion has to take too. */
function replacement({ line, endLine, text }: LineFix): object {
  if (text === "") {
    return {
      deletedRegion: { startLine: line, startColumn: 1, endLine: endLine + 1, endColumn: 1 },
    };
  }
  return { deletedRegion: { startLine: line, endLine }, insertedContent: { text } };
}

function notification({ path, line, message: text }: Omission): object {
  const region = line === undefined ? undefined : { startLine: line };
  return {
    level: "warning",
    message: message(text),
    locations: path === undefined ? [] : [location(path, region)],
  };
}

function location(path: string, region: object | undefined): object {
  return { physicalLocation: { artifactLocation: artifact(path), region } };
}

function artifact(path: string): object {
  return { uri: path.split("/").map(encodeURIComponent).join("/"), uriBaseId: "%SRCROOT%" };
}

/** In a SARIF message, `{0}` is a placeholder and a literal brace is written twice. */
function message(text: string): object {
  return { text: text.replaceAll(/[{}]/g, "$&$&") };
}
