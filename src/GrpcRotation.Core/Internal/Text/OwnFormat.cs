namespace GrpcRotation.Internal.Text;

/// <summary>The format that a text gives itself: by an idiom, by its names, or by being a matrix.</summary>
internal static class OwnFormat
{
    /// <summary>Null if the text leaves it open.</summary>
    public static RotationFormat? Of(Print print, List<ValueList> allLists)
    {
        var named = NamedValue.In(print).FindAll(value => value.Role != Role.Other);
        var lists = allLists.FindAll(list => list.Meaning.Role is Role.None or Role.Rotation);
        List<Meaning> meanings = [.. lists.Select(list => list.Meaning), .. named.Select(value => value.Meaning)];
        var listed = lists.SelectMany(list => list.Meaning.Order?.Split(' ') ?? []).Select(Words.OfName);
        List<Component> names = [.. named.Select(value => value.Component), .. listed];
        var isVector = meanings.Exists(meaning => meaning.Kind == FormatKind.RotationVector);
        return meanings.Find(meaning => meaning.Format is not null)?.Format
            ?? Quaternion(names.ConvertAll(name => name.Key))
            ?? Matrix(lists, names.Count(name => name.IsEntry))
            ?? (isVector ? RotationFormat.RotationVector : null);
    }

    private static RotationFormat? Quaternion(List<string> keys)
    {
        // FANUC's W is no quaternion's.
        if (!keys.Contains("w") || (keys.Contains("p") && keys.Contains("r")))
            return null;
        return keys.IndexOf("w") > keys.LastIndexOf("z")
            ? RotationFormat.QuaternionXyzw
            : RotationFormat.QuaternionWxyz;
    }

    private static RotationFormat? Matrix(List<ValueList> lists, int namedEntries)
    {
        var list = lists.Find(one => FormatCatalog.MatrixOf(one.Fields.Count) is not null);
        var byRows = FormatCatalog.MatrixOf(list?.Fields.Count ?? namedEntries);
        var isByColumns = list?.Meaning.IsColumnMajor == true;
        return isByColumns && RotationFormat.TryParse($"{byRows}-column-major", out var byColumns) ? byColumns : byRows;
    }
}
