import fc from "fast-check";
import { expect, test } from "vitest";
import { codeFence, codeSpan, sentence } from "../../../src/explain/pull-request/markdown.ts";
import { linksIn, outsideCode, suggestionIn } from "../../support/markdown.ts";

const pieces = ["`", "``", "```", "\\", " ", "\n", "\r\n\r\n", "x", "@team", "<b>", "#12", "&#64;"];
const hostile = fc
  .array(fc.constantFrom(...pieces, "[a](http://b.example)", "<!--"), { maxLength: 12 })
  .map((chosen) => chosen.join(""));
const always = (check) =>
  fc.assert(
    fc.property(hostile, (text) => void check(text)),
    { seed: 1, numRuns: 500 },
  );

test("nothing gets out of a code span", () => {
  always((text) => expect(outsideCode(`(${codeSpan(text)})`)).toBe("( )"));
});

test("a fence holds exactly its text", () => {
  always((text) => {
    const expected = `${text}x\n`.replaceAll("\r", "");
    expect(suggestionIn(codeFence("suggestion", `${text}x`))).toBe(expected);
  });
});

test("source text in a sentence mentions, links and opens nothing", () => {
  always((text) => {
    const written = sentence(`The value \`${text}\` is lost.`);
    expect(outsideCode(written)).not.toMatch(/[@<#]/);
    expect(linksIn(written)).toEqual([]);
  });
});

test("an ordinary sentence is left as it is", () => {
  const text = "In C# 12, `List<T>.Add` (and ``a`b``) changes a copy; `_hits` keeps its value.";
  expect(sentence(text)).toBe(text.replace("``a`b``", "`` a`b ``"));
});
