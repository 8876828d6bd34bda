namespace GrpcRotation.Cli.Output;

/// <summary>
/// A series of any length in bounded memory. Samples share buckets that keep each component's two extremes, so a
/// spike of one sample still shows; when the buckets run out, neighbours merge.
/// </summary>
internal sealed class Trace(int components)
{
    public const int MaxBuckets = 4096;

    private readonly List<Bucket> _buckets = [];
    private long _samplesPerBucket = 1;
    private long _count;

    /// <summary>Where samples were rejected: the first one of each bucket.</summary>
    public IEnumerable<Point> Rejections => _buckets.Select(bucket => bucket.Rejection).OfType<Point>();

    /// <summary>The same, as runs that have no sample with values between their first and their last.</summary>
    public List<(Point First, Point Last)> RejectedRuns()
    {
        var (runs, isInRun) = (new List<(Point First, Point Last)>(), false);
        foreach (var point in Rejections.Concat(Points(0)).OrderBy(point => point.Index))
        {
            var isRejected = double.IsNaN(point.Value);
            if (isRejected && isInRun)
                runs[^1] = (runs[^1].First, point);
            else if (isRejected)
                runs.Add((point, point));
            isInRun = isRejected;
        }

        return runs;
    }

    /// <summary>The points kept of one component, in order.</summary>
    public IEnumerable<Point> Points(int component) =>
        _buckets.SelectMany(bucket =>
            new[] { bucket.Least[component], bucket.Most[component] }
                .OfType<Point>()
                .Distinct()
                .OrderBy(point => point.Index)
        );

    /// <summary>Adds a sample; one without values is a rejected one.</summary>
    public void Add(double time, ReadOnlySpan<double> values)
    {
        if (_count % _samplesPerBucket == 0)
        {
            if (_buckets.Count == MaxBuckets)
                Halve();
            _buckets.Add(new(components));
        }

        if (values.IsEmpty)
            _buckets[^1].Rejection ??= new(_count, time, double.NaN);
        for (var i = 0; i < values.Length; i++)
            _buckets[^1].Widen(i, new(_count, time, values[i]));
        _count++;
    }

    private void Halve()
    {
        for (var i = 0; i < MaxBuckets / 2; i++)
        {
            var (first, second) = (_buckets[2 * i], _buckets[(2 * i) + 1]);
            for (var component = 0; component < components; component++)
            {
                first.Widen(component, second.Least[component]);
                first.Widen(component, second.Most[component]);
            }

            first.Rejection ??= second.Rejection;
            _buckets[i] = first;
        }

        _buckets.RemoveRange(MaxBuckets / 2, MaxBuckets / 2);
        _samplesPerBucket *= 2;
    }

    internal readonly record struct Point(long Index, double Time, double Value);

    private sealed class Bucket(int components)
    {
        public Point?[] Least { get; } = new Point?[components];

        public Point?[] Most { get; } = new Point?[components];

        public Point? Rejection { get; set; }

        public void Widen(int component, Point? point)
        {
            if (Least[component] is null || point?.Value < Least[component]?.Value)
                Least[component] = point;
            if (Most[component] is null || point?.Value >= Most[component]?.Value)
                Most[component] = point;
        }
    }
}
