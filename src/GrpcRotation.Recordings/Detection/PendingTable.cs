using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Trees;

namespace GrpcRotation.Recordings.Detection;

/// <summary>A table that is opened only if it is needed, since that may take a pass over the input.</summary>
/// <param name="Name">Its path, in a file that may hold several.</param>
/// <param name="Table">Opens it.</param>
/// <param name="IsSecondary">Whether it is a lone pose beside a list of them.</param>
internal sealed record PendingTable(string Name, Lazy<Table> Table, bool IsSecondary = false)
{
    public static PendingTable[] Of(Table only) => [new("", new(only))];

    /// <summary>A table for each collection of an outline.</summary>
    public static PendingTable[] Of(Outline outline, ReadingOptions options, Func<Collection, Tree> treeOf)
    {
        return Array.ConvertAll(outline.Collections, one => new PendingTable(
            one.Name,
            new(() => Open(one)),
            one.IsSecondary
        ));

        Table Open(Collection collection)
        {
            var joined = new ParallelListFinder(outline, options.Given.Time).Joined(collection);
            return new TreeTable(treeOf(joined), joined, options.Hints).Open();
        }
    }
}
