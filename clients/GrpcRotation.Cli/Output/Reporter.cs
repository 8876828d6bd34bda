using GrpcRotation.Recordings.Diagnostics;
using Spectre.Console;

namespace GrpcRotation.Cli.Output;

/// <summary>Tells the user on standard error how a conversion goes.</summary>
internal sealed class Reporter(Terminal terminal, bool isQuiet)
{
    /// <summary>Work that is over sooner gets no progress bar, which would only flicker.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(700);

    private readonly Lock _gate = new();

    /// <summary>Writes a line above the progress bar, while there is one.</summary>
    private Action<string>? _sayAboveBar;

    public void Note(string text)
    {
        if (!isQuiet)
            Say(text);
    }

    /// <summary>Also when quiet.</summary>
    public void Say(string text)
    {
        lock (_gate)
            (_sayAboveBar ?? terminal.Errors.WriteLine)(Printable.Line(text));
    }

    /// <summary>Waits for the work, showing its progress if it is long and someone is watching.</summary>
    /// <param name="work">The work.</param>
    /// <param name="needsScreen">Whether its rows go to the screen, or its input may be typed there.</param>
    /// <param name="progress">How far it is.</param>
    public Task WatchAsync(Task work, bool needsScreen, Func<Progress> progress) =>
        terminal.Screen is null || isQuiet || needsScreen ? work : WatchOnScreenAsync(work, progress);

    private async Task WatchOnScreenAsync(Task work, Func<Progress> progress)
    {
        if (await Task.WhenAny(work, Task.Delay(Patience)) != work)
            await ShowBarAsync(work, progress);
        await work;
    }

    private async Task ShowBarAsync(Task work, Func<Progress> progress)
    {
        var screen = terminal.Screen!.Value;
        ProgressColumn[] columns = progress().Share is null
            ? [new SpinnerColumn(), new TaskDescriptionColumn(), new ElapsedTimeColumn()]
            : [new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn()];
        lock (_gate)
            _sayAboveBar = screen.WriteLine;
        await screen
            .Progress()
            .AutoClear(true)
            .Columns(columns)
            .StartAsync(async context =>
            {
                var bar = context.AddTask("Converting", maxValue: 1);
                while (!work.IsCompleted)
                {
                    var (samples, share) = progress();
                    (bar.Description, bar.Value) = (samples == 0 ? "Reading" : $"{samples:N0} samples", share ?? 0);
                    await Task.WhenAny(work, Task.Delay(100));
                }
            });
        lock (_gate)
            _sayAboveBar = null;
    }

    /// <summary>The samples so far, and the share of the input that has been read, if its length is known.</summary>
    internal sealed record Progress(long Samples, double? Share);
}
