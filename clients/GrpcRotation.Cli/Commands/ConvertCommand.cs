using System.CommandLine;
using GrpcRotation.Cli.Conversion;
using GrpcRotation.Cli.Output;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Plans;

namespace GrpcRotation.Cli.Commands;

internal sealed class ConvertCommand : Command
{
    private readonly ReadingFlags _reading = new();
    private readonly Option<string> _to = Flag.Text(
        "--to",
        "FORMAT",
        "The output's format; or tum or kitti, for such a file. [default: axis-angle]"
    );
    private readonly Option<string> _output = Flag.Text("--output", "FILE", "Write here, in place of standard output.");
    private readonly Option<string> _tolerance = Flag.Text(
        "--tolerance",
        "X",
        "The largest defect to repair, or inf. [default: 0.01]"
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
    private readonly Option<string> _world = Flag.Text(
        "--world",
        "OLD:NEW",
        "Change the world's axes, such as enu:ned."
    );
    private readonly Option<string> _body = Flag.Text("--body", "OLD:NEW", "Change the body's axes, such as flu:frd.");
    private readonly Option<bool> _invert = new("--invert")
    {
        Description = "Invert each pose, before base, tool and any change of axes.",
    };
    private readonly Option<string> _base = Flag.Text(
        "--base",
        "SAMPLE",
        "A fixed transform before each pose, as one sample of the input's format, or as a program printed it."
    );
    private readonly Option<string> _tool = Flag.Text(
        "--tool",
        "SAMPLE",
        "A fixed transform after each pose, written in the same way."
    );
    private readonly Option<string> _digits = Flag.Text(
        "--digits",
        "N",
        "Round to so many digits after the point. [default: all]"
    );
    private readonly Option<string> _details = Flag.Text(
        "--details",
        "LIST",
        "More columns: defect, gimbal-lock, nearest."
    );
    private readonly Option<string> _plot = Flag.Text("--plot", "FILE", "Draw the output over time, as .png or .svg.");
    private readonly Option<bool> _quiet = new("--quiet") { Description = "Report nothing but rejections and errors." };
    private readonly ServiceOptions _service = new();

    public ConvertCommand(Terminal terminal)
        : base(
            "convert",
            "Converts a file of poses. Exits with 0 if all were converted, 1 if some were rejected, 2 for unusable arguments or input, and 3 if the service is out of reach or refuses."
        )
    {
        _reading.AddTo(this);
        _output.Aliases.Add("-o");
        Option[] options =
        [
            _to,
            _output,
            _tolerance,
            _continuous,
            _previous,
            _world,
            _body,
            _invert,
            _base,
            _tool,
            _details,
            _digits,
            _plot,
            _quiet,
            .. _service.All,
        ];
        Array.ForEach(options, Add);
        SetAction(
            async (parsed, cancellationToken) =>
            {
                var reporter = new Reporter(terminal, parsed.GetValue(_quiet));
                var job = ReadJob(parsed);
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

    private ConvertJob ReadJob(ParseResult parsed)
    {
        var hints = _reading.Options(parsed);
        var layout = parsed.GetValue(_to)?.ToLowerInvariant() is "tum" or "kitti"
            ? parsed.GetValue(_to)!.ToLowerInvariant()
            : null;
        var options = new ConversionOptions
        {
            From = hints.From ?? RotationFormat.Matrix,
            To = layout switch
            {
                "tum" => RotationFormat.QuaternionXyzw,
                "kitti" => RotationFormat.Matrix,
                _ => parsed.Parse(_to, RotationFormat.Parse) ?? RotationFormat.AxisAngle,
            },
            Tolerance = parsed.GetValue(_tolerance) is { } tolerance ? Flag.Number(_tolerance, tolerance) : null,
            Continuous = parsed.GetValue(_continuous),
            World = parsed.Parse(_world, FrameChange.Parse),
            Body = parsed.Parse(_body, FrameChange.Parse),
            Invert = parsed.GetValue(_invert),
            Details = Flag.List(parsed.GetValue(_details))
                .Aggregate(SampleDetails.None, (all, name) => all | ReadDetail(name)),
        };

        var previous = parsed.Sample(_previous);
        if (previous is not null)
        {
            var positions = new FlagPositions(options.To.LengthUnit, AreNeeded: options.To.IsPose);
            var name = layout is null ? parsed.GetValue(_to) : null;
            options = options with { Previous = previous.In(options.To, name, positions) };
        }

        // What is wrong whatever the file holds is told before the file is waited for.
        var source =
            options.To.IsPose || hints.LengthUnit is not null
                ? options.From.WithLengthUnit(hints.LengthUnit ?? "m")
                : options.From;
        UsageException.Guard(() => new RotationConverter(options with { From = source }));
        if (layout is not null && options.Details != SampleDetails.None)
            throw new UsageException($"A {layout} file has no room for --details.");
        if (parsed.GetValue(_plot) is { } plot)
            PlotFile.CheckName(plot);
        return new(_reading.File(parsed), hints, options)
        {
            Base = parsed.Sample(_base),
            Tool = parsed.Sample(_tool),
            Previous = previous,
            OutputPath = parsed.GetValue(_output) is "-" or "/dev/stdout" ? null : parsed.GetValue(_output),
            OutputLayout = layout,
            TargetVendor = FormatNames.VendorOf(parsed.GetValue(_to)),
            Digits = Flag.Digits(_digits, parsed.GetValue(_digits)) ?? default,
            PlotPath = parsed.GetValue(_plot),
        };
    }
}
