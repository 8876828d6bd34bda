namespace GrpcRotation.Recordings.Trees;

/// <summary>Where in a tree some items are.</summary>
/// <param name="Path">From the list of the input's documents down.</param>
/// <param name="IsRepeated">Whether the path leads to many items.</param>
/// <param name="IsInList">Whether they are items of a list, or parts of such items.</param>
internal sealed record Site(Step[] Path, bool IsRepeated, bool IsInList = false)
{
    public Site Under(string key) => this with { Path = [.. Path, new(key)] };

    public Site Each(Step any) => new([.. Path, any], IsRepeated: true);
}
