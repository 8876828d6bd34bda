using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;

namespace GrpcRotation.Cli.Conversion;

/// <summary>Says when a file's positions do not come out as whoever reads the output may expect.</summary>
internal static class UnitNotes
{
    public static string? For(ConvertJob job, Reading file, Route route)
    {
        if (!file.HasPositions)
            return null;
        if (job.Options.To.IsPose)
            return job.Hints.LengthUnit is null ? $"the input gives the positions' unit as '{file.LengthUnit}'" : null;
        var target = job.OutputLayout is { } layout ? new Vendor(layout, "m") : job.TargetVendor;
        if (job.Hints.LengthUnit is { } given)
        {
            var pose = target?.PoseFormat ?? $"{job.Options.To}@{given}";
            return route.Positions == PositionSource.None
                    ? $"the positions are left out, since --to names a rotation: use --to {pose} to keep them"
                : given != "m" ? $"positions in {given} are written as metres"
                : null;
        }

        if (job.OutputLayout is not null && file.LengthUnit is { } unit)
        {
            return unit == "m" ? null
                : RotationFormat.LengthUnits.Contains(unit) ? $"positions in {unit} are written as metres"
                : $"positions pass through unchanged, but are in {Printable.Excerpt(unit)} and not in metres";
        }

        var source =
            RotationFormat.LengthUnits.Contains(file.LengthUnit) && file.LengthUnit != file.Vendor?.LengthUnit
                ? new($"{file.Format}@{file.LengthUnit}", file.LengthUnit!)
                : file.Vendor;
        return source is null || target is null || source.LengthUnit == target.LengthUnit
            ? null
            : $"positions pass through unchanged, but the input's are in {source.LengthUnit} and the output's should be in "
                + $"{target.LengthUnit}: use --from {source.PoseFormat} --to {target.PoseFormat} to convert them";
    }
}
