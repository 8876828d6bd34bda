namespace GrpcRotation.Testing;

/// <summary>
/// A made-up truth about two views of the same poses. The second view comes from the reference alone.
/// </summary>
/// <param name="Format">The first view's.</param>
public sealed record TwoViews(string Format)
{
    /// <summary>The second view's format.</summary>
    public string Target => HasPositions ? "quaternion-wxyz@m" : "quaternion-wxyz";

    public bool Inverts { get; init; }

    public ExactPose Base { get; init; } = ExactPose.Identity;

    public ExactPose Tool { get; init; } = ExactPose.Identity;

    public double[] World { get; init; } = [1, 0, 0, 0, 1, 0, 0, 0, 1];

    public double[] Body { get; init; } = [1, 0, 0, 0, 1, 0, 0, 0, 1];

    private bool HasPositions => Format.Contains('@');

    /// <summary>Each of inversion, the frames, base and tool is there half of the time.</summary>
    public static TwoViews Any(Random random, string format)
    {
        var (views, handedness) = (new TwoViews(format), random.Next(4) == 0 ? -1 : 1);
        double[] Frame() =>
            [.. random.GetItems(Cases.Orientations.ToArray(), 1)[0].Matrix.Select(value => handedness * value)];
        ExactPose Mount() =>
            random.Next(2) == 0 ? ExactPose.Identity : Placed(random, random.Uniform(), views.HasPositions ? 0.3 : 0);
        views = views with { Inverts = random.Next(2) == 0, Base = Mount(), Tool = Mount() };
        return random.Next(2) == 0 ? views : views with { World = Frame(), Body = Frame() };
    }

    /// <summary>Poses within an arm's reach that are turned anyhow, or by about so many degrees.</summary>
    public static ExactPose[] Poses(Random random, int count, double? degrees = null) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => Placed(random, degrees is { } size ? Near(random, size) : random.Uniform(), 0.5)),
        ];

    public static Exact Near(Random random, double degrees) =>
        Exact.Read(
            "rotation-vector:deg",
            degrees * random.Normal(),
            degrees * random.Normal(),
            degrees * random.Normal()
        );

    public static ExactPose Placed(Random random, Exact turn, double meters) =>
        new(new(0, meters * random.Normal(), meters * random.Normal(), meters * random.Normal()), turn);

    /// <summary>A pose as the first view writes it.</summary>
    public double[] First(ExactPose pose)
    {
        var format = RotationFormat.Parse(Format);
        var whole = Pose.FromValues("quaternion-wxyz@m", Values(pose)).Value;
        return whole.ToValues(format.WithLengthUnit(format.LengthUnit ?? "m"))[^format.ValueCount..];
    }

    /// <summary>The pose that the second view has for one of the first's samples.</summary>
    public ExactPose Second(double[] first)
    {
        var pose = HasPositions ? ExactPose.Read(Format, first) : new(default, Exact.Read(Format, first));
        return (Base * (Inverts ? pose.Inverse : pose) * Tool).InFrames(World, Body);
    }

    /// <param name="random">For the noise.</param>
    /// <param name="poses">The first view's.</param>
    /// <param name="degrees">The noise about each axis. That along each is as many centimetres.</param>
    public (double[] First, double[] Second) Pairs(Random random, IEnumerable<ExactPose> poses, double degrees = 0)
    {
        double[][] first = [.. poses.Select(First)];
        var second = first.SelectMany(sample =>
            Values(Second(sample) * Placed(random, Near(random, degrees), degrees / 100))[(HasPositions ? 0 : 3)..]
        );
        return ([.. first.SelectMany(sample => sample)], [.. second]);
    }

    private static double[] Values(ExactPose pose)
    {
        var (at, turn) = pose;
        return [at.X.High, at.Y.High, at.Z.High, turn.W.High, turn.X.High, turn.Y.High, turn.Z.High];
    }
}
