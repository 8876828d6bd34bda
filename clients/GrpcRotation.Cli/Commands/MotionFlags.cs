using System.CommandLine;
using GrpcRotation.Cli.Conversion;
using GrpcRotation.Cli.Output;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Plans;

namespace GrpcRotation.Cli.Commands;

/// <summary>The flags for steps, velocities and resampling.</summary>
internal sealed class MotionFlags
{
    private readonly Option<string> _relative = Flag.Text(
        "--relative",
        "previous|first",
        "Write each pose as the step from the previous, or the first. Needs --axes."
    );
    private readonly Option<bool> _accumulate = new("--accumulate")
    {
        Description = "Take the input for steps, and write the poses that they lead to. Needs --axes.",
    };
    private readonly Option<string> _start = Flag.Text(
        "--start",
        "SAMPLE",
        "The pose to accumulate from, written as --base is. [default: the identity]"
    );
    private readonly Option<bool> _velocity = new("--velocity")
    {
        Description = "Write angular and linear velocities, per second. Needs --axes.",
    };
    private readonly Option<string> _axes = Flag.Text(
        "--axes",
        "body|world",
        "Whether steps and velocities are in the body's own axes, as a gyroscope's are, or in the world's."
    );
    private readonly Option<string> _rate = Flag.Text(
        "--rate",
        "HZ",
        "Write so many poses a second, by interpolating."
    );
    private readonly Option<string> _at = Flag.Text(
        "--at",
        "FILE",
        "Write a pose at each time of a list or another recording, by interpolating."
    );
    private readonly Option<string> _atSelect = Flag.Text(
        "--at-select",
        "NAME",
        "One of that recording's several series."
    );
    private readonly Option<string> _atTimeUnit = Flag.Text(
        "--at-time-unit",
        "UNIT",
        "The unit of that file's times, if it does not say: s, ms, us or ns. [default: as --time-unit]"
    );
    private readonly Option<string> _timeOffset = Flag.Text(
        "--time-offset",
        "SECONDS",
        "Add this to the input's times, for --rate or --at."
    );
    private readonly Option<string> _maxGap = Flag.Text(
        "--max-gap",
        "SECONDS",
        "The longest time between two samples to bridge, or inf. [default: 1 for --rate and --at, else inf]"
    );

    public Option[] All =>
        [_relative, _accumulate, _start, _velocity, _axes, _rate, _at, _atSelect, _atTimeUnit, _timeOffset, _maxGap];

    /// <summary>The format to write if none is given. A motion of poses keeps their positions.</summary>
    public RotationFormat DefaultTarget(ParseResult parsed, Operation operation, string? lengthUnit) =>
        MotionOf(parsed) switch
        {
            Motion.None when operation.IsPerSample => RotationFormat.AxisAngle,
            Motion.Velocity => RotationFormat.RotationVector.WithLengthUnit(lengthUnit),
            _ => RotationFormat.AxisAngle.WithLengthUnit(lengthUnit),
        };

    /// <exception cref="UsageException">The flags do not go together.</exception>
    public Operation Operation(ParseResult parsed, TimeUnit? timeUnit, Terminal terminal)
    {
        CheckCombination(parsed);
        if (parsed.Number(_rate) is { } hertz)
        {
            UsageException.Guard(() => Trajectory.TimesAtRate(hertz, first: 0, last: 0));
            return new Resampler(new RateSchedule(hertz), TimeOffset(parsed));
        }

        return parsed.GetValue(_at) is { } path
            ? new Resampler(
                new FileSchedule(new(path), parsed.GetValue(_atSelect), timeUnit, terminal)
                {
                    OwnUnit = parsed.Parse(_atTimeUnit, TimeUnit.Parse),
                },
                TimeOffset(parsed)
            )
            : new Streaming();
    }

    /// <summary>The job, with the motion that the flags ask for.</summary>
    public ConvertJob Apply(ParseResult parsed, ConvertJob job)
    {
        var (motion, maxGap) = (MotionOf(parsed), parsed.Number(_maxGap));
        var times = parsed.GetValue(_at) is { } path ? new InputFile(path) : null;
        if (maxGap <= 0)
            throw new UsageException("--max-gap takes seconds above 0, or inf.");
        if (motion == Motion.Velocity && job.OutputLayout is { } layout)
            throw new UsageException($"A {layout} file holds poses, not velocities: leave --to out, for CSV.");
        if (times is { IsStandard: true } && job.Input.IsStandard)
            throw new UsageException("FILE and --at cannot both be standard input.");
        if (job.Operation.Interpolates)
            maxGap ??= Trajectory.DefaultMaxGapSeconds;
        var options = job.Options with
        {
            Motion = motion,
            Axes = AxesOf(parsed),
            MaxGapSeconds = motion == Motion.Velocity || job.Operation.Interpolates ? maxGap : null,
        };
        return job with
        {
            Options = options,
            Start = parsed.Sample(_start),
            MaxGapSeconds = maxGap,
            TimesInput = times,
        };
    }

    private void CheckCombination(ParseResult parsed)
    {
        Option[] motions = [_relative, _accumulate, _velocity];
        if (Array.FindAll([.. motions, _rate, _at], IsGiven) is [var one, var other, ..])
        {
            throw new UsageException(
                $"{one.Name} and {other.Name} exclude each other: give one. "
                    + "To do both, pipe the output into a second 'grpc-rotation convert -'."
            );
        }

        if (Array.Find(motions, IsGiven) is { } motion && !IsGiven(_axes))
        {
            throw new UsageException(
                $"{motion.Name} needs --axes body, for the sample's own axes as a gyroscope has them, "
                    + "or --axes world, for the fixed ones."
            );
        }

        Needs(_axes, motions);
        Needs(_start, _accumulate);
        Needs(_timeOffset, _rate, _at);
        Needs(_atSelect, _at);
        Needs(_atTimeUnit, _at);

        bool IsGiven(Option flag) =>
            flag is Option<bool> yesOrNo ? parsed.GetValue(yesOrNo) : parsed.GetResult(flag) is not null;

        void Needs(Option flag, params Option[] others)
        {
            if (IsGiven(flag) && !Array.Exists(others, IsGiven))
                throw new UsageException($"{flag.Name} goes with {string.Join(" or ", others.Select(o => o.Name))}.");
        }
    }

    private Motion MotionOf(ParseResult parsed) =>
        parsed.GetValue(_relative)?.ToLowerInvariant() switch
        {
            "previous" => Motion.RelativeToPrevious,
            "first" => Motion.RelativeToFirst,
            { } other => throw new UsageException(
                $"--relative takes previous or first, not {Printable.Excerpt(other)}."
            ),
            _ when parsed.GetValue(_accumulate) => Motion.Accumulate,
            _ when parsed.GetValue(_velocity) => Motion.Velocity,
            _ => Motion.None,
        };

    private MotionAxes AxesOf(ParseResult parsed) =>
        parsed.GetValue(_axes)?.ToLowerInvariant() switch
        {
            null => MotionAxes.Unspecified,
            "body" => MotionAxes.Body,
            "world" => MotionAxes.World,
            var other => throw new UsageException($"--axes takes body or world, not {Printable.Excerpt(other)}."),
        };

    private long TimeOffset(ParseResult parsed)
    {
        var text = parsed.GetValue(_timeOffset) ?? "0";
        return TimeUnit.Seconds.ToNanoseconds(text)
            ?? throw new UsageException($"--time-offset takes seconds such as -0.025, not {Printable.Excerpt(text)}.");
    }
}
