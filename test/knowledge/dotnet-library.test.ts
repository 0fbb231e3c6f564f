import { describe, expect, it } from "vitest";
import { dotnetLibrary } from "../../src/knowledge/dotnet-library.ts";

const typeNamed = (fullName) => dotnetLibrary.typeNamed(fullName);
const memberOf = (fullName, name) => typeNamed(fullName).membersNamed(name)[0];
const named = (fullName) => ({ kind: "named", fullName });

describe("types", () => {
  it("knows kinds, modifiers, bases and attributes", () => {
    expect(typeNamed("System.Guid").kind).toBe("struct");
    expect(typeNamed("System.Span`1").modifiers).toEqual(new Set(["public", "readonly", "ref"]));
    expect(typeNamed("System.IO.MemoryStream").base).toMatchObject(named("System.IO.Stream"));
    expect(typeNamed("System.IO.FileAccess").attributes).toContain("Flags");
    expect(typeNamed("System.Func`2").typeParameters.map((p) => p.variance)).toEqual(["in", "out"]);
  });

  it("has no answer for other names, those of JavaScript's prototypes included", () => {
    for (const name of ["System.Missing", "Vendor.Gauge", "", "constructor", "__proto__"]) {
      expect(typeNamed(name)).toBeUndefined();
    }
    expect(typeNamed("System.Guid").membersNamed("toString")).toEqual([]);
  });

  it("returns the same objects each time", () => {
    expect(typeNamed("System.String")).toBe(typeNamed("System.String"));
    expect(memberOf("System.String", "Length")).toBe(memberOf("System.String", "Length"));
  });

  it("knows namespaces that hold only other namespaces", () => {
    expect(dotnetLibrary.hasNamespace("Microsoft")).toBe(true);
    expect(dotnetLibrary.hasNamespace("Microsoft.Extensions.Logging")).toBe(true);
    expect(dotnetLibrary.hasNamespace("System.String")).toBe(false);
  });

  it("marks package types as incomplete", () => {
    expect(typeNamed("UnityEngine.Transform").listsAllMembers).toBe(false);
    expect(typeNamed("System.String").listsAllMembers).toBe(true);
  });
});

describe("members", () => {
  it("counts the type parameters of enclosing types first", () => {
    const enumerator = "System.Collections.Generic.Dictionary`2+ValueCollection+Enumerator";
    const { type } = memberOf(enumerator, "Current");
    expect(type).toEqual({ kind: "typeParameter", owner: "type", index: 1 });
  });

  it("names constructors, indexers and operators as C# does", () => {
    expect(typeNamed("System.String").memberNames()).toEqual(
      expect.arrayContaining([".ctor", "this[]", "operator ==", "operator implicit"]),
    );
    expect(typeNamed("System.String").memberNames()).not.toContain("get_Length");
  });

  it.each([
    ["System.UInt64", "MaxValue", 2n ** 64n - 1n],
    ["System.Char", "MaxValue", 65535n],
    ["System.DayOfWeek", "Sunday", 0n],
    ["System.Double", "NaN", Number.NaN],
    ["System.Single", "NegativeInfinity", -Infinity],
    ["System.MathF", "PI", Math.fround(Math.PI)],
    ["System.Net.Mime.MediaTypeNames+Text", "Plain", "text/plain"],
    ["System.String", "Empty", undefined],
  ])("has the constant of %s.%s", (fullName, name, value) => {
    expect(memberOf(fullName, name).constant).toBe(value);
  });

  it("keeps nullability and flow attributes", () => {
    expect(memberOf("System.Linq.Enumerable", "FirstOrDefault").mayBeNull).toBe(true);
    expect(memberOf("System.Linq.Enumerable", "First").mayBeNull).toBe(false);
    const [value] = memberOf("System.String", "IsNullOrEmpty").parameters;
    expect(value.attributes).toContain("NotNullWhen(false)");
    expect(memberOf("System.Environment", "FailFast").attributes).toContain("DoesNotReturn");
  });

  it("keeps ref results and tuple names", () => {
    expect(memberOf("System.ReadOnlySpan`1", "this[]").refKind).toBe("refReadonly");
    expect(memberOf("System.Math", "SinCos").type.tupleNames).toEqual(["Sin", "Cos"]);
  });

  it("finds the holders of an extension method", () => {
    expect(dotnetLibrary.extensionHoldersOf("Select")).toContain("System.Linq.Enumerable");
    expect(dotnetLibrary.extensionHoldersOf("WriteLine")).not.toContain("System.Console");
  });
});

describe("lookups that mostly miss", () => {
  it("says what a namespace declares", () => {
    expect(dotnetLibrary.declares("System.Collections.Generic", "List`1")).toBe(true);
    expect(dotnetLibrary.declares("System", "List`1")).toBe(false);
    expect(dotnetLibrary.declares("Vendor", "Gauge")).toBe(false);
  });

  it("lists nested types", () => {
    expect(typeNamed("System.Collections.Generic.List`1").nestedTypeNames).toEqual(["Enumerator"]);
  });
});

it("shows long tuples flat", () => {
  expect(memberOf("System.ValueTuple`9", "Item9").type).toMatchObject({ index: 8 });
  expect(typeNamed("System.ValueTuple`8").memberNames()).not.toContain("Rest");
});
