import { expect, test } from "vitest";
import { packageVersion } from "../../src/package.ts";
import { RULES } from "../../src/rules/index.ts";
import { Workspace } from "./workspace.ts";

test.each([
  ["reveiw", "Did you mean review?"],
  ["scan --formt json", "Did you mean --format?"],
  ["scan --format jsno", 'did you mean "json"?'],
  ["scan --fail-on", "--fail-on"],
  ["scan missing.cs", "missing.cs"],
  ["scan --config missing.yml", "missing.yml: there is no such file"],
  ["scan --config .", "it is a folder"],
  ["review", "repository"],
  ["review main", "too many arguments"],
  ["review --pr a/b#1 --base main", "cannot be used with"],
  ["review --pr a/b#1", "GITHUB_TOKEN"],
  ["serve", "setup"],
  ["setup", "--url"],
  ["explain", "rule"],
  ["explain getype-hidden", 'did you mean "gettype-hidden"?'],
  ["explain ../../README", "there is no rule"],
])("`%s` gets one clear line and status 2", async (call, expected) => {
  const { status, stdout, stderr } = await new Workspace().run(call.split(" "));
  expect(stderr).toMatch(/^error: .*\n$/);
  expect(stderr).toContain(expected);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
});

test("no command shows the usage, as a wrong call", async () => {
  const { status, stderr } = await new Workspace().run([]);
  expect(stderr).toContain("Usage: sharp-edges");
  expect(status).toBe(2);
});

test.each(["--help", "review --help", "help scan"])("`%s` has examples", async (call) => {
  const { status, stdout } = await new Workspace().run(call.split(" "));
  expect(stdout).toMatch(/Examples:\n {2}sharp-edges /);
  expect(status).toBe(0);
});

test("--version", async () => {
  const result = await new Workspace().run(["--version"]);
  expect(result).toEqual({ status: 0, stdout: `${packageVersion()}\n`, stderr: "" });
});

test("`rules` lists every rule with its level", async () => {
  const { stdout } = await new Workspace().run(["rules"]);
  for (const { id, level } of RULES) expect(stdout).toMatch(new RegExp(`^  ${id} +${level} `, "m"));
});

test("`explain` shows the page without its markup", async () => {
  const { status, stdout } = await new Workspace().run(["explain", "GetType-Hidden"]);
  expect(stdout).toContain("\nWhat happens\n");
  expect(stdout).toContain("GetType()");
  expect(stdout).not.toMatch(/```|<!--/);
  expect(status).toBe(0);
});
