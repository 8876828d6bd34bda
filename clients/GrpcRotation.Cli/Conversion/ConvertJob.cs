using GrpcRotation.Cli.Commands;
using GrpcRotation.Cli.Output;
using GrpcRotation.Recordings;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Readers;

namespace GrpcRotation.Cli.Conversion;

/// <summary>One run of <c>convert</c> or <c>mean</c>: from the file, through the service, to the output.</summary>
internal sealed record ConvertJob(InputFile Input, ReadingOptions Hints, ConversionOptions Options, Operation Operation)
{
    public FlagSample? Base { get; init; }

    public FlagSample? Tool { get; init; }

    public FlagSample? Start { get; init; }

    /// <summary>For a bag's chain of frames. The options have the same, if they take one.</summary>
    public double? MaxGapSeconds { get; init; }

    /// <summary>The file that times are taken from, if any.</summary>
    public InputFile? TimesInput { get; init; }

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
        // What is wrong whatever the file holds is told before the file is waited for.
        var isPose = Options.To.IsPose || Hints.LengthUnit is not null;
        var from = isPose ? Options.From.WithLengthUnit(Hints.LengthUnit ?? "m") : Options.From;
        UsageException.Guard(() => Operation.Check(Options with { From = from }));
        RefuseToOverwrite();
        var input = await Task.Run(() => Input.Open(terminal), cancellationToken).WaitAsync(cancellationToken);
        using var closing = input == terminal.Input ? null : input;
        using var file = OutputPath is null ? null : new OutputFile(OutputPath);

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
        var (opened, rows, plan) = await opening;
        var client = await service.ConnectAsync(cancellationToken);
        using var plot = PlotPath is null ? null : new PlotFile(PlotPath, Input.Name, plan);
        var writer = SampleWriter.For(OutputLayout, file?.Stream ?? terminal.Output, plan);
        foreach (var note in writer.Notes.Append(UnitNotes.For(this, opened.File, opened.Route)).OfType<string>())
            reporter.Note($"Note: {note}");

        var output = new RunOutput(opened, writer, plot, reporter);
        output.PassRemarksOn();
        var samples = opened.File.Samples(output.Remarks);
        if (OutputLayout == "tum" && opened.File.Clock is not null)
            samples = samples.Select(NeedingTime);
        try
        {
            await reporter.WatchAsync(
                Task.Run(() => rows.WriteAsync(samples, client, output, cancellationToken), CancellationToken.None),
                needsScreen: file is null && terminal.OutputIsOnScreen,
                () => new(output.Summary.Samples, output.Summary.Samples / (double?)rows.Like.Count ?? source.Progress)
            );
        }
        catch (IOException error) when (plot is not null && Terminal.IsClosedPipe(error))
        {
            throw new UsageException($"The output was closed before the end, so {PlotPath} was not drawn.");
        }

        plot?.Commit();
        file?.Commit();
        return output.End();
    }

    private static Sample NeedingTime(Sample sample) =>
        sample is { Time: "", Problem: null }
            ? sample with
            {
                Problem = "its time is missing",
                Values = [.. sample.Values.Select(_ => double.NaN)],
            }
            : sample;

    private Decisions Open(Source source, Reporter reporter)
    {
        var hints = new ReadingOptions(Hints.Given) { Tolerance = Options.Tolerance, MaxGapSeconds = MaxGapSeconds };
        var file = new Recording(source).Open(hints);
        reporter.Note($"Reading {Input.Name} as {file.Description}");
        if (MaxGapSeconds is not null && Options.MaxGapSeconds is null && !file.Interpolates)
            throw new UsageException("--max-gap applies only to --velocity, --rate, --at and a bag's chain of frames.");
        var (motion, route) = (StepRules.OutputOf(this, file), Route.For(this, file));
        foreach (var flag in (FlagSample?[])[Base, Tool, Start, Previous])
            flag?.Remarks.ForEach(reporter.Note);

        // Bad options are told before a server is waited for.
        UsageException.Guard(() => Operation.Check(route.Options));
        var opened = new OpenedInput(source, file, route);
        var rows = Operation.Prepare(opened, reporter);
        var hasPositions = route.Positions != PositionSource.None;
        var plan = new OutputPlan(rows.Like, Options.To, hasPositions, Options.Details, Digits)
        {
            Motion = motion,
            NamesUnits = motion is not null || Options.Motion != Motion.None || !Operation.IsPerSample,
        };
        return new(opened, rows, plan);
    }

    private void RefuseToOverwrite()
    {
        OutputFile.RefuseToOverwrite(OutputPath, Input, TimesInput);
        OutputFile.RefuseToOverwrite(PlotPath, Input, TimesInput);
        if (OutputPath is not null && PlotPath is not null && OutputFile.AreSame(OutputPath, PlotPath))
            throw new UsageException("--output and --plot name the same file.");
    }

    private sealed record Decisions(OpenedInput Input, Rows Rows, OutputPlan Plan);
}
