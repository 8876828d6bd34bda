using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Prints;

/// <summary>Makes records of printed values: of each line of tuples, or of the lines that name one sample.</summary>
internal static class Printouts
{
    private const int LinesToJudgeBy = 200;
    private const string OtherLines = "lines without a pose";

    /// <summary>The table of these lines, or null if they are mostly plain rows, whose titles the others are.</summary>
    public static Table? Read(Source source, IEnumerable<Line> lines, HeaderHints hints)
    {
        var first = source.First(
            lines.Where(line => !line.IsComment).Take(LinesToJudgeBy).Select(PrintedLine.Of),
            seen =>
                seen.Exists(IsWholeByItself) || Cycle(seen, hints) is not null || seen.Count(line => line.IsPrint) > 9
        );
        var (plain, prints) = (first.Count(line => line.IsPlain), first.FindAll(line => line.IsPrint));

        // Empty lines between samples show where one starts, even if the input starts in the middle of another.
        var cycle = Cycle(prints, hints);
        var paragraphs = first
            .Index()
            .Where(line => line.Item.Cells is [])
            .Select(gap => Cycle([.. first.Skip(gap.Index + 1).TakeWhile(line => line.Cells is not [])], hints));
        cycle = cycle is [_, _, ..] ? paragraphs.FirstOrDefault(other => other?.Count == cycle.Count) ?? cycle : cycle;
        var isBare = cycle is null && prints.Exists(line => line.Names is null);
        cycle ??= isBare ? null : prints.Where(line => line is { HasPairs: true, Cells.Length: > 2 }).Take(1).ToList();
        var own = prints.FindAll(line => isBare ? line.Names is null : cycle!.Exists(one => AreAlike(one, line)));
        if (2 * plain >= own.Count)
            return null;

        string[]? header = isBare
            ? null
            :
            [
                .. cycle!.SelectMany(
                    (line, part) =>
                        line.Names!.Select(name =>
                            name == "time" && part > 0 && cycle![0].Names!.Contains(name) ? "" : name
                        )
                ),
            ];
        return new(source, header is null ? Bare(lines) : Named(lines, cycle!, hints), header, "as printed values")
        {
            IsFreeForm = true,
            IsPrinted = true,
            Labels =
                own.DistinctBy(line => line.Label).Count() > 1 && cycle is not [_, _, ..]
                    ? Labels.Carried
                    : Labels.None,
        };
    }

    /// <summary>
    /// Whether a line is a list of values that no further line would explain, as a position would be.
    /// </summary>
    private static bool IsWholeByItself(PrintedLine line) =>
        line is { Cells.Length: > 2, Names: null } or { Cells.Length: > 3, HasPairs: false };

    /// <summary>A log stamps each of its lines, so that name says nothing of what a line holds.</summary>
    private static bool AreAlike(PrintedLine a, PrintedLine b) =>
        a.Names!.Intersect(b.Names ?? []).Any(name => name != "time") || a.Names!.SequenceEqual(b.Names ?? []);

    /// <summary>
    /// The lines of the first sample: one that has known names, and those around it until a name repeats.
    /// </summary>
    private static List<PrintedLine>? Cycle(List<PrintedLine> lines, HeaderHints hints)
    {
        var cycle = new List<PrintedLine>();
        foreach (var line in lines.Where(line => line is { Names: not null, Problem: null }).Append(null))
        {
            if (line is null || cycle.Exists(earlier => AreAlike(earlier, line)))
            {
                if (hints.AreKnown([.. cycle.SelectMany(one => one.Names!)]))
                    return cycle.FindAll(one => cycle is [_] || one.Names is ["time"] || Parts(one, hints) > 0);
                cycle.Clear();
            }

            cycle.AddRange(line is null ? [] : [line]);
        }

        return null;
    }

    /// <summary>How many of a line's values may be a sample's.</summary>
    private static int Parts(PrintedLine line, HeaderHints hints) =>
        line.Names?.Count(name => name != "time" && hints.MayBelong(name)) ?? 0;

    private static List<string>? NumericFields(PrintedLine line, string[] except) =>
        line.Names?.Where((name, i) => name != "time" && Numbers.IsNumber(line.Cells[i])).Except(except).ToList()
            is [_, ..] names
            ? names
            : null;

    private static IEnumerable<Record> Bare(IEnumerable<Line> lines)
    {
        var isSetOff = true;
        foreach (var line in lines)
        {
            var printed = line.HasContent ? PrintedLine.Of(line) : null;
            if (printed is { Names: null, Cells: not [] } && (printed.IsPrint || printed.IsPlain))
                yield return new(line.Number, printed.Cells)
                {
                    IsSetOff = isSetOff || line.Text.TrimStart()[0] != '(',
                    Label = printed.Label,
                    Problem = printed.Problem,
                };
            else if (printed is not null)
                yield return Record.Skip(line.Number, OtherLines);
            isSetOff = printed is null;
        }
    }

    private static IEnumerable<Record> Named(IEnumerable<Line> lines, List<PrintedLine> cycle, HeaderHints hints)
    {
        string[] header = [.. cycle.SelectMany(line => line.Names!)];
        var (sample, last) = ((Record?)null, -1);
        foreach (var line in lines.Where(line => line.HasContent))
        {
            var printed = PrintedLine.Of(line);
            var names = printed.Names ?? [];
            var part = cycle.FindIndex(one =>
                one.Names!.SequenceEqual(names)
                || one.Names!.Intersect(names).Any(name => name != "time" && hints.MayBelong(name))
            );
            if (part < 0)
            {
                var isNumbers = printed is { IsPlain: true } or { Cells: [""] };
                yield return isNumbers || (names.Length > 2 && hints.AreKnown(names))
                    ? Record.Broken(line.Number, printed.Problem ?? "its values are not named like the first sample's")
                    : Record.Skip(line.Number, OtherLines) with
                    {
                        ExtraFields = NumericFields(printed, except: header),
                    };
                continue;
            }

            // A line out of its turn starts the next sample, so that a lost line mixes no two.
            if (sample is not null && part <= last)
                yield return sample;
            if (sample is null || part <= last)
                sample = new(line.Number, [.. header.Select(_ => "")]) { Label = printed.Label };
            var start = cycle.Take(part).Sum(one => one.Names!.Length);
            foreach (var (i, name) in cycle[part].Names!.Index())
            {
                var at = names.AsSpan().SequenceEqual(cycle[part].Names) ? i : Array.IndexOf(names, name);
                sample.Cells[start + i] =
                    at < 0 || (at != i && at != Array.LastIndexOf(names, name)) ? "" : printed.Cells[at];
            }

            var isSurplus =
                names.Length > cycle[part].Names!.Length
                && (
                    Parts(printed, hints) > Parts(cycle[part], hints) + 1
                    || names.Except(cycle[part].Names!).Any(name => name is [.., '.', >= '0' and <= '9'])
                );
            if ((printed.Problem ?? (isSurplus ? "it has more values than the first sample" : null)) is { } problem)
                sample = sample with { Problem = problem };
            if (!names.AsSpan().SequenceEqual(cycle[part].Names))
                sample = sample with { ExtraFields = NumericFields(printed, except: header) ?? sample.ExtraFields };
            if ((last = part) < cycle.Count - 1)
                continue;
            yield return sample;
            sample = null;
        }

        if (sample is not null)
            yield return sample with
            {
                Problem = "its last line is missing; if the input starts within a sample, all above are mixed",
            };
    }
}
