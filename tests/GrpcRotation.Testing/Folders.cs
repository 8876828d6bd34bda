using System.Text.RegularExpressions;
using Xunit;

namespace GrpcRotation.Testing;

public static class Folders
{
    /// <summary>
    /// Checks that these are all the folders of code under a path, that each is a namespace, and that each uses only
    /// those before it.
    /// </summary>
    public static void AssertOneWay(string path, string parentNamespace, params string[] order)
    {
        var root = Repository.PathOf(path);
        var present = Directory.GetDirectories(root).Select(Path.GetFileName).Except(["bin", "obj"]);
        Assert.Equal(order.Order(), present.Order());

        foreach (var (i, folder) in order.Index())
        {
            foreach (var file in SourcesIn(root, folder))
            {
                var code = File.ReadAllText(file);
                Assert.Contains($"namespace {parentNamespace}.{folder};", code, StringComparison.Ordinal);
                foreach (var later in order[(i + 1)..])
                {
                    // By a using directive, or by a name such as Folder.Type.
                    var types = string.Join('|', SourcesIn(root, later).Select(Path.GetFileNameWithoutExtension));
                    var use = Regex.Match(code, $@"{Regex.Escape(parentNamespace)}\.{later}\b|\b{later}\.({types})\b");
                    Assert.False(use.Success, $"{file} uses {use.Value}, but {later} comes after {folder}.");
                }
            }
        }
    }

    private static string[] SourcesIn(string root, string folder) =>
        Directory.GetFiles(Path.Combine(root, folder), "*.cs", SearchOption.AllDirectories);
}
