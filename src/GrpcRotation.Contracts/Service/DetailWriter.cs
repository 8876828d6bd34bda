using GrpcRotation.V1;

namespace GrpcRotation.Contracts.Service;

/// <summary>Turns the reports on samples into the lists that were asked for.</summary>
internal static class DetailWriter
{
    /// <summary>Null if none were.</summary>
    public static Details? Of(ReadOnlySpan<SampleReport> reports, SampleDetails wanted)
    {
        if (wanted == SampleDetails.None)
            return null;
        var details = new Details();
        foreach (var report in reports)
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

        return details;
    }
}
