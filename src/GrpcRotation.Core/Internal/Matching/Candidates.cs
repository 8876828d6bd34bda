namespace GrpcRotation.Internal.Matching;

/// <summary>The formats that a first view may be in.</summary>
internal static class Candidates
{
    /// <summary>Every format in every unit, as a rotation and as a pose.</summary>
    public static IReadOnlyList<RotationFormat> All { get; } =
    [
        .. from format in RotationFormat.All
        from angles in format.HasAngles ? [format, format.WithAngleUnit("deg")] : (RotationFormat[])[format]
        from length in RotationFormat.LengthUnits.Prepend(null)
        select angles.WithLengthUnit(length),
    ];

    /// <summary>Those of so many values, which agree with what is known.</summary>
    /// <param name="width">The values of a sample.</param>
    /// <param name="known">The format, if it is known. A length unit that it lacks is still sought.</param>
    public static RotationFormat[] Of(int width, RotationFormat? known) =>
        [
            .. All.Where(format =>
                format.ValueCount == width && (known is null || known == format || known == format.Bare)
            ),
        ];
}
