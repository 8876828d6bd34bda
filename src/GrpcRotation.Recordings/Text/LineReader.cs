using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Diagnostics;

namespace GrpcRotation.Recordings.Text;

/// <summary>
/// A line of the input, counted from 1. One that is too long comes in pieces, all but the last marked as cut.
/// </summary>
internal sealed record Line(long Number, string Text, bool IsCut = false)
{
    /// <summary>The text, for a syntax that takes a line at a time.</summary>
    public string Whole =>
        IsCut
            ? throw new RecordingException(
                $"Line {Number} is longer than the limit of {LineReader.MaxLineLength} characters."
            )
            : Text;

    public bool IsComment =>
        Text.AsSpan().TrimStart() is ['#' or '%', ..] or ['/', '/', ..] or ['`', '`', '`', ..]
        && !Numbers.IsMissing(Text.TrimStart().Split([',', ';', '\t', ' '], 2)[0]);

    /// <summary>Whether it is neither empty nor a comment.</summary>
    public bool HasContent => !string.IsNullOrWhiteSpace(Text) && !IsComment;
}

/// <summary>Reads lines in any encoding and with any ending, each as soon as it has arrived.</summary>
internal sealed partial class LineReader(Stream stream)
{
    public const int MaxLineLength = 1 << 20;

    private static readonly SearchValues<char> Endings = SearchValues.Create("\r\n\u0085\u2028\u2029");

    /// <summary>
    /// What word processors and other locales put in place of a minus or a space, and marks that mean nothing.
    /// </summary>
    private static readonly SearchValues<char> Disguised = SearchValues.Create(
        "\u2212\u2013\u00A0\u202F\u2009\u3000\uFEFF\u200B\u200E\u200F\u001A\f\e"
    );

    private readonly byte[] _bytes = new byte[16 << 10];
    private readonly char[] _chars = new char[(16 << 10) + 16];
    private Decoder? _decoder;

    public IEnumerable<Line> Lines()
    {
        var line = new StringBuilder();
        long number = 1;

        // CR CR LF is one line ending, but CR CR is two: what follows a run of CRs decides.
        var returns = 0;
        for (var length = Fill(); length >= 0; length = Fill())
        {
            for (var at = 0; at < length;)
            {
                if (returns > 0 && _chars[at] == '\r')
                {
                    (returns, at) = (returns + 1, at + 1);
                    continue;
                }

                if (returns > 0 && _chars[at] == '\n')
                {
                    (returns, at) = (0, at + 1);
                    continue;
                }

                for (; returns > 1; returns--)
                    yield return new(number++, "", IsCut: false);

                var run = _chars.AsSpan(at, length - at).IndexOfAny(Endings);
                var whole = line.Length == 0 && run >= 0 ? new string(_chars, at, run) : null;
                if (whole is null)
                    line.Append(_chars, at, run < 0 ? length - at : run);
                while (line.Length > MaxLineLength)
                {
                    yield return new(number, Plain(line.ToString(0, MaxLineLength)), IsCut: true);
                    line.Remove(0, MaxLineLength);
                }

                returns = run >= 0 && _chars[at + run] == '\r' ? 1 : 0;
                if (run < 0)
                    break;
                at += run + 1;
                yield return new(number++, Plain(whole ?? line.ToString()), IsCut: false);
                line.Clear();
            }
        }

        if (line.Length > 0)
            yield return new(number, Plain(line.ToString()), IsCut: false);
    }

    private static string Plain(string text) =>
        !text.AsSpan().ContainsAnyExceptInRange(' ', '~') || !text.AsSpan().ContainsAny(Disguised)
            ? text
            : string.Concat(
                from c in ColourCode().Replace(text, "")
                where c is not ('\uFEFF' or '\u200B' or '\u200E' or '\u200F' or '\u001A')
                select c is '\u2212' or '\u2013' ? '-'
                : Disguised.Contains(c) && c != '\e' ? ' '
                : c
            );

    /// <summary>What a log that was copied from a terminal keeps of its colours.</summary>
    [GeneratedRegex(@"\e\[[\d;]{0,20}m")]
    private static partial Regex ColourCode();

    /// <summary>Decodes what has arrived, and returns the number of characters, or −1 at the end.</summary>
    private int Fill()
    {
        var isFirst = _decoder is null;
        var count = stream.ReadAtLeast(_bytes, isFirst ? 4 : 1, throwOnEndOfStream: false);
        _decoder ??= TextDecoding.For(_bytes.AsSpan(0, count));
        var length = _decoder.GetChars(_bytes.AsSpan(0, count), _chars, flush: count == 0);
        if (isFirst)
            TextDecoding.RefuseBinary(_chars.AsSpan(0, length));
        return count == 0 && length == 0 ? -1 : length;
    }
}
