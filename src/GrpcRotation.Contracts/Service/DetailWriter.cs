using System.Buffers;
using GrpcRotation.V1;

namespace GrpcRotation.Contracts.Service;

/// <summary>Converts with a report on each sample, and turns the reports into the lists that were asked for.</summary>
internal static class DetailWriter
{
    public static ConversionSummary Convert(
        RotationConverter converter,
        ReadOnlySpan<double> source,
        Span<double> destination,
        out Details details
    )
    {
        var wanted = converter.Options.Details;
        var reports = ArrayPool<SampleReport>.Shared.Rent(source.Length / converter.Options.From.ValueCount);
        var summary = converter.Convert(source, destination, reports);
        details = new();
        foreach (var report in reports.AsSpan(0, summary.Samples))
        {
            if (wanted.HasFlag(SampleDetails.Defect))
                details.Defects.Add(report.Defect);
            if (wanted.HasFlag(SampleDetails.GimbalLock))
                details.AtGimbalLock.Add(report.AtGimbalLock);
            if (wanted.HasFlag(SampleDetails.NearestOrientation))
            {
                details.NearestOrientations.Add(report.Nearest?.Index ?? -1);
                details.RadiansToNearest.Add(report.AngleToNearest.Radians);
            }
        }

        ArrayPool<SampleReport>.Shared.Return(reports);
        return summary;
    }
}
