using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Names;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Syntax;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>Poses in a plane: x, y and a heading, which turns about z.</summary>
internal sealed class Planar() : TableLayout("planar", "x, y and a heading about z")
{
    /// <summary>The ways to read three bare values as a planar pose.</summary>
    public static IEnumerable<Choice> Choices =>
        Conventions.Of("ros-rpy:rad", "x y heading").Select(choice => choice with { Layout = "planar" });

    public override IEnumerable<Series> Find(Table table, ReadingOptions options)
    {
        if (table.Header is null && IsAskedFor(options))
            table = table with { Header = NamesOfBareRows(table, options) };
        return from pose in Header.Of(table)?.PlanarPoses ?? []
               where !pose.MayTilt && options.From is null or { ValueCount: 3 }
               select new Series(pose.Name, () => Open(table, pose, options));
    }

    /// <summary>Of four values, the first may be a time or the third a height, so the user has to say.</summary>
    private static string[] NamesOfBareRows(Table table, ReadingOptions options) =>
        RowPlanner.UsualWidth(table.First(), options.From) switch
        {
            3 => ["x", "y", "heading"],
            4 when options.Given.Time == "1" => ["time", "x", "y", "heading"],
            var width => throw new RecordingException(
                $"The rows have {width} values, but the layout planar needs x, y and a heading. "
                    + "Name the columns in a header, or say that the first of four is the time."
            )
            {
                Choices = width == 4 ? [new() { Time = "1" }] : [],
            },
        };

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
