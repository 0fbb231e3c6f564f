// Analyses one project with the compiler and the SDK's analyzers at their default settings, without
// emitting anything, and prints what this process has cost, in the shape of `Cost` in ../measure.ts.
using System;
using System.Collections.Immutable;
using System.Diagnostics;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Text.Json;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

var json = new JsonSerializerOptions(JsonSerializerDefaults.Web);
var request = JsonSerializer.Deserialize<Request>(File.ReadAllText(args[0]), json)!;

var compilation = CSharpCompilation.Create(
    "Analysed",
    request.Texts.AsParallel().Select((text, index) => CSharpSyntaxTree.ParseText(text, path: $"{index}.cs")),
    request.References.Select(path => MetadataReference.CreateFromFile(path)),
    new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true));

var analyzers = new[] { "Microsoft.CodeAnalysis.NetAnalyzers.dll", "Microsoft.CodeAnalysis.CSharp.NetAnalyzers.dll" }
    .Select(name => new AnalyzerFileReference(Path.Combine(request.AnalyzerFolder, name), new Loader()))
    .SelectMany(reference => reference.GetAnalyzers(LanguageNames.CSharp))
    .ToImmutableArray();
await compilation.WithAnalyzers(analyzers).GetAllDiagnosticsAsync();

var process = Process.GetCurrentProcess();
var cost = new
{
    CpuSeconds = process.TotalProcessorTime.TotalSeconds,
    WallSeconds = (DateTime.Now - process.StartTime).TotalSeconds,
};
Console.WriteLine(JsonSerializer.Serialize(cost, json));

record Request(string[] References, string AnalyzerFolder, string[] Texts);

class Loader : IAnalyzerAssemblyLoader
{
    public void AddDependencyLocation(string fullPath) { }
    public Assembly LoadFromPath(string fullPath) => Assembly.LoadFrom(fullPath);
}
