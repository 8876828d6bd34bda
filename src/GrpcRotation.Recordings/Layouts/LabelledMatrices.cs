using System.Text.RegularExpressions;
using GrpcRotation.Internal;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>
/// A calibration's results as text, such as Kalibr's and KITTI's: matrices under labels, among other values. The poses
/// together are the series that is read unasked, and each label is a series too.
/// </summary>
internal sealed partial class LabelledMatrices() : TextLayout("labelled", "labelled matrices")
{
    private const int ListsToJudgeBy = 1000;

    [GeneratedRegex(
        @"^\s*(Calibration results\s*$|Transformation \(cam\d+\):|(T_ci|calib_time):"
            + @"|(P\d|Tr(_\w+)?|R0?_rect|[SKDRTP]_(rect_)?\d\d?):?\s+[-+\d][^\s,;]*[\s,;]+[-+\d])",
        RegexOptions.IgnoreCase
    )]
    public override partial Regex Mark { get; }

    public override IEnumerable<Series> Find(Source source, ReadingOptions options)
    {
        var lists = LabelledLists.Of(source.Lines());
        var table = new Table(source, LabelledPoses.In(lists), null) { Kind = Summary, Labels = Labels.Carried };
        var first = source.First(table.Records.Take(ListsToJudgeBy), seen => seen.Exists(LabelledPoses.IsMatrix));
        var matrices = first.FindAll(LabelledPoses.IsMatrix);

        // Matrices of one size with nothing between them are rows or blocks like any others.
        var isMixed =
            first.Exists(list => list.Skipped is not null)
            || matrices.DistinctBy(list => list.Count).Count() > 1
            || source
                .First(lists.Take(ListsToJudgeBy), _ => true)
                .Exists(list => list.Count == 3 && LabelledPoses.IsTranslation(list));
        if (!matrices.Exists(list => list.Label != "") || !(isMixed || IsAskedFor(options) || options.PicksByKey))
            return [];

        var main = matrices.Find(list => list.Count > 9) ?? matrices[0];
        bool IsLikeMain(Record list) => !LabelledPoses.IsMatrix(list) || list.Count > 9 == main.Count > 9;
        var labelled =
            from list in matrices.DistinctBy(list => list.Label)
            where list.Label != "" && (options.Given.Series is not null || !IsLikeMain(list))
            select SeriesOf(list.Label!, table, list.Count, other => other.Label == list.Label, options) with
            {
                IsSecondary = true,
            };
        return [SeriesOf("matrices", table, main.Count, IsLikeMain, options), .. labelled];
    }

    private static Series SeriesOf(
        string name,
        Table table,
        int width,
        Predicate<Record> belongs,
        ReadingOptions options
    )
    {
        var records = table.Records.Select(list =>
            list.Skipped is not null ? list
            : belongs(list) ? OfWidth(list, width)
            : LabelledPoses.Skipped(list)
        );
        var format = options.From?.ValueCount == width ? options.From : FormatCatalog.MatrixOf(width)!;
        return RowPlanner.Fixed(
            name,
            table with
            {
                Records = records,
                Header = [.. Enumerable.Repeat("", width)],
            },
            Plan.InOrder(format, width)!,
            options
        );
    }

    /// <summary>Poses with and without their last row may stand in one file.</summary>
    private static Record OfWidth(Record list, int width) =>
        (list.Count, width) switch
        {
            (12, 16) => list.WithCells([.. list.Cells, "0", "0", "0", "1"]),
            (16, 12) when list.Values() is [.., 0, 0, 0, 1] => list.WithCells(list.Cells[..12]),
            _ => list,
        };
}
