using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Cli.Output;

/// <summary>Puts the reader's choices, remarks and refusals in the tool's words: as flags.</summary>
internal static class Advice
{
    public const string Match =
        "If you do not know, 'grpc-rotation match' finds it from a second view of the same poses.";

    private const int MaxFields = 40;

    public static string Flags(Choice choice) => string.Join(' ', Arguments(choice).Select(Quoted));

    public static IEnumerable<string> Arguments(Choice choice) =>
        from flag in new[]
        {
            (Name: "--layout", Value: choice.Layout),
            (Name: "--select", Value: choice.Series),
            (Name: "--from", Value: choice.Format),
            (Name: "--columns", Value: choice.Columns),
            (Name: "--time", Value: choice.Time),
            (Name: "--time-unit", Value: choice.TimeUnit),
            (Name: "--name", Value: choice.Name),
        }
        where flag.Value is not null
        from word in new[] { flag.Name, flag.Value }
        select word;

    /// <summary>A word as a POSIX shell takes it, whatever a file put in it.</summary>
    public static string Quoted(string word) =>
        word != "" && word.All(c => char.IsAsciiLetterOrDigit(c) || "-_.,:/@+%".Contains(c))
            ? word
            : $"'{Printable.Line(word).Replace("'", "'\\''")}'";

    public static string Of(Remark remark) =>
        $"{(remark.IsWarning ? "Warning" : "Note")}: {remark.Text}"
        + (remark.Remedy is null ? "" : $". To change that, use {Flags(remark.Remedy)}");

    public static string Of(RecordingException refusal)
    {
        var isFormatOpen = refusal.Choices.Any(choice => (choice.Format ?? choice.Layout) is not null)
            ? refusal.Choices.Count > 1 || refusal.Otherwise is not null
            : refusal is { Choices: [], Fields: not [] };
        return WaysOut(refusal) + (isFormatOpen ? $" {Match}" : "");
    }

    public static string WaysOut(RecordingException refusal)
    {
        string[] choices =
        [
            .. refusal.Choices.Select(choice => Flags(choice) + (choice.Meaning is null ? "" : $" ({choice.Meaning})")),
        ];
        if (choices is [var only] && refusal.Otherwise is null)
            return $"{refusal.Message} This fits: {only}.";
        if (choices is not [])
            return $"{refusal.Message} Say which: {string.Join(" or ", choices)}"
                + $"{(refusal.Otherwise is null ? "" : $", or {refusal.Otherwise}")}.";
        if (refusal.Fields is [])
            return refusal.Message;

        var fields = refusal.Fields.Where(field => field.Name != "").ToArray();
        var shown = fields
            .Take(MaxFields)
            .Select(field =>
                $"{field.Number}{(field.Name is null ? "" : $" {Printable.Excerpt(field.Name)}")} = {Value(field)}"
            );
        return $"{refusal.Message} The fields and their first values are: {string.Join(", ", shown)}"
            + (fields.Length > MaxFields ? ", and more that 'grpc-rotation inspect' shows" : "")
            + ". Say which hold the rotation with --columns LIST, and what it is with --from FORMAT.";
    }

    public static string Value(Field field) =>
        Numbers.IsNumber(field.Value) && field.Value.Length < 40
            ? Printable.Line(field.Value)
            : Printable.Excerpt(field.Value);
}
