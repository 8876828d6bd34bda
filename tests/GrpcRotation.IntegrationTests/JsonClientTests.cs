using System.Text.RegularExpressions;

namespace GrpcRotation.IntegrationTests;

/// <summary>The JSON routes, called by other people's clients.</summary>
public class JsonClientTests
{
    [Fact]
    public async Task The_manuals_curl_line_prints_what_the_manual_shows()
    {
        Needs.That(!OperatingSystem.IsWindows() && Needs.Succeeds("curl", "--version"), "curl and a POSIX shell");
        var manual = await File.ReadAllTextAsync(Repository.PathOf("docs/web.md"));
        var blocks = Regex.Match(manual, "```sh\n(curl .*?)```\\s*```json\n(.*?)```", RegexOptions.Singleline).Groups;
        await using var server = await ServerProcess.StartAsync();

        var result = await new Command(
            "sh",
            "-c",
            blocks[1].Value.Replace("http://localhost:9464", server.HttpAddress)
        ).SucceedAsync();

        Assert.Equal(Regex.Replace(blocks[2].Value, @"\s+", " ").Trim(), result.Output.Trim());
    }

    [Fact]
    public async Task A_stock_Connect_client_gets_answers_rejections_and_errors()
    {
        Needs.That(Directory.Exists(Repository.PathOf("node_modules/@connectrpc")), "Node.js, after npm install");
        await using var server = await ServerProcess.StartAsync();

        var result = await new Command(
            "node",
            "tests/GrpcRotation.IntegrationTests/connect.js",
            server.HttpAddress
        ).SucceedAsync();

        Assert.Equal(
            ["7 0 0 1 1.5707963267948966", "180,0,0,NaN,NaN,NaN 1 true", "24", "InvalidArgument", "ResourceExhausted"],
            result.Lines
        );
    }
}
