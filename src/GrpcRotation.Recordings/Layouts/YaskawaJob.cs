using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>
/// The positions of a Yaskawa job: <c>C00000=x,y,z,Rx,Ry,Rz</c> after <c>///RECTAN</c>. After <c>///PULSE</c>, the
/// same lines hold encoder counts.
/// </summary>
internal sealed partial class YaskawaJob() : RobotProgram("yaskawa", "a Yaskawa JBI job", "yaskawa", "X Y Z Rx Ry Rz")
{
    [GeneratedRegex(@"^\s*(/JOB|///RECTAN)\s*$", RegexOptions.IgnoreCase)]
    public override partial Regex Mark { get; }

    protected override IEnumerable<Record> Records(IEnumerable<Line> lines)
    {
        var isCartesian = false;
        foreach (var line in lines.Where(line => line.Text.Trim() != ""))
        {
            var kind = line.Text.Trim().ToUpperInvariant();
            isCartesian = kind is "///RECTAN" || (isCartesian && kind is not "///PULSE");
            var position = Position().Match(line.Whole);
            if (!position.Success)
                yield return Record.Skip(line.Number, "statements");
            else if (!isCartesian || position.Groups["external"].Success)
                yield return Record.Skip(line.Number, AxisPositions);
            else
                yield return Pose(
                    line.Number,
                    position.Groups["name"].Value,
                    position.Groups["values"].Value.Split(','),
                    furtherAxes: 1
                );
        }
    }

    /// <summary>B and E stand for a base's and a station's axes.</summary>
    [GeneratedRegex(@"^\s*(?<name>(?<external>[BE])?[CPX]\d{3,5})\s*=(?<values>.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex Position();
}
