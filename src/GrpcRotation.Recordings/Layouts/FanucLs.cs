using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>
/// The positions of a Fanuc listing: <c>P[1]{ GP1: X = 0 mm, … };</c>. Each motion group is a series.
/// </summary>
internal sealed partial class FanucLs() : RobotProgram("fanuc", "a Fanuc LS program", "fanuc", "X Y Z W P R")
{
    /// <summary>With its comment, which may have brackets of its own.</summary>
    private const string Position = @"P\[\d+(?::""[^""]{0,60}""|[^\]]{0,60})\]\s*\{";

    [GeneratedRegex(@"^\s*(/(PROG|POS|MN|ATTR)\b|" + Position + ")", RegexOptions.IgnoreCase)]
    public override partial Regex Mark { get; }

    protected override IEnumerable<Record> Records(IEnumerable<Line> lines) =>
        new Literals(Noise(), Start(), Interruption())
            .In(lines)
            .SelectMany(literal =>
                literal.Body is null
                    ? Statement(
                        literal,
                        Component().Matches(literal.Before).Any(match => match.Groups["name"].Value == "W")
                    )
                    : Read(literal)
            );

    protected override IEnumerable<Table> Tables(Table table, ReadingOptions options) =>
        table.SplitBy(row => row.Group, options.Given.Series).DefaultIfEmpty(table);

    private IEnumerable<Record> Read(Literal literal)
    {
        var groups = Group().Split(literal.Body!);
        for (var i = groups is [_] ? 0 : 2; i < groups.Length; i += 2)
        {
            var found = Component().Matches(groups[i]);
            var components = found.ToLookup(
                match => match.Groups["name"].Value.ToUpperInvariant(),
                match => match.Groups["value"].Value
            );
            var isCartesian = Fields.Any(components.Contains);
            var pose = Pose(literal, literal.Before.Trim(), components) with
            {
                Group = isCartesian && i > 0 ? groups[i - 1].ToUpperInvariant() : null,
            };
            var unit = found.FirstOrDefault(match =>
                Fields.Contains(match.Groups["name"].Value)
                && (
                    match.Groups["unit"].Value.ToLowerInvariant() is not ("" or "mm" or "deg")
                    || match.Groups["rest"].Success
                )
            );
            yield return !isCartesian && components.Contains("J1") && literal.IsClosed
                ? Record.Skip(literal.Line, JointPositions)
            : unit is null ? pose
            : pose with { Problem = $"{Printable.Excerpt(unit.Value)} is not in mm or deg" };
        }
    }

    /// <summary>The numbered instructions, whose comments may hold anything.</summary>
    [GeneratedRegex(@"(?<=^\s*\d+:).*")]
    private static partial Regex Noise();

    [GeneratedRegex(@"\b" + Position, RegexOptions.IgnoreCase)]
    private static partial Regex Start();

    [GeneratedRegex(@"^\s*(?:P\[|/)", RegexOptions.IgnoreCase)]
    private static partial Regex Interruption();

    [GeneratedRegex(@"\b(GP\d+)\s*:", RegexOptions.IgnoreCase)]
    private static partial Regex Group();

    [GeneratedRegex(
        @"\b(?<name>[A-Z]\d?)\s*=\s*(?<value>[^\s,]*)(?: {1,9}(?<unit>[a-z]{2,6})\b)?"
            + @"(?<rest>\s{0,9}(?![A-Z]\w{0,9}\s{0,9}[=:])[^\s,]+)?",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Component();
}
