namespace GrpcRotation.Internal.Text;

/// <summary>One value's name, such as x for <c>qx</c>, and what else that says.</summary>
internal sealed record Component(string Key, Meaning Meaning)
{
    /// <summary>
    /// The parts of the name that say nothing, such as cam in <c>cam_x</c>. A sample's values share them.
    /// </summary>
    public string Stem { get; init; } = "";

    /// <summary>Whether it is a matrix's entry, by row and column.</summary>
    public bool IsEntry => Key is [>= '0' and <= '4', >= '0' and <= '4'];

    /// <summary>Whether some format has a value of this name.</summary>
    public bool IsKnown => IsEntry || Vocabulary.ComponentOf(Key) is not null;
}
