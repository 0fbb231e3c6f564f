// Compiles many small assemblies in one process, so that Roslyn starts and loads .NET only once.
// Reads the request of compile-all.ts, and prints each unit's errors as JSON.
using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text.Json;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

var request = JsonSerializer.Deserialize<Request>(File.ReadAllText(args[0]), JsonSerializerOptions.Web)!;
var framework = request.Framework.Select(Reference).ToList();
// Their methods have no bodies, so they cannot be emitted; a reference to their source needs none.
var stubs = CSharpCompilation.Create(
    "Stubs",
    request.Stubs.Select(text => CSharpSyntaxTree.ParseText(text)),
    framework,
    new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary)).ToMetadataReference();
Console.WriteLine(JsonSerializer.Serialize(request.Units.Select(Compile).ToList()));

List<string> Compile(Unit unit)
{
    if (!unit.References.All(File.Exists)) return ["A library that it needs did not compile."];

    string[] symbols = unit.IsRelease ? ["TRACE"] : ["TRACE", "DEBUG"];
    var parsing = new CSharpParseOptions(LanguageVersion.Latest, preprocessorSymbols: symbols);
    var trees = unit.Sources.Select(file => CSharpSyntaxTree.ParseText(file.Value, parsing, file.Key)).ToList();
    var hasStatements = trees.Any(tree => tree.GetRoot().ChildNodes().OfType<GlobalStatementSyntax>().Any());
    var options = new CSharpCompilationOptions(
        unit.IsProgram || hasStatements ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary,
        optimizationLevel: unit.IsRelease ? OptimizationLevel.Release : OptimizationLevel.Debug,
        allowUnsafe: true,
        warningLevel: 0);
    var references = framework.Concat(unit.References.Select(Reference));
    if (unit.UsesStubs) references = references.Append(stubs);
    var compilation = CSharpCompilation.Create(unit.Assembly, trees, references, options);

    using var image = new MemoryStream();
    var result = compilation.Emit(image);
    if (result.Success && unit.Output is not null) File.WriteAllBytes(unit.Output, image.ToArray());
    return [.. result.Diagnostics.Where(one => one.Severity == DiagnosticSeverity.Error).Select(one => one.ToString())];
}

static MetadataReference Reference(string path) => MetadataReference.CreateFromFile(path);

record Request(string[] Framework, string[] Stubs, Unit[] Units);

record Unit(
    string Assembly,
    Dictionary<string, string> Sources,
    string[] References,
    string? Output,
    bool UsesStubs,
    bool IsProgram,
    bool IsRelease);
