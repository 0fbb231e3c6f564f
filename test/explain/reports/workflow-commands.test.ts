import { expect, test } from "vitest";
import { workflowCommands } from "../../../src/explain/reports/workflow-commands.ts";
import { FINDING, OMISSIONS, reportOf } from "./sample-report.ts";

const render = (changes) => workflowCommands(reportOf([{ ...FINDING, ...changes }]));

test("a finding becomes an annotation", () => {
  expect(render({})).toBe(
    "::warning file=src/A.cs,line=2,endLine=2,col=11,endColumn=21,title=empty-guid" +
      "::`id` is all zeros.%0Asrc/B.cs:3: it is stored here\n",
  );
});

test("a path or message cannot end the command or start another", () => {
  const finding = { level: "note", endLine: 3, related: [] };
  expect(render({ ...finding, path: "a,b::c%\n.cs", message: "5%\r\n::error::x" })).toBe(
    "::notice file=a%2Cb%3A%3Ac%25%0A.cs,line=2,endLine=3,title=empty-guid::5%25%0D%0A::error::x\n",
  );
});

test("each omission is a notice", () => {
  expect(workflowCommands(reportOf([], OMISSIONS)).match(/^::notice /gm)).toHaveLength(4);
});
