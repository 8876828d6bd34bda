using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Trees;

namespace GrpcRotation.Recordings.Detection;

/// <summary>The tables of NumPy's binary files.</summary>
internal static class NumPyTables
{
    /// <summary>
    /// A stack of matrices has one in each record, unless the user says that their rows are the samples.
    /// </summary>
    public static Table OfArray(Source source, ReadingOptions options)
    {
        var array = new NpyArray(source);
        var axes =
            array.Names is not null || array.Shape is [] ? 0
            : array.Shape is [.., 3 or 4 or 6 or 7, 1] ? 2
            : array.Shape is [.., 3, 3 or 4] or [.., 4, 4]
            && (options.From is { } given ? given.ValueCount >= 9 : array.Shape.Length > 2)
                ? 2
            : 1;
        return new(source, array.Records(axes), array.Names, $"of shape ({string.Join(", ", array.Shape)})")
        {
            Kind = "a NumPy array",
            Place = "row",
            IsFreeForm = true,
        };
    }

    public static PendingTable[] OfArchive(Source source, ReadingOptions options)
    {
        var archive = source.Once(NpzArchive.Of);
        var outline = ColumnLists.OrUnnamed(new OutlineReader(source, options).Read(archive.Outline()));
        var mayHideSamples = outline.Collections is [] || (!outline.IsSure && options.Given.Series is null);
        if (archive.Pickled is [var name, ..] && mayHideSamples)
            throw new RecordingException($"The NumPy archive's {Printable.Excerpt(name)} {NpyArray.HoldsObjects}.");
        return outline.Collections is []
            ? throw new RecordingException("The NumPy archive holds no samples.")
            : PendingTable.Of(outline, options, one => TreeOf(one, source, archive));
    }

    private static Tree TreeOf(Collection collection, Source source, NpzArchive archive)
    {
        var isWholeArchive = collection.Path is [_];
        var nodes = isWholeArchive ? archive.SmallArrays() : archive.Nodes(ArraysOf(collection));
        List<string> large = isWholeArchive ? [.. archive.LargeArrays] : [];
        return new(source, nodes, "NumPy")
        {
            Place = "row",
            Notes = large is [] ? [] : [new($"left out, as whole arrays: {FieldList.Of(large)}")],
        };
    }

    private static string[] ArraysOf(Collection collection) =>
        collection.Parallel?.Keys ?? (collection.Path is [_, { Key: { } key }, ..] ? [key] : []);
}
