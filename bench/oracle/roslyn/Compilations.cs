using System.Collections.Generic;
using System.IO;
using System.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

/// <summary>One compilation for each project, referring to .NET and to the projects that it sees.</summary>
sealed class Compilations(Request request)
{
    // Nullable analysis takes time and changes no type that is compared.
    static readonly CSharpParseOptions ParseOptions = new CSharpParseOptions(LanguageVersion.Latest, DocumentationMode.None)
        .WithFeatures([new("run-nullable-analysis", "never")]);

    readonly MetadataReference[] _framework = [.. request.References.Select(path => MetadataReference.CreateFromFile(path))];
    readonly Dictionary<string, CSharpCompilation> _built = [];
    readonly HashSet<string> _started = [];

    public CSharpCompilation Of(Project project)
    {
        if (_built.TryGetValue(project.Path, out var built)) return built;
        _started.Add(project.Path);

        // A reference back to a project that is still being built would close a cycle.
        var references = request.Projects
            .Where(other => project.Sees.Contains(other.Path))
            .Where(other => _built.ContainsKey(other.Path) || !_started.Contains(other.Path))
            .Select(other => Of(other).ToMetadataReference())
            .ToList();
        var trees = project.Files
            .Append(new SourceFile("", string.Join('\n', project.GlobalUsings)))
            .Select(file => CSharpSyntaxTree.ParseText(file.Text, ParseOptions, file.Path));
        var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true);
        return _built[project.Path] =
            CSharpCompilation.Create(AssemblyNameOf(project), trees, [.. _framework, .. references], options);
    }

    /// <summary>The project file's name, which is what <c>[InternalsVisibleTo]</c> usually holds.</summary>
    static string AssemblyNameOf(Project project) =>
        project.Path == "" ? "Default" : Path.GetFileNameWithoutExtension(project.Path);
}
