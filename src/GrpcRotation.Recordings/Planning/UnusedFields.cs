using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Names;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Syntax;

namespace GrpcRotation.Recordings.Planning;

/// <summary>Names the fields that look like a position, a time or a name, and that a plan leaves out.</summary>
internal static class UnusedFields
{
    private const int MaxOfAKind = 2;

    public static IEnumerable<Remark> Of(Table table, Plan plan, List<Record> first, bool carriesLabels)
    {
        if (table.Labels != Labels.None && !carriesLabels && plan.Name is null)
            yield return new("the samples' names are left out", new() { Name = "key" });
        if ((table.Header ?? table.Caption) is not { } names || plan.LastColumn >= names.Length)
            yield break;

        var header = new Header(names, table.Groups);
        bool HasValues(int column) =>
            first.Exists(row => column < row.Count && row.Text(column) is not ("" or [(>= 'A' and <= 'z'), ..]));
        string Named(params int[] columns) => Plan.NameOf(columns, header.Names);
        string Listed(IEnumerable<int> columns) =>
            table.Header is null ? string.Join(',', columns.Select(i => i + 1)) : ColumnList.Of(columns, header);
        foreach (var position in header.UnusedPositions(plan).Where(set => HasValues(set[0])).Take(MaxOfAKind))
        {
            yield return new(
                $"the {Named(position)} may be a position, and are left out",
                plan.Format.IsInputOnly
                    ? null
                    : new() { Format = plan.Format.Name, Columns = Listed([.. position, .. plan.Values]) }
            );
        }

        foreach (var other in header.Times.Lookalikes().Except(plan.Columns).Where(HasValues).Take(MaxOfAKind))
        {
            yield return new(
                plan.Time is { } time
                    ? $"the time is taken from {Named(time.Column)}, not from {Named(other)}"
                    : $"the {Named(other)} may be a time, and is left out",
                new() { Time = Listed([other]) }
            );
        }
    }
}
