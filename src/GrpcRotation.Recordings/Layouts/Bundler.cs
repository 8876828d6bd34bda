using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>Bundler's output: two counts, five lines for each camera, and then the points.</summary>
internal sealed partial class Bundler() : TextLayout("bundler", "Bundler's cameras")
{
    private const int LinesOfCamera = 5;

    [GeneratedRegex(@"^\s*#\s*Bundle file v", RegexOptions.IgnoreCase)]
    public override partial Regex Mark { get; }

    public override IEnumerable<Series> Find(Source source, ReadingOptions options)
    {
        var plan = new Plan(RotationFormat.Matrix, [.. Enumerable.Range(3, 9)]) { Position = [12, 13, 14] };
        return Fixed("cameras", new(source, Records(source), null) { Kind = Summary }, plan, options);
    }

    private IEnumerable<Record> Records(Source source)
    {
        var lines = new Lookahead<Line>(Body(source));
        if (
            !lines.TryTake(out var counts)
            || Separator.Spaces.Split(counts.Whole) is not [var count, _]
            || !int.TryParse(count, out var cameras)
        )
            yield break;

        // The focal length and distortion, the rotation's three rows, and the translation.
        for (; cameras > 0 && lines.Has(0); cameras--)
        {
            Line[] camera = [.. lines.TakeAll().Take(LinesOfCamera)];
            string[][] rows = [.. camera.Select(line => Separator.Spaces.Split(line.Whole))];
            yield return rows.Length == LinesOfCamera && rows.All(row => row.Length == 3)
                ? new(camera[0].Number, [.. rows.SelectMany(row => row)])
                : Record.Broken(camera[0].Number, "the camera does not have five lines of three values");
        }

        if (cameras > 0)
            yield return Record.Broken(counts.Number, $"the file ends {cameras} camera(s) short of its count");
        foreach (var line in lines.TakeAll())
            yield return Record.Skip(line.Number, "lines of points");
    }
}
