// Prints the public surface of the given assemblies and package tables as one JSON array, in the
// shape of `StoredType` in src/knowledge/stored-facts.ts.
using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

var json = new JsonSerializerOptions(JsonSerializerDefaults.Web)
{
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault,
};
var request = JsonSerializer.Deserialize<Request>(File.ReadAllText(args[0]), json)!;
var compilation = CSharpCompilation.Create(
    "Packages",
    request.PackageSources.Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: path)),
    request.References.Select(path => MetadataReference.CreateFromFile(path)),
    new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary));

// The package tables leave out bodies (CS0501) and overrides of abstract members (CS0534), and a
// property without a body reads as a field, by which a struct may seem to contain itself (CS0523).
string[] expectedErrors = ["CS0501", "CS0523", "CS0534"];
var errors = compilation.GetParseDiagnostics()
    .Concat(compilation.GetDeclarationDiagnostics())
    .Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error && !expectedErrors.Contains(diagnostic.Id))
    .ToList();
if (errors.Count > 0)
{
    errors.ForEach(Console.Error.WriteLine);
    return 1;
}

var types = TypesIn(compilation.GlobalNamespace)
    .OrderBy(TypeReferences.FullName, StringComparer.Ordinal)
    .Select(Declarations.DescribeType);
using var output = Console.OpenStandardOutput();
JsonSerializer.Serialize(output, types, json);
return 0;

static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceOrTypeSymbol container) =>
    container.GetMembers().SelectMany(member => member switch
    {
        INamespaceSymbol inner => TypesIn(inner),
        // C# shows long tuples flat: see src/knowledge/long-tuples.ts.
        INamedTypeSymbol { MetadataName: "ValueTuple`8" } => [],
        INamedTypeSymbol { CanBeReferencedByName: true } type when Declarations.IsVisible(type) =>
            TypesIn(type).Prepend(type),
        _ => [],
    });

record Request(string[] References, string[] PackageSources);
