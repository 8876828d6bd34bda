using GrpcRotation.Cli.Output;
using GrpcRotation.Recordings;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Planning;

namespace GrpcRotation.Cli.Matching;

/// <summary>The second view, whose format is known from its header or from <c>--to</c>.</summary>
/// <param name="File">Where it is.</param>
/// <param name="Target">The value of <c>--to</c>.</param>
/// <param name="Series">One of its several series.</param>
/// <param name="Columns">Its columns.</param>
internal sealed record SecondFile(InputFile File, string? Target, string? Series, string? Columns)
{
    /// <summary>No arm reaches this many metres, and none works this few millimetres from its origin.</summary>
    private const double MostMetres = 50;

    /// <summary>tum or kitti, if that is the target.</summary>
    public string? Layout => Target?.ToLowerInvariant() is ("tum" or "kitti") and var name ? name : null;

    /// <exception cref="UsageException">It cannot be read, or in more than one way.</exception>
    public Reading Open(Recording recording)
    {
        var format = Layout switch
        {
            "tum" => "quaternion-xyzw@m",
            "kitti" => "matrix-3x4@m",
            _ => Target,
        };
        var options = UsageException.Guard(() =>
            new ReadingOptions(
                new()
                {
                    Format = format,
                    Series = Series,
                    Columns = Columns,
                }
            )
        );
        try
        {
            return recording.Open(options);
        }
        catch (RecordingException refusal)
        {
            var flags = refusal
                .Choices.Select(choice => FlagFor(choice, recording, options))
                .OfType<string>()
                .Distinct()
                .ToArray();
            var advice = flags is []
                ? "Name its format with --to FORMAT, and if need be its columns with --columns-second LIST."
                : $"Say which: {string.Join(" or ", flags)}.";
            throw new UsageException(
                $"The second view, {File.Name}, must have a known format. {refusal.Message} {advice}"
            );
        }
    }

    /// <summary>Its format as a pose. A unit that nothing says goes by the positions' size, with a note.</summary>
    public RotationFormat PoseFormat(LoadedSeries series, Recording recording, Reporter reporter)
    {
        var reading = series.Reading;
        if (RotationFormat.LengthUnits.Contains(reading.LengthUnit))
            return reading.Format.WithLengthUnit(reading.LengthUnit);
        if (
            recording.List(new(new() { Series = Series, Columns = Columns }))
            is [{ Layout: "tum" or "kitti" or "euroc" }]
        )
            return reading.Format.WithLengthUnit("m");
        var unit = series.UsualLength > MostMetres ? "mm" : "m";
        reporter.Say(
            $"Note: nothing gives the unit of the second view's positions. By their size they are taken for {unit}, "
                + "and the first's unit follows from that. To say which it is, use "
                + $"--to {reading.Format}@m, @cm, @mm or @in"
        );
        return reading.Format.WithLengthUnit(unit);
    }

    private static string? FlagFor(Choice choice, Recording recording, ReadingOptions options)
    {
        if (choice.Series is { } series)
            return $"--select-second {Advice.Quoted(series)}";
        if (recording.TryOpen(options.With(choice)) is not { } reading)
            return null;
        var columns = choice.Columns is null ? "" : $" --columns-second {Advice.Quoted(choice.Columns)}";
        return $"--to {choice.Format ?? reading.Format.Name}{columns}"
            + (choice.Meaning is null ? "" : $" ({choice.Meaning})");
    }
}
