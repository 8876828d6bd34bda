namespace GrpcRotation.Recordings.Names;

/// <summary>Finds the position that goes with a rotation, among those that a header names.</summary>
/// <param name="text">The header's names.</param>
/// <param name="names">The same, parsed.</param>
/// <param name="rotations">All that it names.</param>
internal sealed class PositionPicker(string[] text, ColumnName[] names, NamedRotation[] rotations)
{
    private readonly HashSet<int> _rotationColumns = [.. rotations.SelectMany(rotation => rotation.Columns)];

    /// <param name="rotation">Its columns.</param>
    /// <param name="takesAnyKin">
    /// Whether any position that is named like it may be taken. For other files, format version 1 has no such columns.
    /// </param>
    /// <param name="isOneOfSeveral">Whether other positions may belong to other rotations.</param>
    public int[]? Of(int[] rotation, bool takesAnyKin, bool isOneOfSeveral)
    {
        bool IsFree(int[] columns) => !columns.Any(i => _rotationColumns.Contains(i) || rotation.Contains(i));
        var sharingStem = PositionNames.SharingStem(names, rotation).FirstOrDefault(IsFree);
        var hasOwnWords = WordsOf(rotation) is not [];
        if (isOneOfSeveral && !hasOwnWords && sharingStem is not null)
            return sharingStem;

        var kin = PositionNames.KindredTo(names, WordsOf(rotation)).Where(set => IsFree(set.Columns)).ToArray();
        var usual = PositionNames
            .In(names)
            .Where(set => IsFree(set.Columns))
            .OrderByDescending(set => set.Stem.AsSpan().CommonPrefixLength(names[rotation[0]].Key))
            .FirstOrDefault()
            .Columns;
        if ((takesAnyKin || isOneOfSeveral) && kin is [var firstKin, ..])
            return Array.Exists(kin, set => set.Columns[0] == usual?[0]) ? usual : firstKin.Columns;
        if (usual is not null && !(isOneOfSeveral && BelongsToAnother(usual)))
            return usual;
        return Array.Find(kin, set => set.Role == "t").Columns ?? sharingStem;
    }

    public string[] WordsOf(int[] columns) => ColumnName.SharedWords(columns.Select(i => text[i]));

    private bool BelongsToAnother(int[] position) =>
        rotations.Any(other => PositionNames.IsKin(names[position[0]], WordsOf(other.Columns)));
}
