using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Names;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Syntax;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>A layout whose columns are always the same, so that its files need no header.</summary>
/// <param name="name">What the user calls it.</param>
/// <param name="summary">Its columns.</param>
/// <param name="kind">What a file of it is.</param>
internal abstract class FixedColumns(string name, string summary, string kind) : TableLayout(name, summary)
{
    public override bool IsPositional => true;

    protected abstract Plan Plan { get; }

    protected virtual bool AllowsMoreColumns => false;

    public override Table? Recognise(Table table, ReadingOptions options) =>
        table.Kind == Table.Unknown && (IsAskedFor(options) || IsOwn(table, options))
            ? table with
            {
                Kind = kind,
            }
            : null;

    /// <summary>Only on request: with its header, or by its count, a file is read like any other.</summary>
    public override IEnumerable<Series> Find(Table table, ReadingOptions options) =>
        IsAskedFor(options) ? [new("poses", () => Open(table, options))] : [];

    protected abstract bool IsOwn(Table table, ReadingOptions options);

    /// <summary>Whether a header, reduced to its letters and digits, starts with these names.</summary>
    protected static bool StartsWith(Table table, string keys) =>
        table.Header is { } names
        && string.Join(' ', names.Take(20).Select(name => ColumnName.Parse(name).Key)).StartsWith(keys);

    private Reading Open(Table table, ReadingOptions options)
    {
        var (plan, header) = (Plan, Header.Of(table));
        if (options.From is { } given && given != plan.Format)
            throw new RecordingException($"The layout {Name} holds {plan.Format}, not {given}.");
        var first = RowPlanner.First(table, _ => plan);
        var width = header?.Names.Length ?? RowPlanner.UsualWidth(first, null);
        if (first is not [] && (AllowsMoreColumns ? width <= plan.LastColumn : width != plan.LastColumn + 1))
            throw new RecordingException(
                $"The rows have {width} values, but the layout {Name} needs {plan.LastColumn + 1}."
            );
        if (header is null || first is [])
            return RowPlanner.Decide(table, plan, options, first);

        int[] others =
        [
            .. header.Positions.SelectMany(set => set).Where(_ => !plan.Format.IsInputOnly),
            .. header.Times.Lookalikes(),
        ];
        var isContradicted = header.Rotations is []
            ? plan.Values.Any(i => ColumnName.IsNoPose(header.Names[i]) || others.Contains(i))
            : !header.Rotations.Any(one => one.Under(plan.Format)?.SequenceEqual(plan.Values) == true);
        return isContradicted
            ? throw Contradiction($"whose {Plan.NameOf(plan.Values, header.Names)} are not {plan.Format}")
            : RowPlanner.Decide(table, header.Complete(plan), options, first);
    }
}
