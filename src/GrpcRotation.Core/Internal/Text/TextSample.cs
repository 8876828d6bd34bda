namespace GrpcRotation.Internal.Text;

/// <summary>The sample that a text holds. Whether its values are a rotation is not yet known.</summary>
/// <param name="Format">The rotation's format, in the unit that its angles were read in.</param>
/// <param name="Values">In that format's order.</param>
internal sealed record TextSample(RotationFormat Format, double[] Values)
{
    /// <summary>x, y and z, if they stand beside the rotation's values. A 3×4 or 4×4 matrix has its own.</summary>
    public Vector3D? Position { get; init; }

    /// <summary>The position's unit, if the text or the format gives one.</summary>
    public string? LengthUnit { get; init; }

    /// <summary>Whether names or types gave the values' order.</summary>
    public bool IsByName { get; init; }

    public bool GivesAngleUnit { get; init; }

    public bool GivesLengthUnit { get; init; }

    /// <summary>The time before the values, as written; or empty.</summary>
    public string Time { get; init; } = "";

    /// <summary>Sentences on where the text overruled the format, and on what was left out.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Whether the text has numbers that were left out as no part of it.</summary>
    public bool HasOtherValues { get; init; }

    public bool HasPosition => Position is not null || Format.IsInputOnly;

    /// <summary>Sentences on signs that the format is the wrong one.</summary>
    public IEnumerable<string> Warnings()
    {
        if (!GivesAngleUnit && Doubts.LooksLikeDegrees(Format, Values) is not null)
            yield return "In radians, this is more than a whole turn. Are these degrees?";
        if (Doubts.OtherSixD(Format, Values) is { } other)
            yield return $"These values are orthonormal as {other}, but not as {Format}. Is that their format?";
    }

    /// <summary>
    /// As one sample of a pose format, if it has a position whose unit is known; or else its rotation.
    /// </summary>
    /// <param name="usualUnit">For a position that has none.</param>
    public (RotationFormat Format, double[] Values) Whole(string? usualUnit = null)
    {
        if (!HasPosition || (LengthUnit ?? usualUnit) is not { } unit)
            return (Format, Values);
        return (Format.WithLengthUnit(unit), Position is var (x, y, z) ? [x, y, z, .. Values] : Values);
    }
}
