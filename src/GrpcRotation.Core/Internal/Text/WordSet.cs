namespace GrpcRotation.Internal.Text;

/// <summary>Words to look for, in any case.</summary>
/// <param name="words">Between spaces.</param>
internal sealed class WordSet(string words)
{
    private readonly HashSet<string> _words = new(words.Split(' '), StringComparer.OrdinalIgnoreCase);

    public bool Has(string word) => _words.Contains(word);
}
