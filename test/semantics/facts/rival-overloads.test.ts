import { expect, test } from "vitest";
import {
  possibleReceptionsOf,
  receptionOf,
  receptionOfVariable,
} from "../../../src/semantics/facts/types/rival-overloads.ts";
import { keywordType } from "../../../src/semantics/types/built-in.ts";
import { displayType } from "../../../src/semantics/types/display.ts";
import { markedFile } from "../flow/marked-code.ts";

function markedArgument(statement) {
  const { model, at } = markedFile(`
    class Base { public Base(Uri address) { } }
    class C : Base {
      C(string text) : base(null) { }
      C(object value) : base(null) { }
      void Show(string text) { }
      void Show(object value) { }
      void Show(int number) { }
      void Set(string name, DayOfWeek day) { }
      void Set(string name, object value) { }
      void Only(DayOfWeek day) { }
      void M(Vendor.Widget widget) { ${statement}; }
    }`);
  const argument = at().parent;
  return { model, call: argument.parent, chosen: receptionOf(model, argument) };
}

test.each([
  ["Show(/**/null)", "text"],
  ['Set(day: /**/0, name: "")', "day"],
  ["widget.Show(/**/null)", undefined],
])("%s passes the argument as %s", (statement, expected) => {
  expect(markedArgument(statement).chosen?.parameter.name).toBe(expected);
});

test.each([
  ["Show(/**/null)", ["object", "string"]],
  ["Show(value: /**/null)", ["object"]],
  ["new C(/**/null)", ["object", "string"]],
])("%s fits %j", (statement, expected) => {
  const { model, call, chosen } = markedArgument(statement);
  const types = possibleReceptionsOf(model, call, chosen).map(({ type }) => displayType(type));
  expect(types.toSorted((a, b) => a.localeCompare(b))).toEqual(expected);
});

test.each([
  ['Set("", /**/0)', "value"],
  ["Only(/**/0)", undefined],
])("%s would pass an int variable as %s", (statement, expected) => {
  const { model, call, chosen } = markedArgument(statement);
  const reception = receptionOfVariable(model, call, chosen, keywordType("int"));
  expect(reception?.parameter.name).toBe(expected);
});
