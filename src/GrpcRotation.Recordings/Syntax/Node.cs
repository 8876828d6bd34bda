using GrpcRotation.Recordings.Diagnostics;

namespace GrpcRotation.Recordings.Syntax;

/// <summary>One step through JSON or YAML. Each map or list is followed by its members, and then by an end.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Line">Where it is.</param>
/// <param name="Key">Its name, if it is a member of a map.</param>
/// <param name="Text">A value as written, or what is wrong.</param>
/// <param name="Anchor">The name that YAML's aliases know it by.</param>
internal readonly record struct Node(
    NodeKind Kind,
    long Line,
    string? Key = null,
    string Text = "",
    string? Anchor = null
)
{
    public const int MaxDepth = 32;

    /// <summary>The text of a fault that spoils nothing: another program's words between the lines.</summary>
    public const string Aside = "lines of text";

    private const int MaxKeyLength = 100;

    public string? Key { get; init; } = Key?.Length > MaxKeyLength ? Key[..MaxKeyLength] : Key;

    /// <summary>For an end in an outline: how many members there were, with those that it leaves out.</summary>
    public int Count { get; init; }

    /// <summary>By how much it changes the depth.</summary>
    public int Step =>
        Kind switch
        {
            NodeKind.Map or NodeKind.List => 1,
            NodeKind.End => -1,
            _ => 0,
        };

    public static RecordingException TooDeep(long line) =>
        new($"Line {line} nests deeper than the limit of {MaxDepth}.");
}

internal enum NodeKind
{
    Value,
    Map,
    List,
    End,

    /// <summary>YAML's reference to an anchor, until it is replaced by what that stands for.</summary>
    Alias,

    /// <summary>Text that breaks the syntax. It spoils whatever holds it, and no more.</summary>
    Fault,
}
