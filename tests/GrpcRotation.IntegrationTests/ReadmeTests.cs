using System.Text.RegularExpressions;

namespace GrpcRotation.IntegrationTests;

public partial class ReadmeTests
{
    [Fact]
    public async Task The_READMEs_first_command_prints_what_the_README_shows()
    {
        var block = FirstCommand().Match(await File.ReadAllTextAsync(Repository.PathOf("README.md")));

        var result = await new Command("dotnet", [Repository.Tool, .. block.Groups[1].Value.Split()]).SucceedAsync();

        var notes = result.Errors.ReplaceLineEndings("\n").Split('\n');
        Assert.Equal(block.Groups[2].Value, $"{notes[0]}\n{result.Output}{notes[1]}\n");
    }

    [Fact]
    public async Task The_READMEs_pose_goes_from_one_vendor_to_another_as_it_shows()
    {
        var readme = await File.ReadAllTextAsync(Repository.PathOf("README.md"));
        var (text, block) = (Regex.Match(readme, "echo '(.*?)'"), FirstCommand().Matches(readme)[1]);

        var result = await new Command("dotnet", [Repository.Tool, .. block.Groups[1].Value.Split()])
        {
            Input = text.Groups[1].Value,
        }.SucceedAsync();

        Assert.Equal(block.Groups[2].Value, result.Output + result.Errors);
    }

    [GeneratedRegex(
        "dotnet run --project clients/GrpcRotation.Cli -- ([^\n]*)\n```\\s*```text\n(.*?)```",
        RegexOptions.Singleline
    )]
    private static partial Regex FirstCommand();
}
