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
        var outline = new OutlineReader(source, options).Read(archive.Outline());
        var mayHideSamples = outline.Collections is [] || (!outline.IsSure && options.Given.Series is null);
        if (archive.Pickled is [var name, ..] && mayHideSamples)
            throw new RecordingException($"The NumPy archive's {Printable.Excerpt(name)} {NpyArray.HoldsObjects}.");
        return outline.Collections is []
            ? throw new RecordingException("The NumPy archive holds no samples.")
            : PendingTable.Of(
                outline,
                options,
                one => new(source, archive.Nodes(ArraysOf(one)), "NumPy") { Place = "row" }
            );
    }

    private static string[] ArraysOf(Collection collection) =>
        collection.Parallel?.Keys ?? (collection.Path is [_, { Key: { } key }, ..] ? [key] : []);
}
