import { describe, expect, test } from "vitest";
import { typeNamedByText } from "../../../src/semantics/facts/types/reflected-names.ts";
import {
  callsOnType,
  isGetTypeCall,
  isTypeOfInstance,
  membersLookedUpBy,
  typeSourceOf,
} from "../../../src/semantics/facts/types/reflection.ts";
import { textOf } from "../../../src/syntax/navigation.ts";
import { markedFile } from "../flow/marked-code.ts";

function inMethod(body) {
  return markedFile(`
    using System.Reflection;
    namespace Shop;
    class Entity { int _secret; protected int Id; }
    class Order : Entity { int _total; public class Line { } public class Page<T> { } }
    class Column { public new string GetType() => ""; public void GetField(string name) { } }
    class C {
      static readonly Type Kept = typeof(Order);
      public void M(object o, Type t, Order order, Column column, Vendor.Widget widget, string name) { ${body} }
    }`);
}

test.each([
  ["o.GetType()", true],
  ["GetType()", true],
  ["widget.GetType()", true],
  ["widget.GetType<int>()", false],
  ["column.GetType()", false],
  ["Type.GetType(name)", false],
])("%s is the real GetType(): %s", (call, expected) => {
  const { model, at } = inMethod(`_ = /**/${call};`);
  expect(isGetTypeCall(model, at())).toBe(expected);
});

test.each([
  ["t.GetField(name)", true],
  ["t.GetTypeInfo().GetDeclaredField(name)", true],
  ["widget.GetType().GetField(name)", true],
  ["widget.GetField(name)", false],
  ["column.GetField(name)", false],
])("%s calls a method of Type: %s", (call, expected) => {
  const { model, at } = inMethod(`/**/${call};`);
  expect(callsOnType(model, at())).toBe(expected);
});

describe("where a Type comes from", () => {
  test.each([
    ["_ = /**/Kept;", "typeof(Order)", false],
    ["var info = o.GetType().GetTypeInfo(); _ = /**/info;", "o.GetType()", true],
    ["var one = o == null ? Kept : o.GetType(); _ = /**/one;", "one", false],
    ["_ = /**/t;", "t", false],
  ])("%s", (body, source, isOfInstance) => {
    const { model, at } = inMethod(body);
    expect(textOf(typeSourceOf(model, at()))).toBe(source);
    expect(isTypeOfInstance(model, at())).toBe(isOfInstance);
  });
});

describe("the members that a lookup asks for", () => {
  test.each([
    ['typeof(Order).GetField("_total")', ["Order._total"]],
    ['order.GetType().GetField("Id")', ["Entity.Id"]],
    ['Kept.GetField("_secret")', []],
    ['o.GetType().GetField("_total")', []],
    ["Kept.GetField(name)", []],
  ])("%s", (call, expected) => {
    const { model, at } = inMethod(`_ = /**/${call};`);
    const members = membersLookedUpBy(model, at());
    expect(members.map(({ owner, name }) => `${owner.name}.${name}`)).toEqual(expected);
  });
});

describe("the type that a reflected name spells", () => {
  test.each([
    ["Order", "Order"],
    ["Line", "Line"],
    ["List`1", "List"],
    ["System.Int32", "Int32"],
    ["Shop.Order+Page`1", "Page"],
    ["Shop.Order+Proxy", undefined],
    ["Vendor.Order", undefined],
    ["an order", undefined],
  ])("%s", (text, expected) => {
    const { model, at } = inMethod("_ = /**/o;");
    expect(typeNamedByText(model, at(), text)).toBe(expected);
  });
});
