using GrpcRotation.Recordings.Diagnostics;

namespace GrpcRotation.Recordings.Trees;

/// <summary>The items at one path of JSON or YAML, each of which is to be a record.</summary>
/// <param name="Path">From the list of the input's documents down.</param>
/// <param name="Found">Those of the first items that hold a sample.</param>
internal sealed record Collection(Step[] Path, List<Item> Found)
{
    /// <summary>The paths, inside each item, of other collections.</summary>
    public string[] Inner { get; init; } = [];

    /// <summary>The keys, beside its items' own, that hold other collections.</summary>
    public string[] Beside { get; init; } = [];

    /// <summary>Whether it is a lone item, or a few, beside those.</summary>
    public bool IsSecondary { get; init; }

    /// <summary>The lists that its items are joined from, if they are.</summary>
    public ParallelLists? Parallel { get; init; }

    /// <summary>On what might have been part of its items, and is not.</summary>
    public Remark[] Notes { get; init; } = [];

    /// <summary>Whether its items are lists of numbers, which have no names.</summary>
    public bool IsBare => !Found[0].IsObject;

    public bool IsKeyed => Path[^1] == Step.AnyKey;

    public string Name => string.Join('.', Path.Select(step => step.Key).OfType<string>());
}
