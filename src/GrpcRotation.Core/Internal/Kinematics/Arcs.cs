using GrpcRotation.Internal.Lanes;
using static GrpcRotation.Internal.Lanes.LaneMath;

namespace GrpcRotation.Internal.Kinematics;

/// <summary>Gathers a block of interpolations, so that they go along their <see cref="Arc"/>s side by side.</summary>
/// <param name="memory">Of <see cref="MemoryLength"/> values.</param>
internal ref struct Arcs(Span<double> memory)
{
    public const int BlockSize = 64;
    public const int MemoryLength = BlockSize * Width;

    /// <summary>Each has its start, its end, the amount, and the place of its result.</summary>
    private const int Width = 10;

    private readonly Span<double> _memory = memory;
    private int _count;

    /// <summary>The quaternions may have any length.</summary>
    public void Add(Quat start, Quat end, double amount, int place)
    {
        var row = _memory.Slice(_count++ * Width, Width);
        (row[0], row[1], row[2], row[3]) = start;
        (row[4], row[5], row[6], row[7]) = end;
        (row[8], row[9]) = (amount, place);
    }

    /// <summary>Writes each one's quaternion at its place, and forgets them.</summary>
    public void WriteTo(Span<double> destination, LaneWidth width)
    {
        var inVectors = _memory[..((_count - (_count % (int)width)) * Width)];
        var done = width switch
        {
            LaneWidth.Bits512 => Interpolate<Lanes512>(inVectors),
            LaneWidth.Bits256 => Interpolate<Lanes256>(inVectors),
            LaneWidth.Bits128 => Interpolate<Lanes128>(inVectors),
            _ => 0,
        };
        Interpolate<Scalar>(_memory[done..(_count * Width)]);
        for (var i = 0; i < _count; i++)
            _memory.Slice(i * Width, 4).CopyTo(destination[(int)_memory[(i * Width) + 9]..]);
        _count = 0;
    }

    /// <summary>Leaves each result in the place of its start, and returns how many values that covered.</summary>
    [SkipLocalsInit]
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static int Interpolate<T>(Span<double> rows)
        where T : unmanaged, ILanes<T>
    {
        Unsafe.SkipInit(out Slot<T> start);
        Unsafe.SkipInit(out Slot<T> end);
        for (var first = 0; first < rows.Length; first += T.Count * Width)
        {
            Load(ref At(rows, first), Width, out start.W, out start.X, out start.Y, out start.Z);
            Load(ref At(rows, first + 4), Width, out end.W, out end.X, out end.Y, out end.Z);
            T.LoadPair(ref At(rows, first + 8), Width, out var amount, out _);
            Arc.MakeUnit(ref start);
            Arc.MakeUnit(ref end);
            Arc.Along(start, ref end, amount);
            Arc.MakeWhole(ref end);
            Store(ref At(rows, first), Width, end.W, end.X, end.Y, end.Z);
        }

        return rows.Length;
    }
}
