using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Syntax;

/// <summary>The cells of a line, of an innermost pair of brackets, or of an object.</summary>
internal sealed record Record
{
    public const int MaxCells = 10_000;

    private readonly PlainRow _row;
    private string[]? _cells;

    public Record(long line, string[] cells) => (Line, _cells) = (line, cells);

    /// <summary>Numbers that are read already. They become text only if someone asks.</summary>
    public Record(long line, PlainRow row) => (Line, _row) = (line, row);

    public long Line { get; }

    public string[] Cells => _cells ??= _row.Cells();

    public int Count => _cells?.Length ?? _row.Numbers.Length;

    /// <summary>Every cell's value, if the syntax has read them.</summary>
    public double[]? Parsed => _row.Numbers;

    /// <summary>Whether those never were text, and so have no decimal mark.</summary>
    public bool IsBinary => _row is { Numbers: not null, Line: null };

    /// <summary>Whether an empty line, a label or an opening bracket sets it off from the record before.</summary>
    public bool IsSetOff { get; init; }

    /// <summary>Why its cells cannot be trusted, or null.</summary>
    public string? Problem { get; init; }

    /// <summary>The name or key that it stands under.</summary>
    public string? Label { get; init; }

    /// <summary>The series that it belongs to, where records of several are mixed.</summary>
    public string? Group { get; init; }

    /// <summary>What it is, in the plural, if it is known to be no pose.</summary>
    public string? Skipped { get; init; }

    /// <summary>The fields that it does not even mention, where records need not be alike.</summary>
    public bool[]? Lacks { get; init; }

    /// <summary>The names of its numeric fields that the first records lack, if it has any.</summary>
    public List<string>? ExtraFields { get; init; }

    /// <summary>The common factor that MATLAB printed above its matrix.</summary>
    public double Factor { get; init; } = 1;

    public static Record Skip(long line, string kind) => new(line, []) { Skipped = kind };

    public static Record Broken(long line, string problem) => new(line, []) { Problem = problem };

    public static RecordingException TooWide(long line) =>
        new($"Line {line} has more than {MaxCells} values in one row.");

    public string Text(int cell) => _cells?[cell] ?? _row.Cell(cell);

    /// <summary>Its cells as numbers, with NaN for those that are none.</summary>
    public double[] Values() => [.. (Parsed ?? Cells.Select(Numbers.OrNaN)).Select(value => value * Factor)];

    /// <summary>The record without the empty cells at either end.</summary>
    public Record Trimmed() => Parsed is null ? WithCells(Separator.Trim(Cells)) : this;

    /// <summary>For a record of text: the same with other cells.</summary>
    public Record WithCells(string[] cells) => this with { Replaced = cells };

    private string[] Replaced
    {
        init => _cells = value;
    }
}
