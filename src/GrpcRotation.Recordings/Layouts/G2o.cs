using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>A g2o pose graph. Its vertices are poses, in space or in the plane, and their ids serve as times.</summary>
internal sealed partial class G2o() : TextLayout("g2o", "a g2o pose graph")
{
    private const string InSpace = "VERTEX_SE3:QUAT";
    private const string InPlane = "VERTEX_SE2";

    [GeneratedRegex(@"^\s*(VERTEX|EDGE|PARAMS)_[A-Z0-9_:]+\s|^FIX \d")]
    public override partial Regex Mark { get; }

    public override IEnumerable<Series> Find(Source source, ReadingOptions options)
    {
        var isPlanar =
            source
                .Lines()
                .Select(line => Separator.Spaces.Split(line.Text))
                .FirstOrDefault(cells => cells is [InSpace or InPlane, ..])
            is [InPlane, ..];
        var names = isPlanar ? "id x y z axis_x axis_y axis_z theta" : "id x y z qx qy qz qw";
        var table = new Table(source, Records(source, isPlanar ? InPlane : InSpace), names.Split()) { Kind = Summary };
        var format = isPlanar ? RotationFormat.AxisAngle : RotationFormat.QuaternionXyzw;
        var plan = Plan.InOrder(format, 8)!.With(new(null, IsCount: true));
        return Fixed("vertices", table, plan, options);
    }

    private IEnumerable<Record> Records(Source source, string tag) =>
        from line in Body(source)
        select Separator.Spaces.Split(line.Whole) switch
        {
            [InPlane, var id, var x, var y, var theta] when tag == InPlane => new(
                line.Number,
                [id, x, y, "0", "0", "0", "1", theta]
            ),
            [InSpace, .. { Length: 8 } cells] when tag == InSpace => new(line.Number, cells),
            [var other, _, ..] when other != tag && OtherTag().IsMatch(other) => Record.Skip(
                line.Number,
                Printable.Excerpt(other)
            ),
            _ => Record.Broken(line.Number, $"the line is no whole {tag}"),
        };

    [GeneratedRegex("^(?:FIX|[A-Z]+_[A-Z0-9_:]+)$")]
    private static partial Regex OtherTag();
}
