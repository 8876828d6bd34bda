using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>Poses written out in a robot's language, whose syntax gives their format and unit.</summary>
/// <param name="name">What the user calls it.</param>
/// <param name="summary">What a file of it is.</param>
/// <param name="vendor">The preset of its rotations.</param>
/// <param name="fields">The names of x, y, z and the rotation's values.</param>
internal abstract class RobotProgram(string name, string summary, string vendor, string fields)
    : TextLayout(name, summary)
{
    protected const string AxisPositions = "axis positions";
    protected const string JointPositions = "joint positions";

    protected string[] Fields { get; } = fields.Split();

    public override IEnumerable<Series> Find(Source source, ReadingOptions options)
    {
        var table = new Table(source, Records(source.Lines()), Fields) { Kind = Summary };
        var first = table.First();
        if (first is [])
            return table.Records.Any(row => row.Skipped is AxisPositions or JointPositions) ? throw OnlyJoints() : [];
        var (format, pose) = (RotationFormat.Parse(vendor), FormatNames.VendorOf(vendor)!);
        var plan = Plan.InOrder(format, Fields.Length)! with { LengthUnit = pose.LengthUnit, Vendor = pose };

        // A pasted rotation has no position.
        if (first.Exists(row => row.Count > 0) && first.TrueForAll(row => row.Cells is [] or ["", "", "", ..]))
            plan = plan with { Position = null, LengthUnit = null };
        table = table with { Labels = first.Exists(row => row.Label is not null) ? Labels.Carried : Labels.None };
        return Tables(table, options)
            .Select(one => RowPlanner.Fixed(one.Name == "" ? "poses" : one.Name, one, plan, options));
    }

    /// <summary>A record for each pose, and a skipped one for each thing that is none.</summary>
    protected abstract IEnumerable<Record> Records(IEnumerable<Line> lines);

    /// <summary>The program's series.</summary>
    protected virtual IEnumerable<Table> Tables(Table table, ReadingOptions options) => [table];

    /// <summary>
    /// The record for text that holds no literal, if it is a line of its own or what is left of a pose.
    /// </summary>
    protected static Record[] Statement(Literal rest, bool isRemains) =>
        isRemains ? [Record.Broken(rest.Line, "the pose has lost its opening bracket")]
        : rest.IsWholeLine ? [Record.Skip(rest.Line, "statements")]
        : [];

    /// <summary>A pose of values in order. Those of so many further axes may follow.</summary>
    protected Record Pose(long line, string label, string[] values, int furtherAxes)
    {
        string[] cells = [.. values.Take(Fields.Length).Select(value => value.Trim())];
        var word = Array.Find(values, value => !Numbers.IsNumber(value.Trim()));
        var problem = word is null ? null : $"{Printable.Excerpt(word)} is not a number";
        if (values.Length < Fields.Length || values.Length > Fields.Length + furtherAxes)
            problem = $"the pose has {values.Length} values, not {Fields.Length}";
        return new(line, cells) { Label = label, Problem = problem };
    }

    /// <summary>
    /// A pose of named components. The controller would fill a missing one in from where the robot is.
    /// </summary>
    protected Record Pose(Literal literal, string? label, ILookup<string, string> components)
    {
        var needed = Fields.Take(3).Any(components.Contains) ? Fields : Fields[3..];
        string[] wrong = [.. needed.Where(field => components[field].Count() != 1)];
        return literal.AsPose(
            label,
            [.. Fields.Select(field => components[field].FirstOrDefault() ?? "")],
            wrong is [] ? null : $"the pose does not have one value for each of {string.Join(", ", wrong)}"
        );
    }

    /// <summary>As with a limit, no other reader may try its luck: it would take the joints for a pose.</summary>
    private RecordingException OnlyJoints() =>
        RecordingException.Limit(
            $"The input is {Summary}, with positions of the joints and no pose. "
                + "Have the controller save them as Cartesian positions."
        );
}
