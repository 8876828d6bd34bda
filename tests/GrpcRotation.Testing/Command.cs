using System.Diagnostics;
using System.Text;

namespace GrpcRotation.Testing;

public sealed record CommandResult(int ExitCode, string Output, string Errors)
{
    public string[] Lines => Output.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
}

/// <summary>A program to run, for a bounded time.</summary>
public sealed record Command(string Program, params string[] Arguments)
{
    public string Input { get; init; } = "";

    public string Folder { get; init; } = Repository.Root;

    public Dictionary<string, string?> Variables { get; init; } = [];

    public TimeSpan Limit { get; init; } = TimeSpan.FromMinutes(5);

    public Process Start()
    {
        var info = new ProcessStartInfo(Program, Arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(false),
        };

        // MSBuild's nodes would outlive the command and hold its output open.
        info.Environment["MSBUILDDISABLENODEREUSE"] = "1";

        // The checkout's own build has run them.
        info.Environment["RunAnalyzers"] = "false";
        info.Environment["PYTHONDONTWRITEBYTECODE"] = "1";
        foreach (var (name, value) in Variables)
            info.Environment[name] = value;
        return Process.Start(info)!;
    }

    public async Task<CommandResult> RunAsync()
    {
        using var process = Start();
        using var limit = new CancellationTokenSource(Limit);
        using var kill = limit.Token.Register(() => process.Kill(entireProcessTree: true));
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        try
        {
            await process.StandardInput.WriteAsync(Input).ConfigureAwait(false);
            process.StandardInput.Close();
        }
        catch (IOException)
        {
            // The program ended without reading it all, which its exit code will tell.
        }

        await process.WaitForExitAsync().ConfigureAwait(false);
        var result = new CommandResult(
            process.ExitCode,
            await output.ConfigureAwait(false),
            await errors.ConfigureAwait(false)
        );
        return limit.IsCancellationRequested
            ? throw new TimeoutException(Describe($"ran past {Limit}", result))
            : result;
    }

    /// <summary>Runs it, and throws with its output unless it exits with 0.</summary>
    public async Task<CommandResult> SucceedAsync()
    {
        var result = await RunAsync().ConfigureAwait(false);
        return result.ExitCode == 0
            ? result
            : throw new InvalidOperationException(Describe($"exited with {result.ExitCode}", result));
    }

    private string Describe(string what, CommandResult result) =>
        $"{Program} {string.Join(' ', Arguments)} {what}:\n{result.Output}\n{result.Errors}";
}
