using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Cli.Output;

/// <summary>A layout of fixed columns between spaces, as evo reads it.</summary>
internal abstract class TrajectoryWriter(Stream output, OutputPlan plan)
    : SampleWriter(output, plan, ' ', missing: "nan")
{
    public override IEnumerable<string> Notes =>
        [
            .. Plan.HasPositions ? [] : (string[])["the input has no positions, so they are written as 0"],
            .. Plan.Input.HasNames ? (string[])["the samples' names are left out"] : [],
            .. Plan.Motion is { Motion: Motion.RelativeToPrevious } steps
                ? (string[])[$"the rows are steps in {steps.AxesName} axes, which only CSV can say in its header"]
                : [],
        ];

    protected Vector3D? PositionOf(in OutputRow row) => Plan.HasPositions ? row.Position : default(Vector3D);
}

/// <summary>Seconds, x y z, qx qy qz qw.</summary>
internal sealed class TumWriter : TrajectoryWriter
{
    public TumWriter(Stream output, OutputPlan plan)
        : base(output, plan)
    {
        Cell("# timestamp tx ty tz qx qy qz qw");
        EndLine();
    }

    public override IEnumerable<string> Notes =>
        base.Notes.Concat(
            Plan.Input.Clock switch
            {
                null => ["the input has no times, so samples are numbered from 0"],
                { Unit: { Places: > 0 } unit } => [$"{unit.Plural} are written as seconds, with all their digits"],
                { IsCount: true } => ["the input has no times, so its own numbering stands for seconds"],
                _ => [],
            }
        );

    public override void Write(in OutputRow row)
    {
        var (input, result, clock) = (row.Input, row.Result, Plan.Input.Clock);
        var time =
            clock is null ? $"{result.Index}"
            : double.IsFinite(Numbers.OrNaN(input.Time)) ? clock.Unit?.AsSeconds(input.Time) ?? input.Time
            : null;

        // One nan would spoil evo's matching of the whole file.
        if (result.IsRejected)
        {
            Cell($"# rejected{(time is null ? "" : $" at {time}")}: {Printable.Line(row.Complaint(Plan.Input.Place))}");
        }
        else
        {
            Cell(
                time
                    ?? throw new UsageException(
                        $"Line {input.Line} has the time {Printable.Excerpt(input.Time)}, but TUM needs a number."
                    )
            );
            Cells(PositionOf(row));
            Cells(row, 0, 4);
        }

        EndLine();
    }
}

/// <summary>The twelve values of [R | t], row by row.</summary>
internal sealed class KittiWriter(Stream output, OutputPlan plan) : TrajectoryWriter(output, plan)
{
    public override IEnumerable<string> Notes =>
        base.Notes.Concat(Plan.Input.Clock is null ? [] : ["KITTI has no times, so they are left out"]);

    public override string RejectionWarning =>
        "KITTI goes by line, so a rejected sample is a row of nan, which spoils evo's figures; --to tum leaves it out";

    public override void Write(in OutputRow row)
    {
        var (x, y, z) = PositionOf(row) ?? new(double.NaN, double.NaN, double.NaN);
        ReadOnlySpan<double> position = [x, y, z];
        for (var axis = 0; axis < 3; axis++)
        {
            Cells(row, 3 * axis, 3);
            Cell(position[axis]);
        }

        EndLine();
    }
}
