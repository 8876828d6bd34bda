using GrpcRotation.Internal;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Names;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Readers;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>Matrices that take three or four rows each, with or without a lead row before each one.</summary>
internal sealed class Blocks(string name, string summary, int lead) : TableLayout(name, summary)
{
    /// <summary>A recording may begin with a hundred poses of lost tracking.</summary>
    private const int RowsToJudgeBy = 500;

    public override IEnumerable<Series> Find(Table table, ReadingOptions options)
    {
        var isAskedFor = IsAskedFor(options);
        if (
            !isAskedFor
            && (
                lead > 0
                || options.From?.ValueCount < 9
                || Header.Of(table) is { Rotations: not [] }
                || table.First() is [{ Count: > 5 }, ..] first && first[0].Cells.Count(Numbers.IsNumber) > 1
            )
        )
            return [];

        BlockShape ShapeOf(List<Record> rows) =>
            BlockShape.Of(rows, table.Titles, options.From, isAskedFor ? lead : null);
        var shape = ShapeOf(table.First(rows => ShapeOf(rows).IsCertain, RowsToJudgeBy));
        return shape.HoldsMatrices ? [new("matrices", () => Open(table, shape, options))] : [];
    }

    private static Reading Open(Table table, BlockShape shape, ReadingOptions options)
    {
        var (width, height, lead, _, _) = shape;
        var format = options.From ?? FormatCatalog.MatrixOf(height * width)!;
        if (format.ValueCount != height * width || (width == 3) != (format.ValueCount == 9) || height < 3)
            throw new RecordingException($"Rows of {width} values do not make up {format}.");
        if ((options.Given.Time ?? options.Given.Name) is not null)
            throw new RecordingException("Matrices over several rows have no field to pick a time or a name from.");

        var plan = Plan.InOrder(format, format.ValueCount + Math.Min(lead, 1))!;
        var before = lead switch
        {
            3 => ", each after Redwood's line of three integers",
            1 => ", each after its time or index",
            _ => "",
        };
        var description = $"{height}x{width} matrices over {height} rows{before}, {table.Syntax}: {format}";
        return Reading.Of(description, plan, options, Samples) with
        {
            Place = table.Place,
            Fields = table.Fields(table.First()),
        };

        IEnumerable<Sample> Samples(SampleParser parser)
        {
            var rows = new Lookahead<Record>(BlockLabels.Remove(table.Records, table.Titles, width, parser.Remarks));
            foreach (var sample in new BlockAssembler(rows, plan, parser, height, width, lead).Samples())
                yield return sample;
            parser.Remarks.End();
        }
    }
}
