using GrpcRotation.Client;

namespace GrpcRotation.Probe;

/// <summary>
/// Hashes of results' bits. The same conversion has the same digest, locally and through the service.
/// </summary>
internal static class Digests
{
    public static string OfConverter(ConversionOptions options, double[] values)
    {
        var reports = new SampleReport[values.Length / options.From.ValueCount];
        var results = new double[reports.Length * options.To.ValueCount];
        var summary = new RotationConverter(options).Convert(values, results, reports);
        var reasons = reports.Select(report => report.Reason).Where(reason => reason != RejectionReason.None);
        return Of(options.Details == SampleDetails.None ? [] : reports, results, reasons, summary.Rejected);
    }

    public static string OfBatch(ConvertedBatch batch)
    {
        var reasons = batch.Rejections.OrderBy(pair => pair.Key).Select(pair => pair.Value.Reason);
        return Of(batch.Reports.ToArray(), batch.Values.ToArray(), reasons, batch.Rejections.Count);
    }

    /// <summary>The conversions of single values.</summary>
    public static string OfValues(RotationFormat format, double[] values)
    {
        var (results, previous) = (new List<double>(), Rotation.Identity);
        foreach (var sample in values.Chunk(format.ValueCount))
        {
            if (!Rotation.FromValues(format, sample).TryGetValue(out var rotation))
                continue;
            var matrix = rotation.ToMatrix();
            results.AddRange(rotation.W, rotation.X, rotation.Y, rotation.Z);
            results.AddRange(
                matrix.M00,
                matrix.M01,
                matrix.M02,
                matrix.M10,
                matrix.M11,
                matrix.M12,
                matrix.M20,
                matrix.M21,
                matrix.M22
            );
            foreach (var turn in (AxisAngle[])[rotation.ToAxisAngle(), matrix.ToAxisAngle().Value])
                results.AddRange(turn.Axis.X, turn.Axis.Y, turn.Axis.Z, turn.Angle.Radians);
            if (!format.IsInputOnly && !format.Name.Contains('@'))
                results.AddRange(rotation.ToValues(format));
            var between = Rotation.Slerp(previous, rotation, results.Count % 2 == 0 ? 0.5 : 0.3);
            results.AddRange(between.W, between.X, between.Y, between.Z);
            previous = rotation;
        }

        return $"{results.Count} {Hash(results)}";
    }

    private static string Of(
        SampleReport[] reports,
        double[] results,
        IEnumerable<RejectionReason> reasons,
        int rejected
    )
    {
        var details = reports.SelectMany(r =>
            (double[])
                [
                    r.AtGimbalLock ? 1 : 0,
                    r.Nearest?.Index ?? -1,
                    r.AngleToNearest.Radians,
                    r.Defect is > 0 ? r.Defect : 0,
                ]
        );
        var hash = Hash([.. results, .. reasons.Select(reason => (double)reason), .. details]);
        return $"{results.Length} {rejected} {hash}";
    }

    /// <summary>FNV-1a over the bytes. Processors disagree on a NaN's sign, so all count as one.</summary>
    private static string Hash(IEnumerable<double> values)
    {
        var hash = 0xCBF29CE484222325;
        foreach (var bits in values.Select(value => double.IsNaN(value) ? 1 : BitConverter.DoubleToUInt64Bits(value)))
        {
            for (var shift = 0; shift < 64; shift += 8)
                hash = (hash ^ (byte)(bits >> shift)) * 0x100000001B3;
        }

        return $"{hash:x16}";
    }
}
