using System.Text.RegularExpressions;

namespace GrpcRotation.ReleaseTests;

/// <summary>A C# snippet of the manual.</summary>
internal sealed partial record Snippet(string Code)
{
    /// <summary>Those in its "// dotnet add package" lines; and the SDK if it uses that, or else the core.</summary>
    public string Packages =>
        string.Join(
            ' ',
            Captures(Package())
                .Prepend(Code.Contains("using GrpcRotation.Client;") ? "GrpcRotation.Client" : "GrpcRotation.Core")
        );

    /// <summary>Its "// prints: " comments.</summary>
    public IEnumerable<string> Output => Captures(Prints());

    public static Snippet[] All()
    {
        string[] pages = [Repository.PathOf("README.md"), .. Directory.GetFiles(Repository.PathOf("docs"), "*.md")];
        return
        [
            .. pages.SelectMany(page =>
                Block().Matches(File.ReadAllText(page)).Select(match => new Snippet(match.Groups[1].Value))
            ),
        ];
    }

    /// <summary>A file of its own, so that it cannot lean on another's usings.</summary>
    public string AsClass(string name) =>
        $"{string.Concat(Captures(Using()))}static class {name} {{ public static async Task RunAsync() {{\n{Using().Replace(Code, "")}}} }}\n";

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"^(using [\w.]+;\n)", RegexOptions.Multiline)]
    private static partial Regex Using();

    [GeneratedRegex("// prints: (.*)")]
    private static partial Regex Prints();

    [GeneratedRegex("// dotnet add package (.*)")]
    private static partial Regex Package();

    private IEnumerable<string> Captures(Regex pattern) => pattern.Matches(Code).Select(match => match.Groups[1].Value);
}
