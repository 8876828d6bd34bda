using System.Text.RegularExpressions;
using GrpcRotation.Internal.Text;
using GrpcRotation.Recordings.Names;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Prints;

/// <summary>A printed line, such as <c>x=0 y=1</c> or <c>Position: (0, 1, 2)</c>, as cells of a table.</summary>
/// <param name="Names">The path of each cell, or null if none has a name.</param>
/// <param name="Cells">The values.</param>
/// <param name="Label">A word before a colon that says nothing of what the values are.</param>
/// <param name="IsPrint">Whether it has a tuple or a named value at all.</param>
internal sealed partial record PrintedLine(string[]? Names, string[] Cells, string? Label, bool IsPrint)
{
    /// <summary>Whether it has a name for each of its values, not only for lists of them.</summary>
    public bool HasPairs { get; private init; }

    /// <summary>Whether it is numbers that are no print, such as a table's row.</summary>
    public bool IsPlain { get; private init; }

    public string? Problem { get; private init; }

    public static PrintedLine Of(Line line)
    {
        Print print;
        try
        {
            print = Scanner.Scan(line.Whole);
        }
        catch (TextRefusal refusal)
        {
            return refusal.Fault == TextFault.Limit
                ? throw Node.TooDeep(line.Number)
                : new(null, [""], null, IsPrint: true) { Problem = refusal.Clause };
        }

        if (print.Fields.Count > Record.MaxCells)
            throw Record.TooWide(line.Number);
        var printed = Read(print);
        var isPrint = printed.IsPrint && !line.Text.Contains("{\"");
        var isNumbers =
            printed.Cells.Length > 2
            || (printed.Cells is not [] && !line.Text.Any(c => char.IsLetter(c) && c is not ('e' or 'E')));
        return printed with
        {
            IsPrint = isPrint,
            IsPlain = !isPrint && isNumbers,
            Problem = print.PoseProblem?.Clause ?? (print.EndsInList ? "its bracket is never closed" : null),
        };
    }

    /// <summary>Whether a line is worth reading as a print.</summary>
    public static bool MayBe(Line line) =>
        line.Text.AsSpan().ContainsAny("=:(")
        || (line.Text.Any(c => c is > 'e' or (> 'E' and < 'a')) && Of(line) is { HasPairs: true, Cells.Length: > 2 });

    /// <summary>Whether a line has several numbers under the names of a pose's values.</summary>
    public static bool NamesPose(string text)
    {
        try
        {
            return Scanner.Scan(text).Fields.Count(field => field is { IsNumber: true, Component.IsKnown: true }) > 2;
        }
        catch (TextRefusal)
        {
            return false;
        }
    }

    private static PrintedLine Read(Print print)
    {
        // Only the time that starts a line is one of its values, and a count such as 3/100 is none.
        var fields = print.Fields.FindAll(field =>
            field.Token.Kind != TokenKind.Clock || field is { Index: 0 } or { Name: not null }
        );
        fields.RemoveAll(field => field is { IsStamp: true, Problem: not null });
        var own = OwnNames(print);
        var hasPairs = fields.Exists(field =>
            field.Name is not null || (own.ContainsKey(field) && field.List?.Meaning.OrdersRotation == false)
        );
        var labels = fields
            .SelectMany(field => field.Headings)
            .Where(heading => heading is { IsKey: true, Label: not "" })
            .Where(heading => heading.Label.ToLowerInvariant() is not ("roll" or "pitch" or "yaw"));
        if (own.Count == 0 && !fields.Exists(field => field.Headings.Any(IsTelling)))
        {
            var isTuple = fields.Count(field => field.IsInParentheses) > (print.PoseProblem is null ? 2 : 1);
            return new(null, [.. fields.Select(BareCell)], labels.FirstOrDefault()?.Label, isTuple);
        }

        // A log's words change from line to line, so they enter a name only where they are needed to tell two apart.
        var names = Paths(fields, own, IsTelling);
        var needsAll = names.Distinct().Count() < names.Length;
        return new(
            needsAll ? Paths(fields, own, heading => heading.Label != "") : names,
            [.. fields.Select(field => field.Token.Text)],
            needsAll ? null : labels.LastOrDefault(heading => !IsTelling(heading))?.Label,
            IsPrint: fields.Count(field => field is { Name: null, Headings: [] }) < 3
        )
        {
            HasPairs = hasPairs,
        };
    }

    /// <summary>With no header to name its unit, a value in degrees keeps its sign.</summary>
    private static string BareCell(TextField field) => field.Token.Text + (field.Unit == "deg" ? "°" : "");

    /// <summary>The name of each value that has one, as written or by the order that its heading gives.</summary>
    private static Dictionary<TextField, string> OwnNames(Print print)
    {
        var names = print
            .Fields.Where(field => field.Name is not null)
            .ToDictionary(field => field, field => field.Name!.Replace("[", "").Replace("]", ""));
        foreach (var list in ValueList.In(print))
        {
            if (list.Meaning.Order?.Split(' ') is { } order && order.Length == list.Fields.Count)
                list.Fields.Zip(order).ToList().ForEach(pair => names[pair.First] = pair.Second);
        }

        // Blender's x, y and z are Euler angles, in the convention that its type gives.
        foreach (var (field, name) in names.ToList())
        {
            if (
                field.Context is { Format: { Axes: { } axes } format, Order: "x y z" }
                && axes.IndexOf(name) is >= 0 and var at
            )
                names[field] = OwnColumns.Of(format).ElementAt(at);
        }

        return names;
    }

    private static bool IsTelling(Heading heading) => Telling().IsMatch(heading.Label);

    private static string[] Paths(List<TextField> fields, Dictionary<TextField, string> own, Func<Heading, bool> counts)
    {
        var numbered = new Dictionary<string, int>();
        return
        [
            .. fields.Select(
                (field, index) =>
                {
                    string[] path = [.. field.Headings.Where(counts).Select(heading => heading.Label)];
                    if (!own.ContainsKey(field) && path is [] && index == 0)
                        return "time";
                    var stem = string.Join('.', path);
                    var last =
                        own.GetValueOrDefault(field)
                        ?? $"{(numbered[stem] = numbered.GetValueOrDefault(stem) + 1) - 1}";
                    var unit = field.Unit ?? (field.Context.UnitList is [var only] ? only : null);
                    var isInName = unit is null || last.EndsWith($"_{unit}");
                    return string.Join('.', [.. path, last]) + (isInName ? "" : $" [{unit}]");
                }
            ),
        ];
    }

    [GeneratedRegex(
        "pos|trans|loc|xyz|rot|quat|orient|euler|rpy|ypr|angle|vec|point|vel|acc|gyr|mag|linear|angular|scale|stamp|^[pqrt]$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Telling();
}
