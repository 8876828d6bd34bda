namespace GrpcRotation.Recordings.Diagnostics;

/// <summary>Makes text from a file or a server safe to show: it can neither steer a terminal nor fake a line.</summary>
internal static class Printable
{
    public static string Line(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(c => char.IsControl(c) ? '?' : c)) : text;

    public static string Excerpt(string text) => $"'{Line(text.Length > 40 ? text[..40] + "..." : text)}'";
}
