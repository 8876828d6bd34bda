namespace GrpcRotation.Internal.Codecs;

/// <summary>The entries of a matrix that a format holds, and their order.</summary>
internal sealed record Grid(int Rows, int Columns, bool IsColumnMajor)
{
    /// <summary>A letter, the row and the column of each entry, such as m01.</summary>
    public string[] Names(char letter)
    {
        var names = new string[Rows * Columns];
        for (var i = 0; i < names.Length; i++)
            names[i] = IsColumnMajor ? $"{letter}{i % Rows}{i / Rows}" : $"{letter}{i / Columns}{i % Columns}";
        return names;
    }
}
