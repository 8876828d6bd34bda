using GrpcRotation.Internal;

namespace GrpcRotation;

/// <summary>A vendor's or library's name for a format.</summary>
/// <param name="Name">The name, such as <c>kuka</c>.</param>
/// <param name="Format">The format that it stands for.</param>
/// <param name="Description">Whose it is, and what they call the values.</param>
public sealed record FormatPreset(string Name, RotationFormat Format, string Description)
{
    /// <summary>The vendor or library, such as <c>KUKA</c>; empty if the name is nobody's.</summary>
    public string Owner => PresetTable.Find(Name)?.Owner ?? "";

    /// <summary>What the owner calls the rotation's values, such as A, B and C; empty if they have no names.</summary>
    public IReadOnlyList<string> ValueNames => PresetTable.Find(Name)?.ValueNames ?? [];
}
