using System.CommandLine;
using GrpcRotation.Cli.Conversion;
using GrpcRotation.Cli.Output;
using GrpcRotation.Recordings.Diagnostics;

namespace GrpcRotation.Cli.Commands;

internal sealed class ConvertCommand : Command
{
    private readonly PoseFlags _poses = new(
        "The output's format; or tum or kitti, for such a file. [default: axis-angle; rotation-vector for --velocity]"
    );
    private readonly Option<bool> _continuous = new("--continuous")
    {
        Description = "Keep the output free of sign flips and wrap-arounds.",
    };
    private readonly Option<string> _previous = Flag.Text(
        "--previous",
        "SAMPLE",
        "The output to continue from. Implies --continuous."
    );
    private readonly Option<string> _details = Flag.Text(
        "--details",
        "LIST",
        "More columns: defect, gimbal-lock, nearest."
    );
    private readonly Option<string> _plot = Flag.Text("--plot", "FILE", "Draw the output over time, as .png or .svg.");
    private readonly MotionFlags _motion = new();
    private readonly ServiceOptions _service = new();

    public ConvertCommand(Terminal terminal)
        : base(
            "convert",
            "Converts a file of poses. Exits with 0 if all were converted, 1 if some were rejected, 2 for unusable "
                + "arguments or input, and 3 if the service is out of reach or refuses."
        )
    {
        _poses.AddTo(this);
        Array.ForEach([_continuous, _previous, _details, _plot, .. _motion.All, .. _service.All], Add);
        SetAction(
            async (parsed, cancellationToken) =>
            {
                var reporter = _poses.Reporter(parsed, terminal);
                using var operation = _motion.Operation(parsed, _poses.Hints(parsed).TimeUnit, terminal);
                var job = ReadJob(parsed, operation);
                using var service = _service.Read(parsed, reporter);
                return await job.RunAsync(service, terminal, reporter, cancellationToken);
            }
        );
    }

    private static SampleDetails ReadDetail(string name) =>
        name.ToLowerInvariant() switch
        {
            "defect" => SampleDetails.Defect,
            "gimbal-lock" => SampleDetails.GimbalLock,
            "nearest" => SampleDetails.NearestOrientation,
            _ => throw new UsageException(
                $"--details takes defect, gimbal-lock and nearest, not {Printable.Excerpt(name)}."
            ),
        };

    private ConvertJob ReadJob(ParseResult parsed, Operation operation)
    {
        var target = _motion.DefaultTarget(parsed, operation, _poses.Hints(parsed).LengthUnit);
        var job = _motion.Apply(parsed, _poses.Job(parsed, operation, target));
        var options = job.Options with
        {
            Continuous = parsed.GetValue(_continuous),
            Details = Flag.List(parsed.GetValue(_details))
                .Aggregate(SampleDetails.None, (all, name) => all | ReadDetail(name)),
        };

        var previous = parsed.Sample(_previous);
        if (previous is not null)
        {
            var positions = new FlagPositions(options.To.LengthUnit, AreNeeded: options.To.IsPose);
            var name = job.OutputLayout is null ? _poses.Target(parsed) : null;
            options = options with { Previous = previous.In(options.To, name, positions) };
        }

        if (job.OutputLayout is { } layout && options.Details != SampleDetails.None)
            throw new UsageException($"A {layout} file has no room for --details.");
        if (parsed.GetValue(_plot) is { } plot)
            PlotFile.CheckName(plot);
        return job with { Options = options, Previous = previous, PlotPath = parsed.GetValue(_plot) };
    }
}
