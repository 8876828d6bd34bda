using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>The section <c>.TRANS</c> of a Kawasaki AS file. Each line is a name, x, y, z, O, A and T.</summary>
internal sealed partial class KawasakiAs() : RobotProgram("kawasaki", "a Kawasaki AS file", "kawasaki", "X Y Z O A T")
{
    [GeneratedRegex(@"^\s*\.((TRANS|JOINTS|REALS|SYSDATA)\s*$|(PROGRAM|NETCONF)\s|\*{9})", RegexOptions.IgnoreCase)]
    public override partial Regex Mark { get; }

    protected override IEnumerable<Record> Records(IEnumerable<Line> lines)
    {
        var section = "";
        foreach (var line in lines)
        {
            var words = line.Whole.Split(';')[0].Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            if (words is [['.', >= 'A', ..] keyword, ..])
                section = keyword.ToUpperInvariant();
            else if (words is [var name, .. var values] && section == ".TRANS")
                yield return Pose(line.Number, name, values, furtherAxes: 12);
            else if (words is not [])
                yield return Record.Skip(line.Number, section == ".JOINTS" ? JointPositions : "statements");
        }
    }
}
