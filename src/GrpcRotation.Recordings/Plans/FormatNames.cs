using GrpcRotation.Internal;

namespace GrpcRotation.Recordings.Plans;

/// <summary>Goes between rotation formats, pose formats and vendors' names.</summary>
internal static class FormatNames
{
    public static bool IsInDegrees(this RotationFormat format) => format.AngleUnit == "deg";

    /// <summary>
    /// Whether values are a rotation, a mirrored or scaled one, or lost tracking: anything but unrelated numbers.
    /// </summary>
    public static bool MayBeMatrix(double[] values) =>
        FormatCatalog.MatrixOf(values.Length) is { } format
        && Rotation.FromValues(format, values).Rejection?.Reason
            is not (RejectionReason.NotOrthogonal or RejectionReason.Singular);

    /// <summary>The pose preset of the vendor that a name such as kuka or ur:deg stands for, or null.</summary>
    public static Vendor? VendorOf(string? name) =>
        name?.Trim().ToLowerInvariant().Split(':', 2) is [var preset, .. var angles]
        && RotationFormat.PosePresets.FirstOrDefault(pose => pose.Name == $"{preset}-pose") is { } found
            ? new(string.Join(':', [found.Name, .. angles]), found.Format.LengthUnit!)
            : null;
}

/// <summary>The name of a vendor's pose format, and its length unit.</summary>
internal sealed record Vendor(string PoseFormat, string LengthUnit);
