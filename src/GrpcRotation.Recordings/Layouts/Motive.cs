using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>
/// OptiTrack Motive's CSV. Below a line of settings, each column has its asset's type, name and id, then Rotation or
/// Position, then the axis. Each rigid body or bone is a series.
/// </summary>
internal sealed partial class Motive() : TextLayout("motive", "an OptiTrack Motive export")
{
    [GeneratedRegex(@"^\W*Format Version\W|(\WRotation\W?){3}.*\WPosition", RegexOptions.IgnoreCase)]
    public override partial Regex Mark { get; }

    public override IEnumerable<Series> Find(Source source, ReadingOptions options)
    {
        var top = StackedHeader.Find(source, source.Lines().Take(50), row =>
            row.Any(cell => Is(cell, "Frame")) && row.Any(cell => Is(cell, "X"))
        );
        if (top is not { Rows: [.. var above, var roles, var axes] })
            return [];
        var unit = above.SelectMany(row => row).SkipWhile(cell => !Is(cell, "Length Units")).ElementAtOrDefault(1);
        string[][] assets = [.. above.SkipWhile(row => !row.Any(cell => Is(cell, "Rigid Body") || Is(cell, "Bone")))];
        string Of(int row, int column) => assets.ElementAtOrDefault(row)?.ElementAtOrDefault(column) ?? "";

        // Markers may bear their body's name, but not its type.
        var columns = Enumerable.Range(0, Math.Min(roles.Length, axes.Length));
        var groups = new List<SeriesGroup>();
        foreach (var asset in columns.GroupBy(i => (Type: Of(0, i), Name: Of(1, i), Id: Of(2, i))))
        {
            int[] rotation = [.. asset.Where(i => Is(roles[i], "Rotation"))];
            int[] position = [.. asset.Where(i => Is(roles[i], "Position")).Take(3)];
            string NameOf(int i) =>
                rotation.Contains(i) ? (rotation.Length == 3 ? $"Euler {axes[i]} [deg]" : $"Rotation {axes[i]}")
                : position.Contains(i) ? $"Position {axes[i]} [{unit}]"
                : roles.ElementAtOrDefault(i) is null or "" ? axes[i]
                : "";
            if (rotation is [])
                continue;
            var kind = $"{Summary} of {Printable.Excerpt(asset.Key.Name)}";
            groups.Add(NamedFields.GroupOf(asset.Key.Name, () => top.Table(NameOf) with { Kind = kind }, options));
        }

        return SeriesGroup.List(groups, options);
    }

    private static bool Is(string cell, string word) => cell.Equals(word, StringComparison.OrdinalIgnoreCase);
}
