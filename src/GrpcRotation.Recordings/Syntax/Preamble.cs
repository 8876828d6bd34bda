using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Syntax;

/// <summary>
/// Gets past titles and comments to the first data, and finds the header and the separator on the way.
/// </summary>
internal static partial class Preamble
{
    private const int MaxLines = 1000;

    /// <summary>Only the last few lines above the data can be its header.</summary>
    private const int MaxCandidates = 20;

    /// <summary>
    /// The titles, the table below them, and its first line. There is no table if that line opens brackets.
    /// </summary>
    public static (string[] Titles, Table? Rows, long Line) Read(Source source, HeaderHints hints)
    {
        var lines = new Lookahead<Line>(source.Lines());
        var above = new List<Candidate>();
        var titles = 0;
        for (; lines.Has(0); lines.Take())
        {
            var text = lines[0].Text.Trim();
            if (BracketRows.StartsIn(text))
                return (Titles(above), null, lines[0].Number);
            if (lines[0].Whole.AsSpan().IsWhiteSpace())
                continue;

            var isComment = lines[0].IsComment;
            if (!isComment && above.LastOrDefault(line => !line.IsComment)?.AddUnits(lines[0].Text) == true)
                continue;
            var line = new Candidate(isComment ? CommentStart().Replace(text, "") : lines[0].Text, isComment, hints);
            if (!isComment && IsData(lines[0].Text, line, above, hints) && !IsTitleWithNumbers(lines, above, hints))
            {
                var table = Begin(source, lines, above, titles, hints);
                return (Titles(above), table with { Titles = Titles(above), IsDelimited = true }, lines[0].Number);
            }

            if (WrappedColumns().IsMatch(text))
                throw new RecordingException(
                    $"At line {lines[0].Number}, MATLAB has wrapped a matrix's columns: save it with writematrix."
                );
            if (!isComment && text.AsSpan().Trim(",;\t\"").IsEmpty)
                continue;

            if (!isComment && ++titles > MaxLines)
                throw new RecordingException(
                    $"The input is no pose file: its first {MaxLines} lines hold no row of numbers."
                );
            above.Add(line);
            if (above.Count > MaxCandidates)
                above.Remove(above.Find(candidate => candidate.Known is null) ?? above[0]);
        }

        throw new RecordingException(
            above.Count == 0
                ? "The input is empty."
                : "The input holds no samples: it has no row of numbers, and no values under known names."
        );
    }

    private static string[] Titles(List<Candidate> above) =>
        [.. above.Where(line => !line.IsComment).Select(line => line.Text)];

    /// <summary>"Run 3, 2026, 12" above a header, or the column numbers that pandas writes for want of names.</summary>
    private static bool IsTitleWithNumbers(Lookahead<Line> lines, List<Candidate> above, HeaderHints hints)
    {
        var text = TableRows.WithoutTrimmings(lines[0].Text, hints);
        var cells = Separator.Trim(Separator.Best(text).Split(text));
        if (cells.Length > 4 && cells.Index().All(cell => cell.Item == $"{cell.Index}"))
            return true;
        return !cells.All(Numbers.IsNumber)
            && above.All(line => line.Known is null)
            && lines
                .Peek(5)
                .Skip(1)
                .TakeWhile(line => Separator.AllNumbers(line.Text) is null)
                .Any(line => !line.IsCut && new Candidate(line.Text, isComment: false, hints).Known is not null);
    }

    private static bool IsData(string text, Candidate line, List<Candidate> above, HeaderHints hints)
    {
        // Under a known header, a row that is short or has no numbers is still a sample: one that will be rejected.
        var before = above.LastOrDefault(candidate => !candidate.IsComment);
        if (
            line.Known is null
            && above.FindLast(candidate => candidate.Known is not null) is { Known: { } known } header
            && known.Separator.Split(text) is var under
            && (
                under.Any(Numbers.IsNumber)
                || text.Contains('"')
                || (header == before && under.Length == known.Names.Length)
            )
        )
        {
            return true;
        }

        text = TableRows.WithoutTrimmings(text, hints);
        var separator = Separator.Best(text);
        var cells = Separator.Trim(
            separator.Split(text) is { Length: > 1 } split ? split : Separator.Spaces.Split(text)
        );
        var numbers = cells.Count(cell => Numbers.IsNumber(cell) || Numbers.IsMissing(cell));
        return 2 * numbers > cells.Length
            || (cells is [var time, ..] && Numbers.IsNumber(time))
            || (
                numbers >= 3
                && before is not null
                && Separator.Trim(separator.Split(before.Text)).Length == cells.Length
            );
    }

    private static Table Begin(
        Source source,
        Lookahead<Line> lines,
        List<Candidate> above,
        int titles,
        HeaderHints hints
    )
    {
        var data = TableRows.WithoutTrimmings(lines[0].Text, hints);
        var best = Separator.Best(data);
        Separator? Fitting(string[] names, Separator own) =>
            new[] { own, best }.FirstOrDefault(separator =>
                Width(separator.Split(data)) == Width(names) || separator.Split(data).Length == names.Length
            );

        // A comment that names a rotation may be prose, so it has to fit the data. A header need not: the row may be
        // short.
        var found = (
            from candidate in above.AsEnumerable().Reverse()
            where candidate.Known is not null
            let fitting = Fitting(candidate.Known!.Names, candidate.Known.Separator)
            where
                fitting is not null
                || (candidate == above[^1] && (!candidate.IsComment || LaterRowFits(candidate.Known!)))
            select (candidate, Heading: candidate.Known! with { Separator = fitting ?? candidate.Known!.Separator })
        ).FirstOrDefault();
        if (
            found.Heading is null
            && above is [.., { IsComment: false } last]
            && last.Names(best) is { Length: > 2 } names
            && Fitting(names, best) is not null
        )
            found = (last, new(names, best));

        var skipped = titles - (found.candidate is { IsComment: false } ? 1 : 0);
        var syntax =
            $"separated by {(found.Heading?.Separator ?? best).Name}"
            + (skipped > 0 ? $", below {skipped} line(s) of text" : "");
        var (cut, header) = (found.Heading?.Separator ?? best, found.Heading?.Names);
        return new(source, TableRows.From(source, lines[0].Number, cut, header, hints), header, syntax)
        {
            Groups = header is not null && above is [.., { IsComment: false } upper, _] ? upper.Names(cut) : null,
            Caption = above is [.., var caption] ? caption.AsCaption(best, Width(best.Split(data))) : null,
        };

        bool LaterRowFits(Heading heading) =>
            lines.Peek(32).Any(line => heading.Separator.Split(line.Text).Length == heading.Names.Length)
            || data.AsSpan().Count('"') % 2 == 1;
    }

    private static int Width(string[] cells) => cells.AsSpan().TrimEnd("").Length;

    /// <summary>The comment's mark, and a lead-in such as "Format:".</summary>
    [GeneratedRegex(@"^(#+|%+|//)\s*([A-Za-z ]{1,30}:\s)?")]
    private static partial Regex CommentStart();

    [GeneratedRegex(@"^Columns \d+ through \d+$")]
    private static partial Regex WrappedColumns();

    private sealed record Heading(string[] Names, Separator Separator);

    /// <summary>A line above the data, which may be its header.</summary>
    private sealed class Candidate(string text, bool isComment, HeaderHints hints)
    {
        private string[]? _withUnits;

        public string Text => text;

        public bool IsComment => isComment;

        /// <summary>Its names, if they include a rotation's or those that the user asked for.</summary>
        public Heading? Known { get; private set; } =
            (
                from separator in Separator.Plain
                let names = FieldName.Split(text, separator)
                where
                    names.Length is > 2 and <= Record.MaxCells && !names.Any(Numbers.IsNumber) && hints.AreHeader(names)
                select new Heading(names, separator)
            ).FirstOrDefault();

        /// <summary>Its cells, with their units if a line of those came after it.</summary>
        public string[] Names(Separator separator) => _withUnits ?? separator.Split(text);

        /// <summary>Its words, if they may be names: one for each cell or, between marks, at least for most.</summary>
        public string[]? AsCaption(Separator separator, int width) =>
            FieldName.Split(text, separator) is var words
            && !words.Any(Numbers.IsNumber)
            && (isComment || separator.Merges ? Width(words) == width : Width(words) > Math.Max(2, width / 2))
                ? words
                : null;

        /// <summary>Takes in a second header line that holds nothing but units.</summary>
        public bool AddUnits(string line)
        {
            var (names, units) = (
                from separator in Known is null ? Separator.Plain : [Known.Separator]
                let pair = (Names: Known?.Names ?? separator.Split(text), Units: separator.Split(line))
                where pair.Names.Length > 2 && pair.Units.Length == pair.Names.Length
                select pair
            ).FirstOrDefault();
            if (units is null || units.All(unit => unit == "") || !units.All(FieldName.IsUnit))
                return false;
            _withUnits = [.. names.Zip(units, (name, unit) => $"{name} [{unit.Trim('[', ']', '(', ')')}]")];
            Known = Known is null ? null : Known with { Names = _withUnits };
            return true;
        }
    }
}
