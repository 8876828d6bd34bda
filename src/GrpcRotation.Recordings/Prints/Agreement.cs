using GrpcRotation.Internal.Text;
using GrpcRotation.Recordings.Names;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Readers;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Prints;

/// <summary>Compares what a layout makes of a sample with what Core's reader makes of its text.</summary>
internal static class Agreement
{
    /// <summary>In radians: the same values give this much at most, in whichever order they are taken.</summary>
    private const double Rounding = 1e-12;

    public static bool IsRotation(RotationFormat format, double[] values) =>
        !Rotation.FromValues(format, values).IsRejected;

    public static bool Holds(Reading file, Sample sample, TextSample text)
    {
        // A position of no known unit that a layout leaves out has never had columns.
        var isTakenForTime = sample.Time.Contains(' ');
        var needsPosition =
            text.Position is not null
            && (file.HasPositions || text.LengthUnit is not null || isTakenForTime)
            && !IsOtherVector(file, text);
        var unitsAgree = file.LengthUnit is null || text.LengthUnit is null || file.LengthUnit == text.LengthUnit;
        return TurnAlike(file, sample, text) && unitsAgree && (!needsPosition || text.Position == sample.Position);
    }

    /// <summary>The layout's reading, with the length unit that only the text's syntax gives.</summary>
    public static Reading Completed(Reading file, TextSample text) =>
        file is { HasPositions: true, LengthUnit: null } ? file with { LengthUnit = text.LengthUnit } : file;

    /// <summary>Whether the layout knows the text's position by a name such as translation_error.</summary>
    private static bool IsOtherVector(Reading file, TextSample text) =>
        file
            .Fields.Where(field => PositionNames.IsOtherVector(field.Name ?? ""))
            .Select(field => Numbers.OrNaN(field.Value))
            .Chunk(3)
            .Any(values => values is [var x, var y, var z] && text.Position == new Vector3D(x, y, z));

    private static bool TurnAlike(Reading file, Sample sample, TextSample text)
    {
        var byLayout = Rotation.FromValues(file.Format, sample.Values);
        var byText = Rotation.FromValues(text.Format, text.Values);
        if (!byLayout.IsRejected && !byText.IsRejected)
            return byLayout.Value.AngleTo(byText.Value).Radians < Rounding;

        // The user's tolerance may still take them.
        return sample.Problem is null && file.Format == text.Format && sample.Values.SequenceEqual(text.Values);
    }
}
