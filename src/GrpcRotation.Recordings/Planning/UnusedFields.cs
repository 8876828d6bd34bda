using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Planning;

/// <summary>
/// Accounts for the fields that a plan does not use: each one that may hold numbers is named or counted.
/// </summary>
internal static class UnusedFields
{
    public static IEnumerable<Remark> Of(Table table, RowPlan plan, List<Record> first)
    {
        if (table.Labels != Labels.None && !plan.CarriesLabels && plan.Cells.Name is null)
            yield return new("the samples' names are left out", new() { Name = "key" });

        var (isUsed, names) = (new bool[plan.Width], new List<string>());
        foreach (var column in plan.Cells.Columns)
            isUsed[column] = true;
        for (var column = 0; column < plan.Width; column++)
        {
            if (!isUsed[column] && NameOf(column, table, first) is { } name)
                names.Add(name);
        }

        if (names is not [])
            yield return new($"left out: {FieldList.Of(names)}");
    }

    /// <summary>Null for a field of words, or for one that has neither a name nor a value.</summary>
    private static string? NameOf(int column, Table table, List<Record> first)
    {
        var name = (table.Header ?? table.Caption)?.ElementAtOrDefault(column) ?? "";
        var cells = first.ConvertAll(row => row.Cells.ElementAtOrDefault(column) ?? "");
        var isBlank = cells.TrueForAll(cell => cell == "" || Numbers.IsMissing(cell));
        if (isBlank ? name == "" : !cells.Exists(cell => cell is [>= '0' and <= '9', ..] || Numbers.CountIn(cell) > 0))
            return null;
        return name == "" ? $"column {column + 1}" : name;
    }
}
