using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>
/// COLMAP's frames.txt. Each line has a rig's pose, world to rig, and then the sensors that took part.
/// </summary>
internal sealed partial class ColmapFrames()
    : TextLayout("colmap-frames", "COLMAP's frames: id, rig, qw qx qy qz, x y z")
{
    private static readonly string[] Names = ["FRAME_ID", "RIG_ID", "QW", "QX", "QY", "QZ", "TX", "TY", "TZ"];

    [GeneratedRegex(@"^\s*#.*FRAME_ID\W+RIG_ID\W+RIG_FROM_WORLD", RegexOptions.IgnoreCase)]
    public override partial Regex Mark { get; }

    public override IEnumerable<Series> Find(Source source, ReadingOptions options)
    {
        var table = new Table(source, Body(source).Select(Read), Names) { Kind = "COLMAP's frames" };
        return Fixed(
            "frames",
            table,
            new(RotationFormat.QuaternionWxyz, [2, 3, 4, 5]) { Position = [6, 7, 8] },
            options
        );
    }

    /// <summary>After the pose come a count of sensors, and three words for each.</summary>
    private static Record Read(Line line)
    {
        var cells = line.Whole.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        var isWhole =
            int.TryParse(cells.ElementAtOrDefault(Names.Length), out var sensors)
            && cells.Length == Names.Length + 1 + (3L * sensors);
        return isWhole
            ? new(line.Number, cells[..Names.Length])
            : Record.Broken(line.Number, "the line is no whole frame");
    }
}
