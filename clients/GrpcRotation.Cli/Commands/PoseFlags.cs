using System.CommandLine;
using GrpcRotation.Cli.Conversion;
using GrpcRotation.Cli.Output;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;

namespace GrpcRotation.Cli.Commands;

/// <summary>The flags that convert and mean share: the input, what is done to each pose, and the output.</summary>
/// <param name="targets">The help of --to.</param>
internal sealed class PoseFlags(string targets)
{
    private readonly ReadingFlags _reading = new();
    private readonly Option<string> _to = Flag.Text("--to", "FORMAT", targets);
    private readonly Option<string> _output = Flag.Text("--output", "FILE", "Write here, in place of standard output.");
    private readonly Option<string> _tolerance = Flag.Text(
        "--tolerance",
        "X",
        "The largest defect to repair, or inf. [default: 0.01]"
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
    private readonly Option<bool> _quiet = new("--quiet") { Description = "Report nothing but rejections and errors." };

    public void AddTo(Command command)
    {
        _reading.AddTo(command);
        _output.Aliases.Add("-o");
        Array.ForEach<Option>(
            [_to, _output, _tolerance, _world, _body, _invert, _base, _tool, _digits, _quiet],
            command.Add
        );
    }

    public Reporter Reporter(ParseResult parsed, Terminal terminal) => new(terminal, parsed.GetValue(_quiet));

    /// <summary>The value of --to, as it was written.</summary>
    public string? Target(ParseResult parsed) => parsed.GetValue(_to);

    public ReadingOptions Hints(ParseResult parsed) => _reading.Options(parsed);

    public ConvertJob Job(ParseResult parsed, Operation operation, RotationFormat defaultTarget)
    {
        var hints = Hints(parsed);
        var layout = Target(parsed)?.ToLowerInvariant() is ("tum" or "kitti") and var name ? name : null;
        var options = new ConversionOptions
        {
            From = hints.From ?? RotationFormat.Matrix,
            To = layout switch
            {
                "tum" => RotationFormat.QuaternionXyzw,
                "kitti" => RotationFormat.Matrix,
                _ => parsed.Parse(_to, RotationFormat.Parse) ?? defaultTarget,
            },
            Tolerance = parsed.Number(_tolerance),
            World = parsed.Parse(_world, FrameChange.Parse),
            Body = parsed.Parse(_body, FrameChange.Parse),
            Invert = parsed.GetValue(_invert),
        };
        return new(_reading.File(parsed), hints, options, operation)
        {
            Base = parsed.Sample(_base),
            Tool = parsed.Sample(_tool),
            OutputPath = parsed.GetValue(_output) is "-" or "/dev/stdout" ? null : parsed.GetValue(_output),
            OutputLayout = layout,
            TargetVendor = FormatNames.VendorOf(Target(parsed)),
            Digits = Flag.Digits(_digits, parsed.GetValue(_digits)) ?? default,
        };
    }
}
