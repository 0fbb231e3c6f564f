import { describe, expect, it } from "vitest";
import { repositoryOf } from "../support/repository.ts";

const sdk = (body = "", name = "Microsoft.NET.Sdk") => `<Project Sdk="${name}">${body}</Project>`;
const plain = (body) => `<Project>${body}</Project>`;
const properties = (body, condition = "") => `<PropertyGroup ${condition}>${body}</PropertyGroup>`;
const items = (body) => `<ItemGroup>${body}</ItemGroup>`;
const reference = (path) => items(`<ProjectReference Include="${path}" />`);
const IMPLICIT = properties("<ImplicitUsings>enable</ImplicitUsings>");

function open(files) {
  const repository = repositoryOf(files);
  const of = (path) => repository.projectOf(path);
  return {
    of,
    sees: (from, to) => of(from).sees(of(to)),
    usings: (path) => of(path).globalUsings.map(({ target }) => target),
  };
}

describe("a file's project", () => {
  it("is the nearest one, else the default with the implicit usings", () => {
    const { of, usings } = open({ "a/A.csproj": sdk(), "a/b/B.CSPROJ": sdk() });
    expect(["a/x/X.cs", "a/b/X.cs", "X.cs"].map((path) => of(path).path)).toEqual([
      "a/A.csproj",
      "a/b/B.CSPROJ",
      "",
    ]);
    expect(usings("X.cs")).toContain("System.Linq");
    expect(usings("a/X.cs")).toEqual([]);
  });

  it("stands for all the project files of its folder", () => {
    const { sees } = open({
      "a/A.Linux.csproj": sdk(),
      "a/A.Windows.csproj": sdk(reference("../c/C.csproj")),
      "b/B.csproj": sdk(reference("../a/A.Windows.csproj")),
      "c/C.csproj": sdk(),
    });
    expect([sees("b/X.cs", "a/X.cs"), sees("a/X.cs", "c/X.cs")]).toEqual([true, true]);
  });

  it("is the one that links it, when the nearest does not compile it", () => {
    const { of, sees, usings } = open({
      "Root.csproj": sdk(items('<Compile Remove="shared\\**" />')),
      "a/A.csproj": plain(items('<Compile Include="..\\Shared\\*.cs;..\\Own.cs" />')),
      "b/B.csproj": sdk('<Import Project="../shared/S.projitems" />'),
      "shared/S.projitems": plain(items('<Compile Include="$(MSBuildThisFileDirectory)S.cs" />')),
      "shared/S.cs": "global using Linked;",
      "Own.cs": "",
    });
    expect([of("shared/S.cs").path, of("Own.cs").path]).toEqual(["b/B.csproj", "Root.csproj"]);
    expect(sees("a/X.cs", "shared/S.cs")).toBe(true);
    expect(usings("a/X.cs")).toEqual(["Linked"]);
  });

  it.each([
    ["a byte order mark", `\ufeff<?xml version="1.0"?>\r\n${sdk(IMPLICIT)}`],
    ["UTF-16", Buffer.from(`\ufeff${sdk(IMPLICIT)}`, "utf16le")],
    ["comments", sdk(`${IMPLICIT}<!-- ${properties("<ImplicitUsings>no</ImplicitUsings>")} -->`)],
  ])("is read through %s", (_, text) => {
    expect(open({ "A.csproj": text }).usings("X.cs")).toContain("System");
  });

  it.each(["", "<Project", "<<<>>>", "<Project><a></b>", "\0\0\0"])("may be broken: %j", (text) => {
    const { of } = open({ "a/A.csproj": text, "b/B.asmdef": text, "Directory.Build.props": text });
    expect([of("a/X.cs").path, of("b/X.cs").path]).toEqual(["a/A.csproj", "b/B.asmdef"]);
  });
});

it("sees references at any depth, in any spelling, and not backwards", () => {
  const { sees } = open({
    "a/A.csproj": sdk(reference("..\\B\\b.csproj")),
    "b/B.csproj": sdk(reference("$(Root)C.csproj")),
    "c/C.csproj": sdk(reference("../b/B.csproj")),
  });
  expect([sees("a/X.cs", "c/X.cs"), sees("c/X.cs", "a/X.cs")]).toEqual([true, false]);
});

it("gathers usings from the SDK, chained props files, items and source", () => {
  const above = "$([MSBuild]::GetPathOfFileAbove('Directory.Build.props', '../'))";
  const { of, usings } = open({
    "Directory.Build.props": plain(IMPLICIT),
    "src/Directory.Build.props": plain(`<Import Project="${above}" />`),
    "src/a/A.csproj": sdk(
      items('<Using Remove="System.IO" /><Using Include="System.Math" Static="True" />'),
      "Microsoft.NET.Sdk.Web",
    ),
    "src/a/Usings.cs": "global using Own;",
    "src/b/B.csproj": sdk(properties("<ImplicitUsings>disable</ImplicitUsings>")),
  });
  const expected = ["System", "Microsoft.AspNetCore.Http", "Own"];
  expect(usings("src/a/X.cs")).toEqual(expect.arrayContaining(expected));
  expect(usings("src/a/X.cs")).not.toContain("System.IO");
  expect(of("src/a/X.cs").globalUsings).toContainEqual({ target: "System.Math", isStatic: true });
  expect(usings("src/b/X.cs")).toEqual([]);
});

const PACKABLE = "<IsPackable>true</IsPackable>";
const NOT_PACKABLE = "<IsPackable>false</IsPackable>";
it.each([
  ["", "", false],
  ["", properties("<PackageId>A</PackageId>"), true],
  [properties("<GeneratePackageOnBuild>True</GeneratePackageOnBuild>"), "", true],
  [properties(PACKABLE), properties(NOT_PACKABLE), false],
  [properties(NOT_PACKABLE), properties(PACKABLE), true],
  [properties(NOT_PACKABLE), properties("<PackageId>A</PackageId>"), false],
  [properties(PACKABLE, `Condition="'$(Configuration)' == 'Release'"`), "", true],
  [properties(PACKABLE, `Condition="'$(IsLibrary)' == 'true'"`), "", false],
])("with props %j and project %j is packaged: %s", (props, project, isPackaged) => {
  const { of } = open({ "Directory.Build.props": plain(props), "a/A.csproj": sdk(project) });
  expect(of("a/X.cs").isPackaged).toBe(isPackaged);
});

it("follows Unity's assembly definitions", () => {
  const { of, sees, usings } = open({
    "Assets/a/A.asmdef": '{ "name": "A", "references": ["B", "GUID:c0ffee"] }',
    "Assets/b/B.asmdef": '{ "name": "B" }',
    "Assets/c/C.asmdef": '{ "name": "C", "autoReferenced": false }',
    "Assets/c/C.asmdef.meta": "fileFormatVersion: 2\r\nguid: c0ffee\r\n",
    "Assets/d/D.asmdef": '{ "name": "D", "autoReferenced": false }',
    "Assets/e/E.asmref": '{ "reference": "B" }',
  });
  const seenFrom = (path) =>
    "abcd".split("").filter((folder) => sees(path, `Assets/${folder}/X.cs`));
  expect(seenFrom("Assets/a/X.cs")).toEqual(["a", "b", "c"]);
  expect(seenFrom("Assets/b/X.cs")).toEqual(["b"]);
  expect(seenFrom("Assets/X.cs")).toEqual(expect.arrayContaining(["a", "b"]));
  expect(seenFrom("Assets/X.cs")).not.toContain("d");
  expect(of("Assets/e/X.cs")).toBe(of("Assets/b/X.cs"));
  expect(usings("Assets/X.cs")).toEqual([]);
});

it("answers by name", () => {
  const repository = repositoryOf({
    "a/A.csproj": sdk(),
    "a/One.cs":
      "namespace N.M; partial class P : B { } static class E { static void F(this P p) { } }",
    "a/Two.cs": "namespace N.M; partial class P { }",
  });
  expect(repository.typesNamed("P").map(({ path }) => path)).toEqual(["a/One.cs", "a/Two.cs"]);
  expect(repository.projectsDeclaringNamespace("N")).toEqual([repository.projectOf("a/One.cs")]);
  expect(repository.projectsDeclaringNamespace("M")).toEqual([]);
  expect(repository.extensionHoldersOf("F")).toMatchObject([{ name: "E", namespace: "N.M" }]);
  expect(repository.filesDerivingFrom("B")).toEqual(["a/One.cs"]);
  expect(repository.parse("a/One.cs")).toBe(repository.parse("a/One.cs"));
  expect(repository.parse("a/None.cs")).toBeUndefined();
});
