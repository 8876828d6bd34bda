namespace GrpcRotation.Cli.Tests;

public class FolderTests
{
    private const string Reader = "src/GrpcRotation.Recordings";

    [Fact]
    public void Each_folder_of_the_reader_uses_only_those_before_it() =>
        Folders.AssertOneWay(
            Reader,
            "GrpcRotation.Recordings",
            "Diagnostics Input Text Syntax Bags Plans Readers Names Planning Trees Prints Ros Layouts Detection".Split()
        );

    /// <summary>Either would let a folder use a type without a using directive that shows it.</summary>
    [Fact]
    public void The_reader_has_no_global_usings_and_no_folder_calls_back_into_its_entry_point()
    {
        var root = Repository.PathOf(Reader);
        var sources = Directory
            .GetDirectories(root)
            .Where(folder => Path.GetFileName(folder) is not ("bin" or "obj"))
            .SelectMany(Directory.GetFiles);

        Assert.Equal(["Recording.cs"], Directory.GetFiles(root, "*.cs").Select(Path.GetFileName));
        Assert.DoesNotContain("<Using", File.ReadAllText(Path.Combine(root, "GrpcRotation.Recordings.csproj")));
        Assert.All(sources, path => Assert.DoesNotMatch(@"global using|\bRecording\b", File.ReadAllText(path)));
    }
}
