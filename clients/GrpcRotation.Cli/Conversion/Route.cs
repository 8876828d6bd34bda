using GrpcRotation.Cli.Output;
using GrpcRotation.Client;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Readers;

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
    /// <exception cref="UsageException">The file cannot give what was asked.</exception>
    public static Route For(ConvertJob job, Reading file)
    {
        // The summary needs the defects, whether or not they are written.
        var hasDefects = file.Format.HasDefect && job.Operation.IsPerSample;
        var options = job.Options with
        {
            From = file.Format,
            Details = job.Options.Details | (hasDefects ? SampleDetails.Defect : 0),
        };
        var writesTrajectory = job.OutputLayout is not null;
        if (job.Hints.LengthUnit is not null || options.To.IsPose)
        {
            options = options with { From = PoseFormatOf(file, options.To) };
            options = Mounted(options, new(file.LengthUnit, AreNeeded: true));
            return writesTrajectory ? WithPositionsIn("m", options) : new(options, PositionSource.None);
        }

        if (!file.HasPositions)
            return new(Mounted(options, new(Unit: null, AreNeeded: false)), PositionSource.None);
        var known = RotationFormat.LengthUnits.Contains(file.LengthUnit) ? file.LengthUnit : null;
        var unit = writesTrajectory ? known ?? AnyUnit : AnyUnit;
        var keepsPositions = job is { Options: { Invert: false, Motion: Motion.None }, Base: null, Tool: null };
        if (unit == AnyUnit && keepsPositions && job.Operation.IsPerSample)
            return new(options, PositionSource.File);

        // Where the file names no unit, a tool in its vendor's is taken to be in the same.
        var positions = new FlagPositions(file.LengthUnit is null ? file.Vendor?.LengthUnit : known, AreNeeded: false);
        return WithPositionsIn(AnyUnit, Mounted(options with { From = file.Format.WithLengthUnit(unit) }, positions));

        ConversionOptions Mounted(ConversionOptions bare, FlagPositions positions) =>
            bare with
            {
                Base = Mount(job.Base, bare, job.Hints.Given.Format, positions),
                Tool = Mount(job.Tool, bare, job.Hints.Given.Format, positions),
                Start = Mount(job.Start, bare, job.Hints.Given.Format, positions),
            };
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

    private static double[] Mount(FlagSample? flag, ConversionOptions options, string? name, FlagPositions positions)
    {
        if (flag is null)
            return [];
        var (format, values) = (options.From.WithLengthUnit(null), flag.In(options.From, name, positions));

        // With a tolerance of the user's, the converter judges it.
        if (options.Tolerance is null)
            flag.Checked(format, values[^format.ValueCount..]);
        return values;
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
