using System.CommandLine;
using GrpcRotation.Cli.Output;
using GrpcRotation.Recordings;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Planning;

namespace GrpcRotation.Cli.Commands;

internal sealed class InspectCommand : Command
{
    /// <summary>Each takes a pass over the input. Of any further ones, only the command is given.</summary>
    private const int MaxSeriesInFull = 100;

    private readonly ReadingFlags _reading = new();

    public InspectCommand(Terminal terminal)
        : base("inspect", "Says what a file holds, and how to convert each of its series.")
    {
        _reading.AddTo(this);
        SetAction(
            async (parsed, cancellationToken) =>
            {
                var (file, options) = (_reading.File(parsed), _reading.Options(parsed));
                var inspecting = Task.Run(() => Inspect(file, options, terminal), cancellationToken);
                return await inspecting.WaitAsync(cancellationToken);
            }
        );
    }

    private static int Inspect(InputFile file, ReadingOptions options, Terminal terminal)
    {
        // Each series is counted in a pass of its own.
        var (input, source) = file.OpenRepeatable(terminal);
        using var closing = input;
        var recording = new Recording(source);
        var all = recording.List(options);
        var layouts = string.Join(" and ", all.Select(series => series.Layout).Where(name => name != "").Distinct());
        terminal.Print($"{Printable.Line(file.Name)}: layout {layouts}, {all.Count} series\n");
        terminal.Print(string.Concat(all[0].Overview.Select(line => $"  {Printable.Line(line)}\n")));
        var hasLoss = false;
        foreach (var (i, series) in (options.Given.Series is { } asked ? Series.Matching(all, asked) : all).Index())
        {
            var picked = all is [_] ? options : options.With(new() { Series = series.Name });
            var report = new SeriesReport(recording, file, picked);
            terminal.Print(i < MaxSeriesInFull ? report.Of(series, isFirst: i == 0) : report.Briefly(series));
            hasLoss |= report.HasLoss;
        }

        return hasLoss ? ExitCode.SomeRejected : ExitCode.Converted;
    }
}
