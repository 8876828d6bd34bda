using Google.Protobuf;
using GrpcRotation.V1;

namespace GrpcRotation.Contracts;

/// <summary>Maps between <see cref="ConversionOptions"/> and the contract's settings.</summary>
public static class SettingsMapping
{
    private static readonly (SampleDetails Flag, Detail Value)[] DetailPairs =
    [
        (SampleDetails.Defect, Detail.Defect),
        (SampleDetails.GimbalLock, Detail.GimbalLock),
        (SampleDetails.NearestOrientation, Detail.NearestOrientation),
    ];

    /// <summary>The options as a message.</summary>
    public static ConvertSettings ToMessage(this ConversionOptions options)
    {
        var settings = new ConvertSettings
        {
            SourceFormat = options.From.Name,
            TargetFormat = options.To.Name,
            Invert = options.Invert,
            Base = { options.Base.ToArray() },
            Tool = { options.Tool.ToArray() },
            WorldChange = options.World?.ToString() ?? "",
            BodyChange = options.Body?.ToString() ?? "",
            Continuous = options.Continuous,
            Previous = { options.Previous.ToArray() },
            Details = { DetailPairs.Where(pair => options.Details.HasFlag(pair.Flag)).Select(pair => pair.Value) },
            Motion = (V1.Motion)options.Motion,
            Axes = (V1.MotionAxes)options.Axes,
            Start = { options.Start.ToArray() },
            Checkpoint = ByteString.CopyFrom(options.Checkpoint.Span),
        };
        if (options.MaxGapSeconds is { } maxGap)
            settings.MaxGapSeconds = maxGap;
        if (options.Tolerance is { } tolerance)
            settings.Tolerance = tolerance;
        return settings;
    }

    /// <summary>The message as options, not yet checked against each other.</summary>
    /// <exception cref="FormatException">A format, frame or detail is unknown.</exception>
    public static ConversionOptions ToOptions(this ConvertSettings settings) =>
        new()
        {
            From = settings.SourceFormat is "" ? RotationFormat.Matrix : RotationFormat.Parse(settings.SourceFormat),
            To = settings.TargetFormat is "" ? RotationFormat.AxisAngle : RotationFormat.Parse(settings.TargetFormat),
            Tolerance = settings.HasTolerance ? settings.Tolerance : null,
            Invert = settings.Invert,
            Base = settings.Base.ToArray(),
            Tool = settings.Tool.ToArray(),
            World = settings.WorldChange is "" ? null : FrameChange.Parse(settings.WorldChange),
            Body = settings.BodyChange is "" ? null : FrameChange.Parse(settings.BodyChange),
            Continuous = settings.Continuous,
            Previous = settings.Previous.ToArray(),
            Details = settings.Details.Aggregate(SampleDetails.None, (all, detail) => all | ToFlag(detail)),
            Motion = (Motion)settings.Motion,
            Axes = (MotionAxes)settings.Axes,
            Start = settings.Start.ToArray(),
            MaxGapSeconds = settings.HasMaxGapSeconds ? settings.MaxGapSeconds : null,
            Checkpoint = settings.Checkpoint.Memory,
        };

    private static SampleDetails ToFlag(Detail detail) =>
        Array.Find(DetailPairs, pair => pair.Value == detail).Flag is var flag and not SampleDetails.None
            ? flag
            : throw new FormatException(
                $"Unknown detail {(int)detail}: use DETAIL_DEFECT, DETAIL_GIMBAL_LOCK or DETAIL_NEAREST_ORIENTATION."
            );
}
