using System.CommandLine;
using GrpcRotation.Cli.Commands;
using GrpcRotation.Cli.Conversion;
using GrpcRotation.Cli.Output;
using GrpcRotation.Client;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Server.Hosting;

namespace GrpcRotation.Cli;

internal static class Program
{
    public static async Task<int> RunAsync(string[] args, Terminal terminal)
    {
        var root = new RootCommand(
            "Converts rotations and poses between formats. Every sample gets the right answer or a reason, in order."
        )
        {
            new ConvertCommand(terminal),
            new MeanCommand(terminal),
            new MatchCommand(terminal),
            new InspectCommand(terminal),
            new ShowCommand(terminal),
            new OrientationsCommand(terminal),
            new FormatsCommand(terminal),
            new Command(
                "serve",
                "Runs the service. It takes the server's settings, such as --Kestrel:Endpoints:Grpc:Url=http://*:50051."
            ),
        };

        // With bundling, a mistyped -output would be -o and a file called utput.
        var parsed = root.Parse(args, new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        try
        {
            if (ParseErrors.Of(parsed) is { } problem)
                throw new UsageException(problem);
            return await parsed.InvokeAsync(new() { EnableDefaultExceptionHandler = false });
        }
        catch (IOException error) when (Terminal.IsClosedPipe(error))
        {
            return ExitCode.Converted;
        }
        catch (OperationCanceledException)
        {
            return ExitCode.Interrupted;
        }
        catch (RecordingException refusal)
        {
            terminal.Errors.WriteLine($"error: {Printable.Line(Advice.Of(refusal))}");
            return ExitCode.Unusable;
        }
        catch (Exception error)
            when (error is UsageException or RotationServiceException or IOException or UnauthorizedAccessException)
        {
            terminal.Errors.WriteLine($"error: {Printable.Line(error.Message)}");
            return error is RotationServiceException ? ExitCode.ServiceFailed : ExitCode.Unusable;
        }
    }

    private static Task<int> Main(string[] args)
    {
        if (args is ["serve", ..] and not [_, "--help" or "-h" or "-?"])
            return ServeAsync(args);
        if (args is ["convert", ..] && Environment.ProcessorCount > 1)
            ConversionWarmUp.Start();
        return RunAsync(args, Terminal.OfProcess());
    }

    /// <summary>A method of its own, so that no other command loads the server.</summary>
    private static Task<int> ServeAsync(string[] args) => ServerCommand.RunAsync(args[1..]);
}
