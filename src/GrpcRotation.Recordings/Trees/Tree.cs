using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Syntax;

namespace GrpcRotation.Recordings.Trees;

/// <summary>An input of maps and lists: JSON, YAML or an archive of arrays.</summary>
/// <param name="Source">The input.</param>
/// <param name="Nodes">Each enumeration reads from its start.</param>
/// <param name="Syntax">Its syntax's name.</param>
internal sealed record Tree(Source Source, IEnumerable<Node> Nodes, string Syntax)
{
    /// <summary>Whether format version 1 has fixed the columns for its shallow lists, as it has for JSON's.</summary>
    public bool IsOfVersion1 { get; init; }

    /// <summary>Whether items get their message's header, as those of a ROS PoseArray need.</summary>
    public bool HasMessages { get; init; }

    /// <summary>On what the input holds beside these nodes.</summary>
    public Remark[] Notes { get; init; } = [];

    /// <summary>What a node's line counts.</summary>
    public string Place { get; init; } = "line";
}
