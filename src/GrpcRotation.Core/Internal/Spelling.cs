namespace GrpcRotation.Internal;

/// <summary>Finds what a mistyped name may have meant.</summary>
internal static class Spelling
{
    /// <summary>A shorter word is part of too many names to suggest any.</summary>
    private const int MinPartLength = 3;

    /// <summary>The names that are a few edits from a word, or that hold it or are held in it, nearest first.</summary>
    public static IEnumerable<string> Nearest(string word, IEnumerable<string> names) =>
        from name in names
        where word.Length <= 2 * name.Length + MinPartLength
        let edits = EditDistance(word, name)
        let overlaps = Holds(name, word) || Holds(word, name)
        where overlaps || edits <= Math.Max(word.Length / 3, 1)
        let isCutShort = name.StartsWith(word, StringComparison.Ordinal)
        orderby overlaps ? Math.Min(edits, 1) : edits, isCutShort descending, edits
        select name;

    private static bool Holds(string whole, string part) =>
        part.Length >= MinPartLength && whole.Contains(part, StringComparison.Ordinal);

    /// <summary>The Damerau-Levenshtein distance: letters to add, drop, change, or swap with a neighbour.</summary>
    private static int EditDistance(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                var changed = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(changed, Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }

        return edits[a.Length, b.Length];
    }
}
