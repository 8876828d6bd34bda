using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Names;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>Tells the poses among labelled lists of numbers.</summary>
internal static partial class LabelledPoses
{
    /// <summary>Joins each rotation with its translation, before or after it, and skips the other lists.</summary>
    public static IEnumerable<Record> In(IEnumerable<Record> all)
    {
        var lists = new Lookahead<Record>(WithoutOthers(all));
        var hasLoneRotation = false;
        while (lists.TryTake(out var list))
        {
            if (list.Skipped is not null)
            {
                yield return list;
            }
            else if (IsTranslation(list) && lists.Has(0) && HaveOneOwner(lists[0], list))
            {
                yield return Joined(lists.Take(), list);
            }
            else if (IsRotation(list) && lists.Has(0) && IsOwnTranslation(list, lists[0]))
            {
                yield return Joined(list, lists.Take());
            }
            else
            {
                hasLoneRotation |= IsRotation(list);
                yield return IsMeantAsRotation(list, heading: "") ? list : Skipped(list);
            }
        }

        // A plain T need not say whose it is, unless an earlier rotation lacks one too, as in R, R1, R2, T.
        bool IsOwnTranslation(Record rotation, Record next) =>
            IsTranslation(next) && (HaveOneOwner(rotation, next) || (OwnerOf(next).IsUnnamed && !hasLoneRotation));
    }

    public static bool IsMatrix(Record list) => list is { Skipped: null, Problem: null, Count: 9 or 12 or 16 };

    public static bool IsTranslation(Record list) =>
        list is { Skipped: null, Count: < 6 }
        && ColumnName.Words(list.Label!).Any(word => PositionNames.IsRole(word.TrimEnd("0123456789".ToCharArray())))
        && !PositionNames.IsOtherVector(list.Label!);

    public static Record Skipped(Record list) =>
        Record.Skip(list.Line, list.Label == "" ? "lines of text" : Printable.Excerpt(list.Label!));

    /// <summary>Skips the lists that are neither rotations, poses nor translations.</summary>
    private static IEnumerable<Record> WithoutOthers(IEnumerable<Record> lists)
    {
        var heading = "";
        foreach (var list in lists)
        {
            var isKept = list.Skipped is not null || IsMeantAsRotation(list, heading) || IsTranslation(list);
            yield return isKept ? list : Skipped(list);
            heading = list.Skipped is null ? "" : list.Label!;
        }
    }

    /// <summary>
    /// By its label or its values. Those of a sensor's scale look like a rotation's, so the heading above it counts.
    /// </summary>
    private static bool IsMeantAsRotation(Record list, string heading)
    {
        if (list.Label == "")
            return list.Count > 3;
        if ((list.Count > 3 || list.Problem is not null) && TransformLabel().IsMatch(list.Label!))
            return true;
        var mayBeRotation =
            IsMatrix(list) && FormatNames.MayBeMatrix(list.Values()) && list.Values().Any(double.IsFinite);
        return mayBeRotation && !ColumnName.IsNoPose(heading);
    }

    private static bool IsRotation(Record list) => list is { Skipped: null, Count: 9 };

    private static Owner OwnerOf(Record list) => Owner.OfEither(list.Label!);

    private static bool HaveOneOwner(Record rotation, Record translation) =>
        IsRotation(rotation) && OwnerOf(rotation).IsSameAs(OwnerOf(translation));

    private static Record Joined(Record rotation, Record translation)
    {
        var r = rotation.Cells;
        return translation is { Problem: null, Cells: [var x, var y, var z] }
            ? rotation.WithCells([.. r[..3], x, .. r[3..6], y, .. r[6..], z])
            : rotation with
            {
                Problem = "its translation is not three numbers",
            };
    }

    [GeneratedRegex(@"^(?:Tr?|R)(?:[\d_ ]|$)|baseline|pose|rotation|transform|extrinsic", RegexOptions.IgnoreCase)]
    private static partial Regex TransformLabel();
}
