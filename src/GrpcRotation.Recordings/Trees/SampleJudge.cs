using System.Text.RegularExpressions;
using GrpcRotation.Internal;
using GrpcRotation.Recordings.Names;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Trees;

/// <summary>Tells whether a map or a list is a sample, on one level of evidence.</summary>
internal sealed partial class SampleJudge(ReadingOptions options, Evidence evidence)
{
    private const int MaxNames = 2000;

    private readonly Dictionary<string, Header> _headers = [];

    public Evidence Evidence => evidence;

    /// <summary>
    /// Whether a list's key says that it is another quantity, and its values do not prove that wrong.
    /// </summary>
    public static bool IsNoPose(Item list, string? key)
    {
        if (key is null || !(ColumnName.IsNoPose(key) || ColumnName.IsCameraMatrix(key)))
            return false;
        if (ColumnName.IsSensorScale($"{key}.{list.Key}"))
            return true;
        var cells = list.Flatten().Cells;
        return cells.Length < 9 ? ColumnName.IsNoPose(key) : !MayBeMatrix(cells);
    }

    /// <summary>A name for each value of a short list, from the key above it: rvec.0 under rvecs.</summary>
    public static string[] NamesUnder(string? key, int count) =>
        [.. Enumerable.Range(0, count).Select(i => $"{ColumnName.Singular(key ?? "")}.{i}")];

    /// <summary>How an item holds samples, or null if it holds none.</summary>
    public Shape? ShapeOf(Item item, string? key)
    {
        if (item.IsObject)
        {
            return FirstFieldOf(item) is { } field
                ? new(InList().IsMatch(field) ? 1 : 0, Item.WithoutDigits(field), Values: 0)
                : null;
        }

        if (IsSample(item, key))
            return new(Lists: 0, Field: null, item.Flatten().Cells.Length);
        var first = item.IsMatrix ? null : item.Members.Find(member => member.Kind != NodeKind.Value);
        return first is not null && ShapeOf(first, item.Key ?? key) is { } inner
            ? inner with
            {
                Lists = inner.Lists + 1,
            }
            : null;
    }

    /// <summary>The name of the first field that makes a map a sample, or null.</summary>
    /// <param name="map">The map.</param>
    /// <param name="leaveOut">The paths of members that do not count.</param>
    public string? FirstFieldOf(Item map, params string[] leaveOut)
    {
        var (names, cells) = map.Flatten(leaveOut);
        if (evidence == Evidence.Numbers)
            return cells.Count(Numbers.IsNumber) >= 3 ? $".{names[0]}" : null;
        var header = HeaderOf(names);
        if (options.Columns.Any(column => !ColumnList.IsNumbers(column)))
            return options.AreListedIn(header) ? "." : null;
        var found = Array.Find(header.Rotations, one =>
            one.Columns.Length < 9 || IsMatrix([.. one.Columns.Select(i => cells[i])])
        );
        return found is null ? null : $".{names[found.Columns[0]]}";
    }

    /// <summary>Whether a list, which stands under this key, is one sample.</summary>
    public bool IsSample(Item list, string? key)
    {
        var values = list.Unwrapped();
        if (!(values.IsFlat || values.IsMatrix || values.IsColumn) || IsNoPose(list, key) || IsNoPose(list, list.Key))
            return false;
        var cells = list.Flatten().Cells;
        return 2 * cells.Count(Numbers.IsNumber) > cells.Length
            && cells.Length switch
            {
                < 3 => false,
                _ when evidence == Evidence.Numbers => true,
                < 6 => NamesSample(key, cells.Length),
                6 or 7 when NamesSample(key, cells.Length) => true,
                <= 8 => options.From is not null || options.Given.Layout is not null || ColumnName.IsPose(key ?? ""),
                9 or 12 or 16 => (values.IsFlat || !IsShortFormatGiven) && IsMatrix(cells),
                10 or 13 or 17 => IsMatrix(cells[1..]),
                _ => false,
            };
    }

    /// <summary>
    /// Whether a list's items may be samples. Three or four short lists are more often a matrix's rows.
    /// </summary>
    public bool MayListSamples(Item list)
    {
        if (!list.IsMatrix)
            return !list.IsObject;
        var cells = list.Flatten().Cells;
        if (ColumnName.IsPlural(list.Key) && NamesSample(list.Key, list.Members[0].Members.Count))
            return Rotation
                .FromValues(FormatCatalog.MatrixOf(cells.Length)!, [.. cells.Select(Numbers.OrNaN)])
                .IsRejected;
        return IsShortFormatGiven && !MayBeMatrix(cells);
    }

    public Header HeaderOf(string[] names)
    {
        names = names.Length > MaxNames ? names[..MaxNames] : names;
        var key = string.Join('\n', names);
        return _headers.TryGetValue(key, out var header) ? header : _headers[key] = new(names);
    }

    private bool IsShortFormatGiven => options.From?.ValueCount < 9;

    private static bool MayBeMatrix(string[] cells) => FormatNames.MayBeMatrix([.. cells.Select(Numbers.OrNaN)]);

    /// <summary>A path through an item of a list, to a named field or a matrix's entry.</summary>
    [GeneratedRegex(@"\.\d+\.(\D|\d+\.\d)")]
    private static partial Regex InList();

    private bool NamesSample(string? key, int count) => HeaderOf(NamesUnder(key, count)).NamesSample;

    private bool IsMatrix(string[] cells) =>
        evidence != Evidence.Values || (cells.Any(Numbers.IsNumber) && MayBeMatrix(cells));
}

/// <summary>What is the same for items that hold samples in the same way.</summary>
/// <param name="Lists">How many lists deep the samples are.</param>
/// <param name="Field">For maps: the name of the rotation's first field, without digits.</param>
/// <param name="Values">For bare numbers: how many a sample has.</param>
internal sealed record Shape(int Lists, string? Field, int Values)
{
    public bool IsBare => Field is null;
}

/// <summary>What it takes for an item to count as a sample, from the most to the least.</summary>
internal enum Evidence
{
    /// <summary>A rotation's names and, for a matrix, values that are no intrinsics or covariance.</summary>
    Values,
    Names,

    /// <summary>Any few numbers: the user will have to say what they are.</summary>
    Numbers,
}
