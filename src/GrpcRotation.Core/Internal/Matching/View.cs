namespace GrpcRotation.Internal.Matching;

/// <summary>One side's samples as they were given, and their times if they have any.</summary>
/// <param name="Values">Back to back.</param>
/// <param name="Width">The values of each.</param>
/// <param name="Times">In nanoseconds, and rising; or null.</param>
internal sealed record View(ReadOnlyMemory<double> Values, int Width, long[]? Times = null)
{
    public int Count => Values.Length / Width;

    /// <summary>Its poses at some places, as options make them.</summary>
    public PoseList PosesAt(Place[] places, ConversionOptions options)
    {
        var poses = PoseList.Of(Gather(places, offset: 0), options);
        if (!Array.Exists(places, place => place.Amount > 0))
            return poses;

        var next = PoseList.Of(Gather(places, offset: 1), options);
        for (var i = 0; i < places.Length; i++)
        {
            if (places[i].Amount == 0)
                continue;
            if (!poses.IsGood(i) || !next.IsGood(i))
            {
                poses.Turns[i] = double.NaN * Matrix.Identity;
                continue;
            }

            var pose = Pose.Interpolate(PoseIn(poses, i), PoseIn(next, i), places[i].Amount);
            (poses.Turns[i], poses.Positions[i]) = (Matrix.Of(pose.Rotation.ToMatrix()), pose.Position);
        }

        return poses;
    }

    public bool IsFinite(Place place) => Array.TrueForAll(Sample(place.Index).ToArray(), double.IsFinite);

    private static Pose PoseIn(PoseList poses, int i) => new(poses.Positions[i], poses.Turns[i].ToRotation());

    private ReadOnlySpan<double> Sample(int index) => Values.Span.Slice(index * Width, Width);

    private double[] Gather(Place[] places, int offset)
    {
        var samples = new double[places.Length * Width];
        for (var i = 0; i < places.Length; i++)
            Sample(Math.Min(places[i].Index + offset, Count - 1)).CopyTo(samples.AsSpan(i * Width));
        return samples;
    }
}

/// <summary>A sample, or a moment on the way from it to the next.</summary>
internal readonly record struct Place(int Index, double Amount = 0);
