using System.Runtime.InteropServices;
using GrpcRotation.Internal.Codecs;
using GrpcRotation.Internal.Lanes;
using static GrpcRotation.Internal.Lanes.LaneMath;

namespace GrpcRotation.Internal;

/// <summary>
/// Takes positions through inversion, tool, base, change of world frame and change of unit. It runs while the block
/// still holds the samples' own rotations.
/// </summary>
internal sealed class PositionSteps
{
    private readonly Codec _from;
    private readonly Codec _to;
    private readonly bool _inverts;
    private readonly Vector3D? _tool;
    private readonly UnitChange _unit;

    /// <summary>The base, in the new world frame: a matrix's rows, and a shift.</summary>
    private readonly (Vector3D X, Vector3D Y, Vector3D Z, Vector3D Shift)? _outer;

    public PositionSteps(ConversionOptions options, Mount? @base, Mount? tool)
    {
        (_from, _to, _inverts) = (options.From.Codec, options.To.Codec, options.Invert);

        // Before a base, an inversion needs the precise matrix too, which is that of a tool at the origin.
        _tool = tool?.Position ?? (_inverts && @base is not null ? default(Vector3D) : null);
        _unit = options.From.Length!.To(options.To.Length!);
        if (@base is null && options.World is null)
            return;

        var (turn, shift) = @base ?? new(Quat.Identity, default);
        var slot = Slot.Of(turn);
        PreciseMatrix.Find<Scalar>(new(ref slot));
        var m = slot.Scratch;
        var (x, y, z) = (Column(m[0], m[3], m[6]), Column(m[1], m[4], m[7]), Column(m[2], m[5], m[8]));
        _outer = (new(x.X, y.X, z.X), new(x.Y, y.Y, z.Y), new(x.Z, y.Z, z.Z), Column(shift.X, shift.Y, shift.Z));

        Vector3D Column(Scalar a, Scalar b, Scalar c)
        {
            var column = new Vector3D(a.Value, b.Value, c.Value);
            return options.World?.Apply(column) ?? column;
        }
    }

    /// <summary>Copies the positions out of a block's samples.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public void Read<T>(ReadOnlySpan<double> source, Span<T> positions)
        where T : unmanaged, ILanes<T>
    {
        var count = source.Length / _from.Width;
        if (_from is PoseCodec)
        {
            var points = new Points<T>(positions, count / T.Count);
            for (var n = 0; n < points.X.Length; n++)
                Load(
                    ref At(source, n * T.Count * _from.Width),
                    (nuint)_from.Width,
                    out points.X[n],
                    out points.Y[n],
                    out points.Z[n]
                );
            return;
        }

        var values = MemoryMarshal.Cast<T, double>(positions);
        for (var axis = 0; axis < 3; axis++)
            Columns.Copy(source[_from.PositionPlaces[axis]..], _from.Width, values[(axis * count)..], 1, count);
    }

    /// <summary>Takes them to their final places.</summary>
    /// <returns>The samples whose position is not finite in the end.</returns>
    public ulong Move<T>(Span<Slot<T>> block, Points<T> points)
        where T : unmanaged, ILanes<T>
    {
        if (_tool is { } tool)
            AddTool(block, points, tool);
        else if (_inverts)
            Invert(block, points);
        if (_outer is { } outer)
            Transform(points, outer.X, outer.Y, outer.Z, outer.Shift);
        return ChangeUnit(points);
    }

    /// <summary>Puts the positions from <see cref="Move"/> into encoded samples.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public void Write<T>(Span<T> positions, Span<double> destination)
        where T : unmanaged, ILanes<T>
    {
        var count = destination.Length / _to.Width;
        if (_to is PoseCodec)
        {
            var points = new Points<T>(positions, count / T.Count);
            for (var n = 0; n < points.X.Length; n++)
                Store(
                    ref At(destination, n * T.Count * _to.Width),
                    (nuint)_to.Width,
                    points.X[n],
                    points.Y[n],
                    points.Z[n]
                );
            return;
        }

        var values = MemoryMarshal.Cast<T, double>(positions);
        for (var axis = 0; axis < 3; axis++)
            Columns.Copy(values[(axis * count)..], 1, destination[_to.PositionPlaces[axis]..], _to.Width, count);
    }

    /// <summary>
    /// −Rᵀp. The tool's output format fixes its roundings: the <c>matrix</c> format's entries, and nothing fused.
    /// </summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static void Invert<T>(Span<Slot<T>> block, Points<T> points)
        where T : unmanaged, ILanes<T>
    {
        for (var n = 0; n < block.Length; n++)
        {
            ref var slot = ref block[n];
            var m = new Entries<T>(slot.W, slot.X, slot.Y, slot.Z);
            T x = points.X[n],
                y = points.Y[n],
                z = points.Z[n];
            points.X[n] = -((m.A * x) + (m.D * y) + (m.G * z));
            points.Y[n] = -((m.B * x) + (m.E * y) + (m.H * z));
            points.Z[n] = -((m.C * x) + (m.F * y) + (m.I * z));
        }
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static void Transform<T>(Points<T> points, Vector3D a, Vector3D b, Vector3D c, Vector3D shift)
        where T : unmanaged, ILanes<T>
    {
        for (var n = 0; n < points.X.Length; n++)
        {
            T x = points.X[n],
                y = points.Y[n],
                z = points.Z[n];
            points.X[n] = Dot<T>(a.X, a.Y, a.Z, x, y, z) + shift.X;
            points.Y[n] = Dot<T>(b.X, b.Y, b.Z, x, y, z) + shift.Y;
            points.Z[n] = Dot<T>(c.X, c.Y, c.Z, x, y, z) + shift.Z;
        }
    }

    /// <summary>p + R·t or, for an inverted sample, Rᵀ(t − p).</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void AddTool<T>(Span<Slot<T>> block, Points<T> points, Vector3D tool)
        where T : unmanaged, ILanes<T>
    {
        PreciseMatrix.Find(block);
        for (var n = 0; n < block.Length; n++)
        {
            ref var m = ref block[n].Scratch;
            T x = tool.X,
                y = tool.Y,
                z = tool.Z;
            if (_inverts)
            {
                x -= points.X[n];
                y -= points.Y[n];
                z -= points.Z[n];
                points.X[n] = Dot(m[0], m[3], m[6], x, y, z);
                points.Y[n] = Dot(m[1], m[4], m[7], x, y, z);
                points.Z[n] = Dot(m[2], m[5], m[8], x, y, z);
            }
            else
            {
                points.X[n] += Dot(m[0], m[1], m[2], x, y, z);
                points.Y[n] += Dot(m[3], m[4], m[5], x, y, z);
                points.Z[n] += Dot(m[6], m[7], m[8], x, y, z);
            }
        }
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private ulong ChangeUnit<T>(Points<T> points)
        where T : unmanaged, ILanes<T>
    {
        var unit = _unit;
        ulong overflows = 0;
        for (var n = 0; n < points.X.Length; n++)
        {
            var x = points.X[n] = unit.Apply(points.X[n]);
            var y = points.Y[n] = unit.Apply(points.Y[n]);
            var z = points.Z[n] = unit.Apply(points.Z[n]);
            overflows |= ClearBits(AreFinite(x, y, z)) << (n * T.Count);
        }

        return overflows;
    }
}
