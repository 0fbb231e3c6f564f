import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { packagePath } from "../../src/package.ts";
import { CLEAN, HAZARD, Workspace } from "./workspace.ts";

const CONFIGURATION = ".github/sharp-edges.yml";

test("a folder that is no repository is scanned, with a code frame for each finding", async () => {
  const workspace = new Workspace({ "my src/Café.cs": HAZARD });
  const { status, stdout, stderr } = await workspace.run(["scan"]);
  expect(stdout).toContain("my src/Café.cs:4:13: warning gettype-hidden");
  expect(stdout).toContain("4 |     new int GetType() => 1;\n       |             ^^^^^^^");
  expect(stdout).not.toContain("\u001b");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});

test("a file with only carriage returns is one line, yet a suppression covers no more", async () => {
  const suppressed =
    "// sharp-edges-ignore gettype-hidden\nclass Box { new int GetType() => 1; }\n";
  const workspace = new Workspace({ "A.cs": (HAZARD + suppressed).replaceAll("\n", "\r") });
  expect(await workspace.findings(["scan"])).toEqual(["A.cs:1 warning"]);
});

test("only the paths given are reported", async () => {
  const workspace = new Workspace({ "a/A.cs": HAZARD, "b/B.cs": HAZARD, "c/C.cs": HAZARD });
  expect(await workspace.findings(["scan", "a", "./c/C.cs"])).toEqual([
    "a/A.cs:4 warning",
    "c/C.cs:4 warning",
  ]);
});

test("paths start at the current folder, with or without git, except in reports for GitHub", async () => {
  const files = { "src/a/A.cs": HAZARD, [CONFIGURATION]: "rules: { gettype-hidden: error }" };
  for (const workspace of [new Workspace(files), Workspace.repository(files)]) {
    const output = async (...args) =>
      (await workspace.run(["scan", ...args], { folder: "src" })).stdout;
    expect(await output()).toMatch(/^a\/A\.cs:4:13: error[^]*4 \| +new int GetType/);
    expect(await output("--format", "github")).toContain("::error file=src/a/A.cs,");
  }
});

test("a file past the limit is named, and the others are still scanned", async () => {
  const workspace = new Workspace({ "A.cs": HAZARD, "Big.cs": CLEAN + "// x\n".repeat(300_000) });
  const { stdout, stderr } = await workspace.run(["scan", "--format", "json"]);
  expect(JSON.parse(stdout)).toMatchObject({
    findings: [{ path: "A.cs" }],
    skipped: [{ path: "Big.cs" }],
  });
  expect(stderr).toMatch(/^warning: Big.cs: skipped/);
});

test.each([
  ["sarif", '"ruleId": "gettype-hidden"'],
  ["github", "::warning file=A.cs,line=4,"],
])("--format %s", async (format, expected) => {
  const { stdout } = await new Workspace({ "A.cs": HAZARD }).run(["scan", "--format", format]);
  expect(stdout).toContain(expected);
});

test("NO_COLOR beats FORCE_COLOR", async () => {
  const workspace = new Workspace({ "A.cs": HAZARD });
  const output = async (env) => (await workspace.run(["scan"], { env })).stdout;
  expect(await output({ FORCE_COLOR: "1" })).toContain("\u001b[33mwarning");
  expect(await output({ FORCE_COLOR: "1", NO_COLOR: "1" })).not.toContain("\u001b");
});

describe("configuration", () => {
  test("a flag beats the file, which beats the default", async () => {
    const workspace = new Workspace({ "A.cs": HAZARD, [CONFIGURATION]: "fail-on: warning" });
    expect((await workspace.run(["scan"])).status).toBe(1);
    expect((await workspace.run(["scan", "--fail-on", "error"])).status).toBe(0);
  });

  test("levels, ignore and overrides apply, and an error fails by default", async () => {
    const workspace = new Workspace({
      "src/A.cs": HAZARD,
      "samples/B.cs": HAZARD,
      "tests/C.cs": HAZARD,
      ".github/Sharp-Edges.yaml": `rules: { gettype-hidden: error }
ignore: samples/**
overrides: [{ paths: tests/**, rules: { gettype-hidden: note } }]`,
    });
    expect(await workspace.findings(["scan"])).toEqual(["src/A.cs:4 error", "tests/C.cs:4 note"]);
    expect((await workspace.run(["scan"])).status).toBe(1);
  });

  test("--config replaces the usual file, and a typo in it is only a warning", async () => {
    const workspace = new Workspace({
      "A.cs": HAZARD,
      [CONFIGURATION]: "ignore: A.cs",
      "other.yml": "rules:\n  getype-hidden: off",
    });
    const { status, stdout, stderr } = await workspace.run(["scan", "--config", "other.yml"]);
    expect(stderr).toBe(
      'warning: other.yml, line 2: rules.getype-hidden: unknown rule; did you mean "gettype-hidden"?\n',
    );
    expect(stdout).toContain("A.cs:4:13");
    expect(status).toBe(0);
  });
});

describe("a report larger than a pipe's buffer", () => {
  const types = Array.from(
    { length: 600 },
    (_, index) => `class C${index} { int GetType() => 1; }`,
  );
  const files = { "A.cs": types.join("\n") };

  test("arrives whole", async () => {
    expect(await new Workspace(files).findings(["scan"])).toHaveLength(600);
  });

  test("may be cut off by its reader, and the status stands", async () => {
    const args = [packagePath("dist/cli/main.js"), "scan", "--fail-on", "warning"];
    const child = spawn(process.execPath, args, {
      cwd: new Workspace(files).root,
      env: { PATH: process.env.PATH },
    });
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "close")]);
    expect({ status, stderr }).toEqual({ status: 1, stderr: "" });
  });
});
