using GrpcRotation.V1;

namespace GrpcRotation.Contracts.Service;

/// <summary>The answers that need no input.</summary>
internal static class Catalog
{
    public static ListOrientationsResponse Orientations() =>
        new()
        {
            Orientations =
            {
                from orientation in NamedOrientation.All
                let angles = orientation.Rotation.ToValues(RotationFormat.Parse("heading-attitude-bank:deg"))
                select new Orientation
                {
                    Name = orientation.Name,
                    Matrix = orientation.Matrix.ToMessage(),
                    AxisAngle = orientation.Matrix.ToAxisAngle().Value.ToMessage(),
                    HeadingDegrees = angles[0],
                    AttitudeDegrees = angles[1],
                    BankDegrees = angles[2],
                },
            },
        };

    public static DescribeResponse Describe(Limits limits) =>
        new()
        {
            Version = ServiceVersion.Current,
            Limits = limits,
            Formats =
            {
                RotationFormat.All.Select(format => new Format
                {
                    Name = format.Name,
                    Description = format.Description,
                    ValueNames = { format.ValueNames },
                    HasAngles = format.HasAngles,
                    InputOnly = format.IsInputOnly,
                    PoseValueNames = { format.WithLengthUnit("m").ValueNames },
                    Kind = (Representation)format.Kind,
                    Axes = format.Axes ?? "",
                    Intrinsic = format.IsIntrinsic,
                    Rows = (uint)format.Rows,
                    Columns = (uint)format.Columns,
                    ColumnMajor = format.IsColumnMajor,
                }),
            },
            Presets =
            {
                RotationFormat
                    .Presets.Concat(RotationFormat.PosePresets)
                    .Select(preset => new Preset
                    {
                        Name = preset.Name,
                        Format = preset.Format.Name,
                        Description = preset.Description,
                        IsPose = preset.Format.IsPose,
                        Owner = preset.Owner,
                        ValueNames = { preset.ValueNames },
                        BaseFormat = preset.Format.WithLengthUnit(null).WithAngleUnit("rad").Name,
                        AngleUnit = preset.Format.AngleUnit ?? "",
                        LengthUnit = preset.Format.LengthUnit ?? PoseOf(preset)?.Format.LengthUnit ?? "",
                    }),
            },
            LengthUnits = { RotationFormat.LengthUnits },
        };

    private static FormatPreset? PoseOf(FormatPreset preset) =>
        RotationFormat.PosePresets.FirstOrDefault(pose => pose.Name == $"{preset.Name}-pose");
}
