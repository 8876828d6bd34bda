using Microsoft.Win32.SafeHandles;
using Spectre.Console;

namespace GrpcRotation.Cli.Output;

/// <summary>The tool's standard streams.</summary>
/// <param name="Input">Standard input.</param>
/// <param name="Output">Standard output, unbuffered.</param>
/// <param name="Errors">Standard error.</param>
/// <param name="Screen">Standard error as a screen to draw on, if a person is watching it.</param>
/// <param name="OutputIsOnScreen">Whether rows would scroll through a progress bar.</param>
internal sealed record Terminal(
    Stream Input,
    Stream Output,
    TextWriter Errors,
    Lazy<IAnsiConsole>? Screen = null,
    bool OutputIsOnScreen = false
)
{
    private const int BrokenPipe = 32;

    public static Terminal OfProcess() =>
        new(
            Console.OpenStandardInput(),
            OpenOutput(),
            Console.Error,
            Console.IsErrorRedirected ? null : ScreenOnDemand(),
            !Console.IsOutputRedirected
        );

    public static bool IsClosedPipe(IOException error) => error.HResult == BrokenPipe;

    public void Print(string text) => Output.Write(System.Text.Encoding.UTF8.GetBytes(text));

    /// <summary>A short run draws nothing, and would spend much of its time on setting this up.</summary>
    private static Lazy<IAnsiConsole> ScreenOnDemand() =>
        new(() =>
            AnsiConsole.Create(
                new()
                {
                    Out = new AnsiConsoleOutput(Console.Error),

                    // Left to itself, it asks whether standard output is a terminal.
                    Ansi = Environment.GetEnvironmentVariable("TERM") == "dumb" ? AnsiSupport.No : AnsiSupport.Yes,
                    Interactive = InteractionSupport.Yes,
                }
            )
        );

    /// <summary>The console's own stream hides a closed pipe, so that the tool would convert on for nobody.</summary>
    private static Stream OpenOutput()
    {
        if (OperatingSystem.IsWindows() || !Console.IsOutputRedirected)
            return Console.OpenStandardOutput();

        // On a file, a FileStream keeps an offset of its own and would overwrite what others append.
        var stream = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        return stream.CanSeek ? Console.OpenStandardOutput() : stream;
    }
}
