import { expect, it } from "vitest";
import { namesakesOf } from "../../src/semantics/scopes/locals.ts";
import { markedFile } from "./flow/marked-code.ts";

const CODE = `
  static class Extras { public static long Add(this Cart cart, bool flag) => 0; }
  class Cart
  {
    Cart(string name) { }
    int Add(int count) => 0;
    string Add(string name) => "";
    void Run(Cart cart, System.Func<char> read, Vendor.Cart unseen)
    {
      /*own*/cart.Add(1);
      /*simple*/Add(1);
      /*delegate*/read();
      /*unseen*/unseen.Add(1);
      /*creation*/new Cart("");
      for (var i = 0; /*loop*/i < 9; i++) { }
      for (var i = 0; i < 9; ) { }
    }
  }`;

it.each([
  ["own", ["Int32", "String", "Int64"]],
  ["simple", ["Int32", "String"]],
  ["delegate", ["typeParameter"]],
  ["unseen", []],
  ["creation", ["void"]],
])("offers every overload of the %s call, whatever its arguments", (mark, results) => {
  const { model, at } = markedFile(CODE);
  const offered = [];
  const mayCall = model.mayCall(at(mark), ({ type }) => {
    offered.push(type.definition?.name ?? type.kind);
    return false;
  });
  expect({ mayCall, offered }).toEqual({ mayCall: false, offered: results });
});

it("tells apart the locals of one name", () => {
  const { nameAt } = markedFile(CODE);
  const { start } = nameAt("loop");
  expect(namesakesOf(nameAt("loop")).map((use) => use.start - start)).toEqual([0, 7]);
});
