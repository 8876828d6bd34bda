using Spectre.Console;

namespace GrpcRotation.Cli.Output;

/// <summary>Tells the user on standard error how a conversion goes.</summary>
internal sealed class Reporter(Terminal terminal, bool isQuiet)
{
    /// <summary>Work that is over sooner gets no progress bar, which would only flicker.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(700);

    private readonly Lock _gate = new();
    private bool _showsBar;

    public void Note(string text)
    {
        if (!isQuiet)
            Say(text);
    }

    /// <summary>Also when quiet.</summary>
    public void Say(string text)
    {
        lock (_gate)
        {
            if (_showsBar)
                terminal.Screen!.WriteLine(Printable.Line(text));
            else
                terminal.Errors.WriteLine(Printable.Line(text));
        }
    }

    /// <summary>Waits for the work, showing its progress if it is long and someone is watching.</summary>
    /// <param name="work">The work.</param>
    /// <param name="needsScreen">Whether its rows go to the screen, or its input may be typed there.</param>
    /// <param name="progress">The samples so far, and the share of the input read, if its length is known.</param>
    public async Task WatchAsync(Task work, bool needsScreen, Func<(long Samples, double? Share)> progress)
    {
        if (
            terminal.Screen is { } screen
            && !isQuiet
            && !needsScreen
            && await Task.WhenAny(work, Task.Delay(Patience)) != work
        )
        {
            ProgressColumn[] columns = progress().Share is null
                ? [new SpinnerColumn(), new TaskDescriptionColumn(), new ElapsedTimeColumn()]
                :
                [
                    new TaskDescriptionColumn(),
                    new ProgressBarColumn(),
                    new PercentageColumn(),
                    new RemainingTimeColumn(),
                ];
            lock (_gate)
                _showsBar = true;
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
                _showsBar = false;
        }

        await work;
    }
}
