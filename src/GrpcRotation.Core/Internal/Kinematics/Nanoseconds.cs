namespace GrpcRotation.Internal.Kinematics;

internal static class Nanoseconds
{
    /// <summary>The time from one moment to one that is not earlier. Any two longs are less than 2⁶⁴ apart.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double Between(long earlier, long later) => unchecked((ulong)(later - earlier));
}
