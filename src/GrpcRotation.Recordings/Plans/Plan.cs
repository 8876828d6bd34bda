using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Plans;

/// <summary>Which cells of a sample hold what, counted from 0.</summary>
/// <param name="Format">The rotation's format.</param>
/// <param name="Values">The cell of each of the format's values.</param>
internal sealed record Plan(RotationFormat Format, int[] Values)
{
    /// <summary>Stands for the cell of a value that is always zero, as a planar pose's z is.</summary>
    public const int Zero = -1;

    /// <summary>The cells of x, y and z. A pose matrix has them among its values.</summary>
    public int[]? Position { get; init; } =
        !Format.IsInputOnly ? null
        : Format.IsColumnMajor ? Values[12..15]
        : [Values[3], Values[7], Values[11]];

    /// <summary>The unit of the position, as the header or the user gives it.</summary>
    public string? LengthUnit { get; init; }

    /// <summary>Whose poses these seem to be. That suggests a unit, but does not settle it.</summary>
    public Vendor? Vendor { get; init; }

    public TimeField? Time { get; init; }

    /// <summary>The cell of the sample's name.</summary>
    public int? Name { get; init; }

    /// <summary>Whether the file says the angles' unit, so that it does not rest on the user's word alone.</summary>
    public bool HasAngleUnit { get; init; }

    public int[] Columns =>
        Array.FindAll<int>(
            [.. Values, .. Position ?? [], Time?.Column ?? Zero, Time?.Fraction ?? Zero, Name ?? Zero],
            i => i != Zero
        );

    public int LastColumn => Columns.Max();

    /// <summary>Reads cells as time, position and rotation, in that order; their number says which are there.</summary>
    public static Plan? InOrder(RotationFormat format, int[] columns)
    {
        var extra = columns.Length - format.ValueCount;
        if (extra is not (0 or 1 or 3 or 4) || (extra > 1 && format.IsInputOnly))
            return null;
        var plan = new Plan(format, columns[extra..]) { Time = extra is 1 or 4 ? new(columns[0]) : null };
        return extra > 1 ? plan with { Position = columns[(extra - 3)..extra] } : plan;
    }

    public static Plan? InOrder(RotationFormat format, int width) => InOrder(format, [.. Enumerable.Range(0, width)]);

    /// <summary>The same plan, for times of this kind.</summary>
    public Plan With(Clock clock) => Time is null ? this : this with { Time = Time with { Clock = clock } };

    /// <summary>The rotation that a row gives under this plan, if it gives one.</summary>
    public Rotation? RotationIn(Record row) =>
        ValuesIn(row) is { } values && Rotation.FromValues(Format, values).TryGetValue(out var rotation)
            ? rotation
            : null;

    /// <summary>Whether a row holds a rotation, a mirrored or scaled one, or lost tracking.</summary>
    public bool MayFit(Record row) =>
        RotationIn(row) is not null || (ValuesIn(row) is { } values && FormatNames.MayBeMatrix(values));

    public string Describe(string[]? header) =>
        $"{Format}{(Format == RotationFormat.Matrix ? ", row by row," : "")} in {NameOf(Values, header)}"
        + (
            Position is null ? ""
            : Format.IsInputOnly ? ", with position"
            : $", position in {NameOf(Position, header)}"
        )
        + (Time is { } time ? $", time in {NameOf([time.Column], header)}" : "");

    /// <summary>Columns by name if they have names, else by number.</summary>
    public static string NameOf(int[] columns, string[]? header)
    {
        columns = Array.FindAll(columns, i => i != Zero);
        string One(int i) =>
            header?.ElementAtOrDefault(i) is { Length: > 0 } name ? Printable.Excerpt(name) : $"{i + 1}";
        var isRun = columns.Length > 2 && columns.Index().All(c => c.Item == columns[0] + c.Index);
        return (columns.Length == 1 ? "column " : "columns ")
            + (isRun ? $"{One(columns[0])} to {One(columns[^1])}" : string.Join(", ", columns.Select(One)));
    }

    /// <summary>The rotation's values, or null if the row is too short for them.</summary>
    private double[]? ValuesIn(Record row)
    {
        var values = new double[Values.Length];
        for (var i = 0; i < values.Length; i++)
        {
            if (Values[i] >= row.Count)
                return null;
            values[i] = Values[i] == Zero ? 0 : Numbers.OrNaN(row.Text(Values[i]));
        }

        return values;
    }
}
