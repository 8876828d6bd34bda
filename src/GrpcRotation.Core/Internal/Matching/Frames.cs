namespace GrpcRotation.Internal.Matching;

/// <summary>The 48 changes of frame: 24 rotations, each also with every axis reversed.</summary>
/// <remarks>Reversing every axis of the world and the body leaves rotations alone, and negates positions.</remarks>
internal static class Frames
{
    /// <summary>The identity is the first.</summary>
    public static Matrix[] Turns { get; } =
    [.. NamedOrientation.All.Select(one => Matrix.Of(one.Matrix)).OrderByDescending(turn => turn.Dot(Matrix.Identity))];

    /// <summary>With every axis reversed, this reverses y alone: the usual way to change handedness.</summary>
    public static Matrix Mirror => new(new(-1, 0, 0), new(0, 1, 0), new(0, 0, -1));

    public static FrameChange? World(in Matrix change) => Named(change, "enu", "wsd");

    public static FrameChange? Body(in Matrix change) => Named(change, "flu", "brd");

    private static FrameChange? Named(in Matrix change, string axes, string opposites)
    {
        var letters = $"{Letter(change.X)}{Letter(change.Y)}{Letter(change.Z)}";
        return letters == axes ? null : FrameChange.Parse($"{axes}:{letters}");

        char Letter(Vector3D row) =>
            (row.X + row.Y + row.Z > 0 ? axes : opposites)[(int)(Math.Abs(row.Y) + (2 * Math.Abs(row.Z)))];
    }
}
