using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Syntax;

/// <summary>A line of YAML, with as much of its syntax as it takes to see where a member starts and ends.</summary>
/// <param name="Line">As it was read.</param>
/// <param name="Indent">The column at which its text starts.</param>
/// <param name="Text">Without the indentation.</param>
internal sealed partial record YamlLine(Line Line, int Indent, string Text)
{
    public long Number => Line.Number;

    /// <summary>Whether it starts or ends a document.</summary>
    public bool IsSeparator => Indent == 0 && Text is "---" or "...";

    /// <summary>Whether it is empty or a comment, unless it is inside a text.</summary>
    public bool IsBlank => Text is "" or ['#', ..];

    public bool IsItem => Text is "-" or ['-', ' ' or '\t', ..];

    /// <summary>Whether it starts a member of a list or a map.</summary>
    public bool IsMember => IsItem || IsExplicitKey || KeyMatch.Success;

    /// <summary>Whether it is a key whose colon starts a later line.</summary>
    public bool IsExplicitKey => Text is ['?', ' ', ..];

    public string? Key => IsItem || !KeyMatch.Success ? null : Unquoted(KeyMatch.Groups["key"].Value.TrimEnd());

    public string? Anchor =>
        Properties().Match(AfterKey).Groups["anchor"] is { Success: true } name ? name.Value : null;

    /// <summary>What follows its dash or key and any anchor or tag, as a line of its own.</summary>
    public YamlLine Value
    {
        get
        {
            var rest = AfterKey is ['&' or '!', ..] ? AfterKey[Properties().Match(AfterKey).Length..] : AfterKey;
            return new(Line, Indent + Text.Length - rest.Length, rest);
        }
    }

    public bool HasNumbers => Numbers.CountIn(Text) > 0;

    public bool OpensBracket => Text is ['[' or '{', ..];

    /// <summary>Whether it closes as many brackets as it opens. Those in quotes or a comment may mislead.</summary>
    public bool IsBalanced => Text.AsSpan().CountAny("[{") == Text.AsSpan().CountAny("]}");

    /// <summary>
    /// Whether it starts a quoted text or a block of text, whose further lines may look like anything.
    /// </summary>
    public bool OpensText => Text is ['|' or '>', ..] || (Text is ['"' or '\'', ..] && Scalar is ['"' or '\'', ..]);

    /// <summary>Its text as one value, without quotes or a comment.</summary>
    public string Scalar => Unquoted(ScalarAndComment().Match(Text).Groups["text"].Value.Trim());

    private Match KeyMatch => field ??= Text.Contains(':') ? KeyAndColon().Match(Text) : Match.Empty;

    private string AfterKey => field ??= Text[(IsItem ? 1 : KeyMatch.Length)..].TrimStart();

    public static YamlLine Of(Line line)
    {
        var text = line.Text.TrimStart();
        return new(line, line.Text.Length - text.Length, line.IsCut ? text : text.TrimEnd());
    }

    /// <summary>The lines of an input, without directives and other programs' comments.</summary>
    public static IEnumerable<YamlLine> AllOf(IEnumerable<Line> text)
    {
        foreach (var line in text.Select(Of))
        {
            if (line is { Indent: 0, Text: ['-', '-', '-', ' ', .. var rest] })
            {
                yield return new(line.Line, 0, "---");
                if (new YamlLine(line.Line, 0, rest.TrimStart()) is { Value.OpensBracket: true, IsMember: false } start)
                    yield return start;
            }
            else if (line.Indent == 0 ? !line.Line.IsComment : !IsLossNotice(line.Text))
            {
                yield return line;
            }
        }
    }

    private static string Unquoted(string text) =>
        text is [var quote and ('"' or '\''), .. var inner, var last] && last == quote ? inner : text;

    /// <summary>The figures under the notice that ros2 topic echo prints between messages.</summary>
    private static bool IsLossNotice(string text) => text.StartsWith("total count") && LossNotice().IsMatch(text);

    /// <summary>OpenCV leaves out the space before a bracket.</summary>
    [GeneratedRegex(
        """^(?<key>"[^"]{0,200}"|'[^']{0,200}'|[^\s\[\]{}"'#&*!|>,][^:#\[{]{0,200}(?::[^\s:#\[{]{1,200}){0,4}?)"""
            + @"\s*:(?:\s+|$|(?=\[))"
    )]
    private static partial Regex KeyAndColon();

    [GeneratedRegex(@"^(?:(?:&(?<anchor>\S+)|!\S*)(?:\s+|$))*")]
    private static partial Regex Properties();

    [GeneratedRegex(@"^(?:(?<text>""[^""]*""|'[^']*')\s*(?:#.*)?$|(?<text>.*?)(?:(?:^|\s)#|$))")]
    private static partial Regex ScalarAndComment();

    [GeneratedRegex(@"^total count( change)?: ?\d+(---)?$")]
    private static partial Regex LossNotice();
}
