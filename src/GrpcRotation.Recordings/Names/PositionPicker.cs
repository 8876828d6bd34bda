namespace GrpcRotation.Recordings.Names;

/// <summary>Finds the position that goes with a rotation, among those that a header names.</summary>
/// <param name="text">The header's names.</param>
/// <param name="names">The same, parsed.</param>
/// <param name="rotations">All that it names.</param>
internal sealed class PositionPicker(string[] text, ColumnName[] names, NamedRotation[] rotations)
{
    private readonly HashSet<int> _rotationColumns = [.. rotations.SelectMany(rotation => rotation.Columns)];
    private readonly ColumnSets _sets = new(names);

    /// <param name="rotation">Its columns.</param>
    /// <param name="takesAnyKin">
    /// Whether any position that is named like it may be taken. For other files, format version 1 has no such columns.
    /// </param>
    /// <param name="isOneOfSeveral">Whether other positions may belong to other rotations.</param>
    public int[]? Of(int[] rotation, bool takesAnyKin, bool isOneOfSeveral) =>
        isOneOfSeveral ? OfOneAmongSeveral(rotation) : OfOnlyOne(rotation, takesAnyKin);

    public string[] WordsOf(int[] columns) => ColumnName.SharedWords(columns.Select(i => text[i]));

    private int[]? OfOnlyOne(int[] rotation, bool takesAnyKin)
    {
        if (takesAnyKin)
            return BestKin(rotation) ?? Usual(rotation) ?? SharingStem(rotation);
        if (Usual(rotation) is not { } usual)
            return Kin(rotation).Find(set => set.Role == "t").Columns ?? SharingStem(rotation);

        // The rotation's own position comes before any other: ee_x for ee_qx, whatever base_pos_x is.
        var saysWhoseItIs = !Owner.Of(WordsOf(rotation))[0].IsUnnamed;
        return saysWhoseItIs ? BestKin(rotation) ?? usual : usual;
    }

    private int[]? OfOneAmongSeveral(int[] rotation)
    {
        // Names such as gqx have no word to go by, so only their stem tells them from the other rotations.
        if (WordsOf(rotation) is [] && SharingStem(rotation) is { } byStem)
            return byStem;
        if (BestKin(rotation) is { } kin)
            return kin;
        return Usual(rotation) is { } usual && !BelongsToAnother(usual) ? usual : SharingStem(rotation);
    }

    /// <summary>Of those that are named like the rotation, the usual one or else the first.</summary>
    private int[]? BestKin(int[] rotation)
    {
        var (kin, usual) = (Kin(rotation).ConvertAll(set => set.Columns), Usual(rotation));
        return kin.Find(columns => columns[0] == usual?[0]) ?? kin.FirstOrDefault();
    }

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
        && !PositionNames.IsOtherVector(text[position[0]])
        && !IsTorque(position);

    /// <summary>Beside a force fx, tx is a torque if it follows that directly, or if there is a plain x too.</summary>
    private bool IsTorque(int[] columns) =>
        names[columns[0]].Key is [.. var owner, 't', 'x']
        && _sets.PlaceOf(owner + "fz") is { } force
        && (force + 1 == columns[0] || _sets.Has(owner + "x"));

    private bool BelongsToAnother(int[] position) =>
        rotations.Any(other => PositionNames.IsKin(names[position[0]], WordsOf(other.Columns)));
}
