using System.Collections.ObjectModel;
using Google.Protobuf;
using Google.Protobuf.Collections;
using GrpcRotation.Contracts;
using GrpcRotation.V1;

namespace GrpcRotation.Client.Internal.Samples;

/// <summary>Copies consecutive responses into one batch, whose values fill the destination.</summary>
internal sealed class BatchBuilder(ConversionOptions options, Memory<double> destination)
{
    private readonly SampleReport[] _reports =
        options.Details == SampleDetails.None ? [] : new SampleReport[destination.Length / options.To.ValueCount];

    private Dictionary<int, Rejection>? _rejections;
    private int _count;

    /// <summary>Whether a response's rejections and details fit its number of samples.</summary>
    public static bool IsSound(
        RepeatedField<V1.Rejection> rejections,
        Details? details,
        int count,
        SampleDetails wanted
    )
    {
        bool Fits(SampleDetails detail, int? length) => !wanted.HasFlag(detail) || length == count;
        return (rejections.Count == 0 || rejections.Max(rejection => rejection.Index) < count)
            && Fits(SampleDetails.Defect, details?.Defects.Count)
            && Fits(SampleDetails.GimbalLock, details?.AtGimbalLock.Count)
            && Fits(SampleDetails.NearestOrientation, details?.NearestOrientations.Count)
            && Fits(SampleDetails.NearestOrientation, details?.RadiansToNearest.Count);
    }

    /// <summary>The last sample that was not rejected, or null.</summary>
    public static double[]? LastOutput(RepeatedField<double> values, int width)
    {
        for (var start = values.Count - width; start >= 0; start -= width)
        {
            if (!double.IsNaN(values[start]))
                return UnsafeCollectionOperations.AsSpan(values).Slice(start, width).ToArray();
        }

        return null;
    }

    public void Add(RepeatedField<double> values, RepeatedField<V1.Rejection> rejections, Details details)
    {
        var width = options.To.ValueCount;
        var count = values.Count / width;
        UnsafeCollectionOperations.AsSpan(values).CopyTo(destination.Span[(_count * width)..]);
        for (var i = 0; i < rejections.Count; i++)
            (_rejections ??= [])[_count + (int)rejections[i].Index] = rejections[i].ToRejection();
        for (var i = 0; _reports.Length > 0 && i < count; i++)
            _reports[_count + i] = Report(details, i, _rejections?.GetValueOrDefault(_count + i));
        _count += count;
    }

    public ConvertedBatch Build(long firstIndex) =>
        new(options.To, destination)
        {
            FirstIndex = firstIndex,
            Rejections = _rejections?.AsReadOnly() ?? ReadOnlyDictionary<int, Rejection>.Empty,
            Reports = _reports,
            HoldsVelocities = options.Motion == Motion.Velocity,
        };

    private static SampleReport Report(Details details, int i, Rejection? rejection) =>
        new(
            rejection?.Reason ?? RejectionReason.None,
            i < details.Defects.Count ? details.Defects[i] : double.NaN,
            i < details.AtGimbalLock.Count && details.AtGimbalLock[i],
            i < details.NearestOrientations.Count
                ? NamedOrientation.All.ElementAtOrDefault(details.NearestOrientations[i])
                : null,
            Angle.FromRadians(i < details.RadiansToNearest.Count ? details.RadiansToNearest[i] : double.NaN)
        );
}
