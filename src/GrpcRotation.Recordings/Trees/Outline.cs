namespace GrpcRotation.Recordings.Trees;

/// <summary>The start of each list and map of a tree, and where that shows samples.</summary>
/// <param name="Documents">The first ones, with only the first items of long lists.</param>
/// <param name="Collections">The samples in those.</param>
/// <param name="IsSure">Whether names and values both show them to be rotations.</param>
internal sealed record Outline(List<Item> Documents, Collection[] Collections, bool IsSure);
