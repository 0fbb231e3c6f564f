export const FINDING = {
  rule: "empty-guid",
  level: "warning",
  path: "src/A.cs",
  line: 2,
  endLine: 2,
  column: 11,
  endColumn: 21,
  message: "`id` is all zeros.",
  related: [{ path: "src/B.cs", line: 3, message: "it is stored here" }],
  fix: { line: 2, endLine: 2, text: "\tvar id = Guid.NewGuid();" },
  member: "A.Run()",
  tokens: "new Guid ( )",
  fingerprint: "0123abcd",
};

export const OMISSIONS = {
  skipped: [{ path: "Big.cs", reason: "over 1 MB" }],
  crashes: [{ rule: "empty-guid", path: "Odd.cs", error: "TypeError" }],
  unparsed: [{ path: "Broken.cs", line: 3, endLine: 5, reason: "syntaxError" }],
  notices: ["Only the changed projects were indexed."],
};

export function reportOf(findings, more = {}) {
  const complete = { skipped: [], crashes: [], unparsed: [], notices: [], examinedFiles: 1 };
  return { findings, ...complete, ...more };
}
