using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>
/// COLMAP's images.txt. Each image has a line with its pose, world to camera, and one with its points.
/// </summary>
internal sealed partial class Colmap() : TextLayout("colmap", "COLMAP's images: id, qw qx qy qz, x y z, camera, name")
{
    private static readonly string[] Names = ["IMAGE_ID", "QW", "QX", "QY", "QZ", "TX", "TY", "TZ", "CAMERA_ID"];

    [GeneratedRegex(@"^\s*#.*IMAGE_ID\W+QW\W+QX\W+QY\W+QZ\W+TX", RegexOptions.IgnoreCase)]
    public override partial Regex Mark { get; }

    public override bool IsPositional => true;

    public override IEnumerable<Series> Find(Source source, ReadingOptions options)
    {
        var table = new Table(source, Records(source), Names) { Kind = "COLMAP's images", Labels = Labels.OnRequest };
        var plan = new Plan(RotationFormat.QuaternionWxyz, [1, 2, 3, 4]) { Position = [5, 6, 7] };
        return Fixed("images", table, plan, options);
    }

    private IEnumerable<Record> Records(Source source)
    {
        var (followsImage, continues) = (false, false);
        foreach (var line in Body(source))
        {
            // Each point is x, y and an id. An image may have more of them than fit a line.
            var cells = line.Text.Split(
                [' ', '\t'],
                10,
                StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
            );
            var isPoints =
                followsImage
                && cells.Length > 2
                && cells.Take(9).Chunk(3).All(point => point is [_, _, var id] && long.TryParse(id, out _))
                && (cells.Length < 10 || Numbers.CountIn(cells[9][..Math.Min(cells[9].Length, 100)]) > 2);
            if (!continues)
            {
                yield return isPoints ? Record.Skip(line.Number, "lines of points")
                : cells is [var image, .., var camera, var name]
                && cells.Length == 10
                && long.TryParse(image, out _)
                && long.TryParse(camera, out _)
                    ? new(line.Number, cells[..9]) { Label = name }
                : Record.Broken(line.Number, "the line is neither an image nor its points");
                followsImage = !isPoints;
            }

            continues = line.IsCut;
        }
    }
}
