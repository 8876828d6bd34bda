namespace GrpcRotation.Internal.Matching;

/// <summary>One way to explain the second view by the first: second ≈ left · first (or its inverse) · right.</summary>
/// <param name="Format">The first's, with its units.</param>
/// <param name="Inverts">Whether it is inverted.</param>
/// <param name="World">The left rotation, if it is a change of frame; or null, for a base that is to be fitted.</param>
/// <param name="Body">The right one; or null, for a tool.</param>
/// <param name="Mirrors">Whether one view is left-handed.</param>
internal sealed record Hypothesis(
    RotationFormat Format,
    bool Inverts,
    Matrix? World,
    Matrix? Body,
    bool Mirrors = false
)
{
    /// <summary>How many of base and tool are fitted.</summary>
    public int Mounts => (World is null ? 1 : 0) + (Body is null ? 1 : 0);

    /// <summary>How many of inversion, handedness and the two frames it changes.</summary>
    public int Changes => Count(Inverts) + Count(Mirrors) + Count(IsChange(World)) + Count(IsChange(Body));

    /// <summary>What turns the first's numbers into metres in the second's handedness.</summary>
    public double Scale => (Mirrors ? -1 : 1) * (Format.Length?.Micrometres ?? 1e6) / 1e6;

    private static int Count(bool holds) => holds ? 1 : 0;

    private static bool IsChange(Matrix? frame) => frame is { } turn && turn != Matrix.Identity;
}
