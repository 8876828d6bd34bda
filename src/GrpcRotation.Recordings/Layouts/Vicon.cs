using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>
/// The CSV of Vicon's Tracker and Nexus. Each section has a title, a rate, objects' names, columns' names and units,
/// and ends at an empty line. Each object of the first section with rotations is a series.
/// </summary>
internal sealed partial class Vicon() : TextLayout("vicon", "a Vicon export")
{
    [GeneratedRegex(
        @"^\W*(Objects|Segments|Trajectories|Devices|Joints|Model Outputs|Events)\W*$",
        RegexOptions.IgnoreCase
    )]
    public override partial Regex Mark { get; }

    public override IEnumerable<Series> Find(Source source, ReadingOptions options)
    {
        var start = source.Lines().Take(20).Any(line => SectionHeader().IsMatch(line.Text));
        if (
            !start
            || StackedHeader.Find(
                source,
                source.Lines(),
                row => row is [_, _, ..] && row.Contains("RX", StringComparer.OrdinalIgnoreCase)
            )
                is not { Rows: [.., var objects, var axes] } top
        )
            return [];
        var owner = "";
        string[] owners =
        [
            .. axes.Select((_, i) => owner = objects.ElementAtOrDefault(i) is [_, ..] own ? own : owner),
        ];
        var rotating = owners.Where((_, i) => i > 1 && axes[i] is ['R' or 'r', ..]).Distinct();
        return SeriesGroup.List(
            [.. rotating.Select(name => NamedFields.GroupOf(TitleOf(name), () => TableOf(name), options))],
            options
        );

        Table TableOf(string name)
        {
            var table = top.Table(i =>
                i < 2 || owners[i] == name
                    ? $"{axes[i]}{(top.Units?.ElementAtOrDefault(i) is [_, ..] unit ? $" [{unit}]" : "")}"
                    : ""
            );
            return table with
            {
                Kind = $"{Summary} of {Printable.Excerpt(TitleOf(name))}",
                Records = Section(table.Records),
            };
        }
    }

    private static string TitleOf(string name) => Prefix().Replace(name, "");

    [GeneratedRegex(@"Sub Frame|Subject\W+Context", RegexOptions.IgnoreCase)]
    private static partial Regex SectionHeader();

    [GeneratedRegex(@"^Global Angle( \(.*?\))? ", RegexOptions.IgnoreCase)]
    private static partial Regex Prefix();

    private IEnumerable<Record> Section(IEnumerable<Record> rows)
    {
        var isOver = false;
        foreach (var row in rows)
        {
            isOver |= row.Parsed is null && Mark.IsMatch(row.Text(0));
            yield return isOver ? Record.Skip(row.Line, "lines of other sections") : row;
        }
    }
}
