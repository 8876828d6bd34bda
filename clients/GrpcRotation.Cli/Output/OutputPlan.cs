using GrpcRotation.Client;
using GrpcRotation.Recordings.Planning;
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
);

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

    /// <summary>Where a rejected sample is, and why it was rejected.</summary>
    public string Complaint(string place) => $"{place} {Input.Line}: {Input.Problem ?? Result.Rejection!.Message}";
}
