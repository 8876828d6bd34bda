using GrpcRotation.Client;
using GrpcRotation.Recordings.Names;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Readers;

namespace GrpcRotation.Cli.Output;

/// <summary>What each row of the output holds.</summary>
/// <param name="Input">What the input holds.</param>
/// <param name="Format">The format of a row's values.</param>
/// <param name="HasPositions">Whether a row has a position beside its values.</param>
/// <param name="Details">The details to write.</param>
/// <param name="Digits">How to round numbers.</param>
internal sealed record OutputPlan(
    Reading Input,
    RotationFormat Format,
    bool HasPositions,
    SampleDetails Details,
    Digits Digits
)
{
    /// <summary>What the rows are, if not poses.</summary>
    public MotionKind? Motion { get; init; }

    /// <summary>
    /// Whether the header says all that is known of units. That of a plain conversion is as it was released.
    /// </summary>
    public bool NamesUnits { get; init; }

    /// <summary>The unit that the header gives the times, if any.</summary>
    public TimeUnit? ShownTimeUnit => Input.Clock is { } clock && (clock.ShowsUnit || NamesUnits) ? clock.Unit : null;

    public string TimeName
    {
        get
        {
            if (NamesUnits && Input.Clock is { IsCount: true })
                return "index";
            return ShownTimeUnit is { } unit ? $"{OwnColumns.Time}_{unit.Symbol}" : OwnColumns.Time;
        }
    }

    /// <summary>The names of the position beside the values.</summary>
    public string[] PositionNames
    {
        get
        {
            var unit =
                NamesUnits && RotationFormat.LengthUnits.Contains(Input.LengthUnit) ? $"_{Input.LengthUnit}" : "";
            return HasPositions ? Named(OwnColumns.Position.Select(axis => axis + unit)) : [];
        }
    }

    public string[] ValueNames => Named(OwnColumns.Of(Format));

    private string[] Named(IEnumerable<string> own) =>
        [.. Motion is { } kind ? own.Select(name => MotionColumns.Name(kind, name)) : own];
}

/// <summary>One row of the output.</summary>
internal readonly ref struct OutputRow
{
    /// <summary>The sample as it was read.</summary>
    public readonly ref readonly Sample Input;

    /// <summary>The service's answer.</summary>
    public readonly ConvertedSample Result;

    /// <summary>The position to write beside the values, if it is known.</summary>
    public readonly Vector3D? Position;

    /// <summary>In the output's format; empty for a rejected sample.</summary>
    public readonly ReadOnlySpan<double> Values;

    public OutputRow(in Sample input, ConvertedSample result, Vector3D? position, ReadOnlySpan<double> values)
    {
        Input = ref input;
        (Result, Position) = (result, position);
        Values = values;
    }

    /// <summary>A sample's line or, if it was resampled and so has none, its time.</summary>
    public static string Where(in Sample sample, string place) =>
        sample.IsDerived ? $"time {sample.Time}" : $"{place} {sample.Line}";

    /// <summary>Where a rejected sample is, and why it was rejected.</summary>
    public string Complaint(string place) =>
        Input is { IsDerived: true, Problem: { } problem }
            ? problem
            : $"{Where(Input, place)}: {Input.Problem ?? Result.Rejection!.Message}";
}
