// Binds a folder's projects without emitting anything, and writes what Roslyn knows of each
// expression as one line of JSON a file, in the shape of `FileVerdicts` in ../compiler.ts.
using System.IO;
using System.Linq;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Threading.Tasks;

var json = new JsonSerializerOptions(JsonSerializerDefaults.Web)
{
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
};
var request = JsonSerializer.Deserialize<Request>(File.ReadAllText(args[0]), json)!;
var compilations = new Compilations(request);

using var output = new StreamWriter(request.Output);
foreach (var project in request.Projects)
{
    var compilation = compilations.Of(project);
    var trees = compilation.SyntaxTrees.Where(tree => tree.FilePath != "").ToArray();
    var lines = new string[trees.Length];
    Parallel.For(0, trees.Length, index =>
    {
        var expressions = new Expressions(compilation.GetSemanticModel(trees[index])).Resolved();
        lines[index] = JsonSerializer.Serialize(new { Path = trees[index].FilePath, Expressions = expressions }, json);
    });
    foreach (var line in lines) output.WriteLine(line);
}

record Request(string[] References, Project[] Projects, string Output);

record Project(string Path, string[] Sees, string[] GlobalUsings, SourceFile[] Files);

record SourceFile(string Path, string Text);
