using GrpcRotation.Cli.Commands;
using GrpcRotation.Cli.Output;
using GrpcRotation.Client;
using GrpcRotation.Recordings;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Readers;

namespace GrpcRotation.Cli.Conversion;

/// <summary>One run of <c>convert</c>: from the file, through the service, to the output.</summary>
internal sealed record ConvertJob(InputFile Input, ReadingOptions Hints, ConversionOptions Options)
{
    public FlagSample? Base { get; init; }

    public FlagSample? Tool { get; init; }

    /// <summary>The flag that <see cref="ConversionOptions.Previous"/> was read from.</summary>
    public FlagSample? Previous { get; init; }

    public string? OutputPath { get; init; }

    /// <summary>tum or kitti, or null for CSV.</summary>
    public string? OutputLayout { get; init; }

    /// <summary>The vendor, if the target was given by the name of its rotations.</summary>
    public Vendor? TargetVendor { get; init; }

    public Digits Digits { get; init; }

    public string? PlotPath { get; init; }

    public async Task<int> RunAsync(
        ServiceConnection service,
        Terminal terminal,
        Reporter reporter,
        CancellationToken cancellationToken
    )
    {
        RefuseToOverwrite();
        var input = await Task.Run(() => Input.Open(terminal), cancellationToken).WaitAsync(cancellationToken);
        using var closing = input == terminal.Input ? null : input;
        using var output = OutputPath is null ? null : new OutputFile(OutputPath);

        // The service starts while the input is awaited.
        var source = Input.AsSource(input);
        var opening = Task.Factory.StartNew(
            () => Open(source, reporter),
            cancellationToken,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        await service.StartAsync();
        await reporter.WatchAsync(opening.WaitAsync(cancellationToken), needsScreen: source.Progress is null, () =>
            new(0, source.Progress)
        );
        var (file, route) = await opening;
        var client = await service.ConnectAsync(cancellationToken);
        await using var stream = UsageException.Guard(() => client.OpenStream(route.Options));
        using var plot = PlotPath is null ? null : new PlotFile(PlotPath, Input.Name, Options.To, file.Clock?.Unit);
        var writer = SampleWriter.For(
            OutputLayout,
            output?.Stream ?? terminal.Output,
            new(file, Options.To, route.Positions != PositionSource.None, Options.Details, Digits)
        );
        foreach (var note in writer.Notes.Append(UnitNotes.For(this, file, route)).OfType<string>())
            reporter.Note($"Note: {note}");

        var (feeder, summary) = (
            new SampleFeeder(stream, route.Options.From.ValueCount),
            new RunSummary(route.Options, file.Place)
        );
        var (remarks, hasLoss) = (new Remarks(file.Notes), false);
        PassRemarksOn();
        var samples = file.Samples(remarks);
        feeder.Start(source, OutputLayout == "tum" && file.Clock is not null ? samples.Select(NeedingTime) : samples);
        try
        {
            await reporter.WatchAsync(
                Task.Run(WriteResultsAsync, CancellationToken.None),
                needsScreen: output is null && terminal.OutputIsOnScreen,
                () => new(summary.Samples, summary.Samples / (double?)file.Count ?? source.Progress)
            );
        }
        catch (IOException error) when (plot is not null && Terminal.IsClosedPipe(error))
        {
            throw new UsageException($"The output was closed before the end, so {PlotPath} was not drawn.");
        }

        plot?.Commit();
        output?.Commit();
        PassRemarksOn();
        reporter.Note(summary.ToString());
        return summary.Rejected == 0 && !hasLoss ? ExitCode.Converted : ExitCode.SomeRejected;

        void PassRemarksOn()
        {
            foreach (var remark in remarks.Take())
            {
                hasLoss |= remark.IsLoss;
                if (remark.IsLoss)
                    reporter.Say(Advice.Of(remark));
                else
                    reporter.Note(Advice.Of(remark));
            }
        }

        async Task WriteResultsAsync()
        {
            await foreach (var batch in stream.ReadBatchesAsync(cancellationToken))
            {
                for (var i = 0; i < batch.Count; i++)
                    Write(feeder.Next(), batch[i]);
                writer.Flush();
                PassRemarksOn();
            }
        }

        void Write(in Sample sample, ConvertedSample result)
        {
            var row = route.Row(sample, result);
            writer.Write(row);
            summary.Add(sample, result);
            plot?.Add(row);
            if (!result.IsRejected)
                return;

            // The row first, so that the two appear in order on one screen.
            writer.Flush();
            reporter.Say(row.Complaint(file.Place));
            if (summary.Rejected == 1 && writer.RejectionWarning is { } warning)
                reporter.Say($"Warning: {warning}");
        }
    }

    private static Sample NeedingTime(Sample sample) =>
        sample is { Time: "", Problem: null }
            ? sample with
            {
                Problem = "its time is missing",
                Values = [.. sample.Values.Select(_ => double.NaN)],
            }
            : sample;

    private Opened Open(Source source, Reporter reporter)
    {
        var file = new Recording(source).Open(new(Hints.Given) { Tolerance = Options.Tolerance });
        reporter.Note($"Reading {Input.Name} as {file.Description}");
        var route = Route.For(this, file);
        foreach (var flag in (FlagSample?[])[Base, Tool, Previous])
            flag?.Remarks.ForEach(reporter.Note);

        // Bad options are told before a server is waited for.
        UsageException.Guard(() => new RotationConverter(route.Options));
        return new(file, route);
    }

    private void RefuseToOverwrite()
    {
        foreach (var path in new[] { OutputPath, PlotPath })
        {
            if (path is not (null or "/dev/null") && Input.Parts.Any(part => OutputFile.AreSame(path, part)))
                throw new UsageException($"{path} is the input: write to another file.");
        }

        if (OutputPath is not null && PlotPath is not null && OutputFile.AreSame(OutputPath, PlotPath))
            throw new UsageException("--output and --plot name the same file.");
    }

    private sealed record Opened(Reading File, Route Route);
}
