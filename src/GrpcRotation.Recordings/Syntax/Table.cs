using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Syntax;

/// <summary>Records that are alike, and what is known about them so far.</summary>
/// <param name="Source">The input.</param>
/// <param name="Records">Each enumeration reads from the start of the input.</param>
/// <param name="Header">The name or path of each cell, if the file gives any.</param>
/// <param name="Syntax">Words for how the records were cut.</param>
internal sealed record Table(Source Source, IEnumerable<Record> Records, string[]? Header, string? Syntax = null)
{
    public const int RecordsToJudgeBy = 32;
    public const string Unknown = "a table";

    /// <summary>What the file was taken for.</summary>
    public string Kind { get; init; } = Unknown;

    /// <summary>The series that it was split off as, if it was.</summary>
    public string Name { get; init; } = "";

    /// <summary>The last lines of text above the records.</summary>
    public string[] Titles { get; init; } = [];

    /// <summary>A line above the header that may say what group each column belongs to.</summary>
    public string[]? Groups { get; init; }

    /// <summary>
    /// A line just above the records that may name their cells, though it is not taken for their header.
    /// </summary>
    public string[]? Caption { get; init; }

    /// <summary>
    /// Whether it is of a kind whose columns format version 1 did not fix, so that more of its fields may be taken.
    /// </summary>
    public bool IsFreeForm { get; init; }

    /// <summary>Whether it is rows of cells between separators, as CSV is.</summary>
    public bool IsDelimited { get; init; }

    /// <summary>Whether it is values as programs print them, with words and marks around them.</summary>
    public bool IsPrinted { get; init; }

    public Labels Labels { get; init; }

    /// <summary>The vendor whose convention the file's kind suggests.</summary>
    public string? Vendor { get; init; }

    /// <summary>What the user should know of how it was made.</summary>
    public Remark[] Notes { get; init; } = [];

    /// <summary>What a record's line counts.</summary>
    public string Place { get; init; } = "line";

    /// <summary>The first records that may be poses: so many or, from a pipe, enough of them.</summary>
    public List<Record> First(Func<List<Record>, bool> areEnough, int most = RecordsToJudgeBy) =>
        Source.First(Records.Where(record => record.Skipped is null).Take(most), areEnough);

    public List<Record> First() => First(seen => seen.Count > 0);

    /// <summary>Each field with its value in the fullest of some records.</summary>
    public Field[] Fields(List<Record> first)
    {
        var cells = first.MaxBy(record => record.Cells.Count(Numbers.IsNumber))?.Cells ?? [];
        return
        [
            .. Enumerable
                .Range(0, Header?.Length ?? cells.Length)
                .Select(i => new Field(
                    i + 1,
                    (Header ?? Caption)?.ElementAtOrDefault(i),
                    cells.ElementAtOrDefault(i) ?? ""
                )),
        ];
    }

    /// <summary>A table for each series that the first records belong to. Broken records belong to all.</summary>
    /// <param name="seriesOf">The name of a record's series.</param>
    /// <param name="awaited">Part of the name of one that is worth waiting for.</param>
    public IEnumerable<Table> SplitBy(Func<Record, string?> seriesOf, string? awaited) =>
        from name in First(seen => seen.Exists(record => seriesOf(record)?.Contains(awaited ?? "") == true), most: 1000)
            .Select(seriesOf)
            .OfType<string>()
            .Distinct()
        select this with
        {
            Name = name,
            Records = Records.Select(record =>
                record.Skipped is null && seriesOf(record) is { } own && own != name
                    ? Record.Skip(record.Line, $"samples of {Printable.Excerpt(own)}")
                    : record
            ),
        };
}

/// <summary>Whether a table's records have labels, and whether those go along as the samples' names.</summary>
internal enum Labels
{
    None,
    OnRequest,
    Carried,
}
