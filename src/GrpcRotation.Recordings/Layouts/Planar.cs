using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Names;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Syntax;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>Poses in a plane: x, y and a heading, which turns about z.</summary>
internal sealed class Planar() : TableLayout("planar", "x, y and a heading about z")
{
    public override IEnumerable<Series> Find(Table table, ReadingOptions options) =>
        from pose in Header.Of(table)?.PlanarPoses ?? []
        where !pose.MayTilt && options.From is null or { ValueCount: 3 }
        select new Series(pose.Name, () => Open(table, pose, options));

    private static Reading Open(Table table, PlanarPose pose, ReadingOptions options)
    {
        var header = Header.Of(table)!;
        var name = Plan.NameOf([pose.Heading], header.Names);
        var why = options.From is null
            ? $"The poses are planar, with their angle in {name}, and need a format."
            : $"The format {options.From} contradicts the header, which has a planar pose's angle in {name}.";
        var plan = pose.Rotation.PlanFor(options.From)
            ?? throw new RecordingException(why)
            {
                Choices = pose.Rotation.Choices,
                Fields = table.Fields(table.First()),
            };
        return RowPlanner.Decide(table, header.Complete(plan, table.IsFreeForm), options);
    }
}
