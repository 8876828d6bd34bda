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
        var words = WordsOf(rotation);
        var (usual, kin, sharingStem) = (Usual(rotation), Kin(rotation), SharingStem(rotation));

        // Names such as gqx have no word to go by, so only their stem tells them from the other rotations.
        if (isOneOfSeveral && words is [] && sharingStem is not null)
            return sharingStem;
        if (kin.Exists(set => set.Columns[0] == usual?[0]))
            return usual;

        // The rotation's own position comes before any other: ee_x for ee_qx, whatever base_pos_x is.
        var outranksUsual = usual is not null && !Owner.Of(words)[0].IsUnnamed;
        if (kin is [var own, ..] && (takesAnyKin || isOneOfSeveral || outranksUsual))
            return own.Columns;
        if (usual is not null && !(isOneOfSeveral && BelongsToAnother(usual)))
            return usual;
        return kin.Find(set => set.Role == "t").Columns ?? sharingStem;
    }

    public string[] WordsOf(int[] columns) => ColumnName.SharedWords(columns.Select(i => text[i]));

    /// <summary>Of those that are called positions, the one whose name starts most like the rotation's.</summary>
    private int[]? Usual(int[] rotation) =>
        PositionNames
            .In(names)
            .Where(set => MayGoWith(set.Columns, rotation))
            .OrderByDescending(set => set.Stem.AsSpan().CommonPrefixLength(names[rotation[0]].Key))
            .FirstOrDefault()
            .Columns;

    private List<(string Role, int[] Columns)> Kin(int[] rotation) =>
        [.. PositionNames.KindredTo(names, WordsOf(rotation)).Where(set => MayGoWith(set.Columns, rotation))];

    private int[]? SharingStem(int[] rotation) =>
        PositionNames.SharingStem(names, rotation).FirstOrDefault(columns => MayGoWith(columns, rotation));

    private bool MayGoWith(int[] position, int[] rotation) =>
        !position.Any(i => _rotationColumns.Contains(i) || rotation.Contains(i))
        && !PositionNames.IsOtherVector(text[position[0]]);

    private bool BelongsToAnother(int[] position) =>
        rotations.Any(other => PositionNames.IsKin(names[position[0]], WordsOf(other.Columns)));
}
