using GrpcRotation.Internal.Text;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Prints;

/// <summary>The first lines of an input, as far as one sample's text may go.</summary>
/// <param name="Lines">With the empty ones and comments.</param>
/// <param name="IsWhole">Whether they are all that the input has.</param>
internal sealed record InputTop(List<Line> Lines, bool IsWhole)
{
    public List<Line> Content { get; } = Lines.FindAll(line => line.HasContent);

    public bool IsOneLine => IsWhole && Content is [_];

    public bool IsJson => Content[0].Text.Contains("\":");

    /// <summary>Whether its first line opens a document, whose lines may each be one member of a sample.</summary>
    public bool StartsWithKey => Content[0].Text.TrimEnd() is [.., ':' or '{' or '['];

    /// <summary>Whether it is rows of numbers under a header.</summary>
    public bool IsTable
    {
        get
        {
            if (Content is not [_, .., var last] || !IsPlain(last))
                return false;
            var firstRow = Content.Find(IsPlain)!.Number;
            var header = Lines.FindLast(line => line.Number < firstRow && line.Text.Trim() != "");
            return header is not null
                && !IsLabel(header)
                && header.Text.Split(" ,;\t".ToCharArray(), StringSplitOptions.RemoveEmptyEntries).Length > 2;
        }
    }

    /// <summary>Null if the input is no text, or has none.</summary>
    public static InputTop? Of(Source source)
    {
        var (length, hasContent, isWhole) = (0, false, false);
        try
        {
            var lines = source.First(Lines(), _ => true, out var areAll);
            return new InputTop(lines, isWhole && areAll) is { Content: not [] } top ? top : null;
        }
        catch (RecordingException)
        {
            return null;
        }

        IEnumerable<Line> Lines()
        {
            foreach (var line in source.Lines())
            {
                if ((length += line.Text.Length + 1) <= SampleText.MaxLength + 1)
                {
                    hasContent |= line.HasContent;
                    yield return line;
                    continue;
                }

                // A long list on one line still has its heading at the start.
                var start = line.Text[..Math.Min(line.Text.Length, SampleText.MaxLength)];
                if (!hasContent && start.Contains('[') && start.LastIndexOfAny([',', ' ']) is > 0 and var end)
                    yield return new(line.Number, start[..end]);
                yield break;
            }

            isWhole = true;
        }
    }

    /// <summary>Whether a line is numbers and nothing else.</summary>
    public static bool IsPlain(Line line) => line.Text.AsSpan().Trim(Numbers.PlainCharacters).IsEmpty;

    public static bool HasNumbers(Line line) =>
        line.Text.AsSpan().ContainsAnyInRange('0', '9') || Numbers.CountIn(line.Text) > 0;

    /// <summary>The lines of one sample, with the label that MATLAB prints above its values.</summary>
    /// <param name="start">The line of its first value.</param>
    /// <param name="next">That of the next sample's.</param>
    public List<Line> Between(long start, long next)
    {
        long WithLabel(long first) =>
            Content.FindLast(line => line.Number < first) is { } above && IsLabel(above) ? above.Number : first;
        var (from, to) = (WithLabel(start), WithLabel(next));
        return Content.FindAll(line => line.Number >= from && line.Number < to);
    }

    /// <summary>What the lines before one say of their first list, or of no values in particular.</summary>
    public Meaning SaidBefore(long line)
    {
        try
        {
            var print = Scanner.Scan(
                string.Join('\n', Lines.TakeWhile(one => one.Number < line).Select(one => one.Text))
            );
            var list = ValueList
                .In(print)
                .Find(one => one is { Fields.Count: > 2, Meaning.Role: Role.None or Role.Rotation });
            var hasOwnUnit = print.Fields.Exists(one => Units.IsAngle(one.Unit ?? ""));
            return hasOwnUnit ? Meaning.None : (list?.Meaning ?? Meaning.None).Within(print.Loose).Within(print.Hints);
        }
        catch (TextRefusal)
        {
            return Meaning.None;
        }
    }

    private static bool IsLabel(Line line) => line.Text.TrimEnd() is [.., ':' or '='];
}
