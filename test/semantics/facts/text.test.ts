import { expect, it } from "vitest";
import { partsOfText } from "../../../src/semantics/facts/text/built-text.ts";
import { importsFrom } from "../../../src/semantics/facts/expressions/usings.ts";
import { markedFile, markedMethod } from "../flow/marked-code.ts";

it("tells what a built string spells out from what it inserts", () => {
  const { model, at, nameAt } = markedMethod(
    'const string End = "!"; Work(/*text*/"a " + $"{{b}} {/*first*/p}" + /*second*/n + End);',
  );
  const { written, inserted } = partsOfText(model, at("text"));
  expect(written).toBe("a {b} !");
  expect(inserted.map(({ start }) => start)).toEqual([
    nameAt("first").start,
    nameAt("second").start,
  ]);
});

it("finds a using of an unseen namespace in the scopes around a node only", () => {
  const { at } = markedFile(`
    using Outer.Inner;
    namespace A { using Near; class C { int _n = /*here*/1; } }
    namespace B { using Far; }`);
  const imported = ["Outer", "Inner", "Near", "Far"].filter((name) =>
    importsFrom(at("here"), name),
  );
  expect(imported).toEqual(["Outer", "Near"]);
});
