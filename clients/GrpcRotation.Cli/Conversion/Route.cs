using GrpcRotation.Cli.Output;
using GrpcRotation.Client;

namespace GrpcRotation.Cli.Conversion;

/// <summary>What of a file's samples goes through the service, and where the output's positions come from.</summary>
/// <param name="Options">For the service.</param>
/// <param name="Positions">What fills the output's own position columns.</param>
internal sealed record Route(ConversionOptions Options, PositionSource Positions)
{
    /// <summary>Stands in on both sides for a unit that nobody named, so that lengths stay as they are.</summary>
    /// <remarks>It is also what TUM and KITTI hold.</remarks>
    private const string AnyUnit = "m";

    /// <summary>The route for what the user asked of a file.</summary>
    /// <param name="asked">The options from the flags.</param>
    /// <param name="file">What the file holds.</param>
    /// <param name="sourceIsPose">Whether --from names a pose format.</param>
    /// <param name="writesTrajectory">Whether the output is TUM or KITTI, which hold metres.</param>
    /// <exception cref="UsageException">The file cannot give what was asked.</exception>
    public static Route For(ConversionOptions asked, Reading file, bool sourceIsPose, bool writesTrajectory)
    {
        // The summary needs the defects, whether or not they are written.
        var options = asked with
        {
            From = file.Format,
            Details = asked.Details | (file.Format.HasDefect ? SampleDetails.Defect : 0),
        };
        if (sourceIsPose || asked.To.IsPose)
        {
            options = options with { From = PoseFormatOf(file, asked.To) };
            return writesTrajectory ? WithPositionsIn("m", options) : new(options, PositionSource.None);
        }

        if (!file.HasPositions)
            return new(options, PositionSource.None);
        var unit =
            writesTrajectory && RotationFormat.LengthUnits.Contains(file.LengthUnit) ? file.LengthUnit! : AnyUnit;
        if (unit == AnyUnit && options is { Invert: false, Base.IsEmpty: true, Tool.IsEmpty: true })
            return new(options, PositionSource.File);
        return WithPositionsIn(
            AnyUnit,
            options with
            {
                From = file.Format.WithLengthUnit(unit),
                Base = AsPose("--base", options.Base, options),
                Tool = AsPose("--tool", options.Tool, options),
            }
        );
    }

    public OutputRow Row(in Sample sample, ConvertedSample result)
    {
        var values = result.TryGetValues(out var converted) ? converted.Span : default;
        Vector3D? position = null;
        if (Positions == PositionSource.File && sample.Position is { } read)
        {
            position = Options.World?.Apply(read) ?? read;
        }
        else if (Positions == PositionSource.Service && values is [var x, var y, var z, .. var rotation])
        {
            position = new(x, y, z);
            values = rotation;
        }

        return new(in sample, result, position, values);
    }

    private static Route WithPositionsIn(string unit, ConversionOptions options) =>
        new(
            options with
            {
                To = options.To.WithLengthUnit(unit),
                Previous = AtOrigin(options.Previous),
            },
            PositionSource.Service
        );

    private static double[] AtOrigin(ReadOnlyMemory<double> rotation) =>
        rotation.IsEmpty ? [] : [0, 0, 0, .. rotation.Span];

    private static RotationFormat PoseFormatOf(Reading file, RotationFormat target)
    {
        if (!file.HasPositions)
        {
            throw new UsageException(
                "The input has no positions, so it holds no poses: name rotation formats in --from and --to"
                    + (file.Place == "message" ? "." : ", or say where x, y and z are with --columns.")
            );
        }

        return RotationFormat.LengthUnits.Contains(file.LengthUnit)
            ? file.Format.WithLengthUnit(file.LengthUnit!)
            : throw new UsageException(
                $"{target} is a pose, but the unit of the input's positions is "
                    + $"{(file.LengthUnit is null ? "not given" : Printable.Excerpt(file.LengthUnit))}. Say which it is: "
                    + (file.Vendor is { } vendor ? $"--from {vendor.PoseFormat} ({vendor.LengthUnit}), or " : "")
                    + $"--from {file.Format}@m, @cm, @mm or @in."
            );
    }

    /// <summary>
    /// Beside positions of no known unit, a base or tool is a rotation, or x, y, z in that unit and a rotation.
    /// </summary>
    private static ReadOnlyMemory<double> AsPose(string flag, ReadOnlyMemory<double> values, ConversionOptions options)
    {
        var (format, width) = (options.From, options.From.WithLengthUnit(AnyUnit).ValueCount);
        if (values.IsEmpty)
            return values;
        if (values.Length != format.ValueCount && values.Length != width)
        {
            throw new UsageException(
                $"{flag} takes one sample of {format}: {format.ValueCount} values"
                    + $"{(format.IsInputOnly ? "" : $", or {width} with x, y, z first")}, not {values.Length}."
            );
        }

        if (
            Rotation.FromValues(format, values.Span[^format.ValueCount..]).Rejection is { } fault
            && options.Tolerance is null
        )
            throw new UsageException($"{flag} must be a valid sample of {format}, but is rejected: {fault}.");
        return values.Length == width ? values : AtOrigin(values);
    }
}

internal enum PositionSource
{
    /// <summary>There are no such columns: the input has no positions, or the target holds or drops them.</summary>
    None,

    /// <summary>The file's, with at most their axes renamed. They stay when a rotation is rejected.</summary>
    File,

    /// <summary>The first three values of each result.</summary>
    Service,
}
