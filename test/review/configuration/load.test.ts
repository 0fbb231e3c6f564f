import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DEFAULT_CONFIGURATION } from "../../../src/review/configuration/configuration.ts";
import {
  loadConfiguration,
  pickConfigurationPath,
} from "../../../src/review/configuration/load.ts";
import { describeProblem } from "../../../src/review/configuration/problem.ts";

const load = (...contents) =>
  loadConfiguration(
    contents.map((content, index) => ({ name: `${index}.yml`, bytes: Buffer.from(content) })),
  );

const CLEAN = `enabled: true
preset: strict
comments: false
drafts: true
max-comments: 10
fail-on: warning
rules:
  empty-guid: error
  large-struct: { level: warning, max-bytes: 64 }
ignore: ["samples/tools/**"]
overrides:
  - { paths: ["tests/**"], rules: { exception-swallowed: off } }
`;

const CLEAN_RESULT = {
  configuration: {
    enabled: true,
    preset: "strict",
    comments: false,
    drafts: true,
    maxComments: 10,
    failOn: "warning",
    rules: {
      "empty-guid": { level: "error", options: {} },
      "large-struct": { level: "warning", options: { "max-bytes": 64 } },
    },
    ignore: ["samples/tools/**"],
    overrides: [
      { paths: ["tests/**"], rules: { "exception-swallowed": { level: "off", options: {} } } },
    ],
  },
  files: ["0.yml"],
  problems: [],
};

describe("a file as people type it", () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      "a BOM": `\ufeff${CLEAN}`,
      "UTF-16": Buffer.from(`\ufeff${CLEAN}`, "utf16le"),
      "big-endian UTF-16": Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16(),
      "Windows-1252": Buffer.from(`# café\n${CLEAN}`, "latin1"),
      CRLF: CLEAN.replaceAll("\n", "\r\n"),
      CR: CLEAN.replaceAll("\n", "\r"),
      capitals: CLEAN.replaceAll(/^.*$/gm, (line) =>
        line.includes("*") ? line : line.toUpperCase(),
      ),
      "camel case": CLEAN.replace("max-comments", "maxComments").replace("fail-on", "fail_on"),
      "yes and no": CLEAN.replaceAll("true", "Yes").replace("false", "no"),
      "false for off": CLEAN.replace("off", "false"),
      "quoted scalars": CLEAN.replace("10", '"10"').replace("false", "'false'"),
      "a single string for a list": CLEAN.replaceAll(/\[(".*?")\]/g, "$1"),
      "one override without a dash": CLEAN.replace("- {", "{"),
      "rules as a list": CLEAN.replace(/ (empty-guid.*\n ) (large)/, " - $1 - $2"),
      backslashes: CLEAN.replace("samples/tools/", "samples\\tools\\"),
      "escaped backslashes": CLEAN.replace("samples/tools/", "samples\\\\tools\\\\"),
      "a leading ./": CLEAN.replace("samples", "./samples"),
      "a leading /": CLEAN.replace("samples", "/samples"),
      "pasted from a web page": CLEAN.replaceAll(" ", "\u00a0").replaceAll(/"(.*?)"/g, "“$1”"),
      "a Markdown fence": `\`\`\`yaml\n${CLEAN}\`\`\`\n`,
      "document markers": `---\n${CLEAN}...\n`,
    }),
  )("%s", async (_name, content) => {
    expect(await load(content)).toEqual(CLEAN_RESULT);
  });

  test.each(["", "\n", "# nothing yet\n", "---\n", "rules:\n  # empty-guid: off\nignore:\n"])(
    "%j changes nothing",
    async (content) => {
      expect(await load(content)).toEqual({
        configuration: DEFAULT_CONFIGURATION,
        files: ["0.yml"],
        problems: [],
      });
    },
  );

  test("`on` gives a rule its own level", async () => {
    const { configuration } = await load("rules: { large-struct: on }");
    expect(configuration.rules["large-struct"].level).toBe("note");
  });

  test("an alias repeats a value", async () => {
    const { configuration } = await load(
      "ignore: &old [old/**]\noverrides: [{ paths: *old, rules: {} }]",
    );
    expect(configuration.overrides[0].paths).toEqual(["old/**"]);
  });

  test("the name may have either extension and any letter case", () => {
    expect(pickConfigurationPath([".github/ci.yml", ".github/Sharp-Edges.YAML"])).toBe(
      ".github/Sharp-Edges.YAML",
    );
    expect(pickConfigurationPath([".github/sharp-edges.yaml", ".github/sharp-edges.yml"])).toBe(
      ".github/sharp-edges.yml",
    );
    expect(pickConfigurationPath(["sharp-edges.yml"])).toBeUndefined();
  });
});

test("scalars replace, rules merge by id and lists add up", async () => {
  const { configuration, files } = await load(
    CLEAN,
    "preset: recommended\nrules: { large-struct: error }\nignore: [old/**]",
  );
  expect(files).toEqual(["0.yml", "1.yml"]);
  expect(configuration).toEqual({
    ...CLEAN_RESULT.configuration,
    preset: "recommended",
    rules: {
      "empty-guid": { level: "error", options: {} },
      "large-struct": { level: "error", options: { "max-bytes": 64 } },
    },
    ignore: ["samples/tools/**", "old/**"],
  });
});

describe("a bad key is dropped alone", () => {
  test.each([
    ["presett: strict", 'line 2: presett: unknown key; did you mean "preset"?'],
    ["preset: strikt", 'line 2: preset: expected one of recommended, strict, found "strikt"; did'],
    ["preset: strict.", 'found "strict."; did you mean "strict"?'],
    ["rules:\n  emty-guid: off", 'line 3: rules.emty-guid: unknown rule; did you mean "empty-guid'],
    ["rules:\n  empty-guid: warn", 'found "warn"; did you mean "warning"?'],
    ["rules:\n  __proto__: off", "line 3: rules.__proto__: unknown rule"],
    ["rules: all", 'line 2: rules: expected "rule: value" lines, found "all"'],
    ["rules:\n  large-struct:\n    max-byte: 1", "line 4: rules.large-struct.max-byte: unknown op"],
    ["max-comments: -1", 'line 2: max-comments: expected a whole number, found "-1"'],
    ["enabled: [a]", "line 2: enabled: expected true or false, found a list"],
    ["enabled:", "line 2: enabled: expected true or false, found nothing"],
    ["drafts: false", "line 2: drafts: already set on line 1"],
    ["ignore:\n  - { a: b }", "line 3: ignore: expected a path pattern"],
    ['ignore: "*a*a*a*a*a*a*b"', "line 2: ignore: the pattern is too long or has too many"],
    ["overrides:\n  - paths: [a]", 'line 3: overrides: an override needs both "paths" and "rules"'],
  ])("%j", async (text, expected) => {
    const { configuration, problems } = await load(`drafts: true\n${text}\ncomments: false`);
    expect(problems.map(describeProblem)).toEqual([expect.stringContaining(expected)]);
    expect({ ...configuration, rules: {} }).toEqual({
      ...DEFAULT_CONFIGURATION,
      drafts: true,
      comments: false,
    });
  });

  test("and the layer below shows through", async () => {
    const { configuration } = await load(CLEAN, "preset: x\nrules: { empty-guid: x }");
    expect(configuration).toEqual(CLEAN_RESULT.configuration);
  });
});

describe("a file is dropped whole", () => {
  const bomb = ["a0: &a0 [x, x, x, x, x, x, x, x, x]"];
  for (let depth = 1; depth < 10; depth++) {
    bomb.push(
      `a${depth}: &a${depth} [${Array(9)
        .fill(`*a${depth - 1}`)
        .join()}]`,
    );
  }

  test.each([
    [
      "a tab",
      "drafts: true\nrules:\n\tempty-guid: off",
      "line 3: the file is not valid YAML (indent with spaces",
    ],
    [
      "a mistake inside a fence",
      "```\ndrafts: true\nrules: a: b\n```",
      "line 3: the file is not valid",
    ],
    ["an unquoted *", "ignore:\n  - **/old", "line 2: the file is not valid YAML (a value that"],
    ["prose", "Please review my code.", "line 1: the file is not a YAML map"],
    ["too large", "#".repeat(70_000), "over 64 KB"],
    ["an alias bomb", bomb.join("\n"), "too many aliases"],
    ["deep nesting", "[".repeat(30_000) + "]".repeat(30_000), "so it is ignored"],
  ])("%s", async (_name, text, expected) => {
    const { configuration, files, problems } = await load(CLEAN, text);
    expect(problems.map(describeProblem)).toEqual([expect.stringContaining(expected)]);
    expect(problems[0].file).toBe("1.yml");
    expect(files).toEqual(["0.yml"]);
    expect(configuration).toEqual(CLEAN_RESULT.configuration);
  });
});

test("no edit of a file makes loading throw or lose a setting's type", async () => {
  const edit = fc.tuple(fc.nat(CLEAN.length), fc.nat(8), fc.stringMatching(/^[-:[{&*!?"\n a]*$/));
  await fc.assert(
    fc.asyncProperty(edit, async ([at, cut, inserted]) => {
      const { configuration } = await load(CLEAN.slice(0, at) + inserted + CLEAN.slice(at + cut));
      for (const [key, value] of Object.entries(DEFAULT_CONFIGURATION)) {
        expect(typeof configuration[key]).toBe(typeof value);
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});
