namespace GrpcRotation.Internal.Matching;

/// <summary>Picks the pairs that a search goes by.</summary>
/// <remarks>
/// A pose that is repeated is no new evidence. Nor do a thousand pairs tell more than a few dozen, since real errors
/// are partly systematic.
/// </remarks>
internal static class Stations
{
    private const int Evenly = 28;
    private const int Farthest = 4;
    private const double SameAngle = 0.5 * Math.PI / 180;
    private const double SameDistance = 0.002;

    /// <summary>Some from all along the recording, and the few that are turned most unlike those.</summary>
    /// <param name="second">Of every pair.</param>
    /// <param name="usable">The pairs to pick from.</param>
    public static int[] Pick(PoseList second, int[] usable)
    {
        var (picked, stride) = (new List<int>(), GoldenStride(usable.Length));
        for (var (step, place) = (0, 0); step < usable.Length && picked.Count < Evenly; step++)
        {
            if (!picked.Exists(other => AreSame(second, usable[place], other)))
                picked.Add(usable[place]);
            place = (place + stride) % usable.Length;
        }

        for (var round = 0; round < Farthest && picked.Count >= Evenly; round++)
        {
            var farthest = usable.MinBy(pair => Nearness(second, pair, picked));
            if (!picked.Exists(other => AreSame(second, farthest, other)))
                picked.Add(farthest);
        }

        return [.. picked.Order()];
    }

    /// <summary>A step that visits each place once, and always lands far from those so far.</summary>
    private static int GoldenStride(int count)
    {
        var stride = Math.Max((int)(0.382 * count), 1);
        while (System.Numerics.BigInteger.GreatestCommonDivisor(stride, count) > 1)
            stride++;
        return stride;
    }

    private static double Nearness(PoseList poses, int pair, List<int> others)
    {
        var nearest = double.MinValue;
        foreach (var other in others)
            nearest = Math.Max(nearest, poses.Turns[pair].Dot(poses.Turns[other]));
        return nearest;
    }

    private static bool AreSame(PoseList poses, int one, int other) =>
        (poses.Positions[one] - poses.Positions[other]).Length < SameDistance
        && poses.Turns[one].AngleTo(poses.Turns[other]) < SameAngle;
}
