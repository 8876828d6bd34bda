namespace GrpcRotation.Recordings.Syntax;

/// <summary>All that a syntax knows of what its records are for. The words are its caller's.</summary>
internal sealed record HeaderHints
{
    /// <summary>Whether names include those of a sample, wherever they stand.</summary>
    public Func<string[], bool> AreKnown { get; init; } = _ => false;

    /// <summary>Whether they do so well enough to tell a header from a title. That takes less.</summary>
    public Func<string[], bool> AreHeader { get; init; } = _ => false;

    /// <summary>Whether one name may be among them.</summary>
    public Func<string, bool> MayBelong { get; init; } = _ => false;

    /// <summary>Whether a row of empty cells under these names is a sample, and not a spreadsheet's gap.</summary>
    public Func<string[], bool> KeepsEmptyRows { get; init; } = _ => false;

    /// <summary>Whether a label sets the numbers after it apart from the rows around, and so must stay.</summary>
    public Func<string, bool> KeepsLabel { get; init; } = _ => false;

    /// <summary>Whether columns are picked by number, so that empty ones must keep their places.</summary>
    public bool CountsColumns { get; init; }
}
