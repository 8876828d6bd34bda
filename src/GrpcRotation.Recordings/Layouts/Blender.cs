using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Prints;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>The prints of Blender's mathutils, whose types give their convention.</summary>
internal sealed partial class Blender() : TextLayout("blender", "Blender's prints")
{
    [GeneratedRegex(@"\bQuaternion\(\(|<Euler \(|\bEuler\(\(")]
    public override partial Regex Mark { get; }

    public override IEnumerable<Series> Find(Source source, ReadingOptions options) =>
        Printouts.Read(source, source.Lines(), options.Hints) is { } table
            ? NamedFields.Of(table with { Kind = Summary, Syntax = null }, options)
            : [];
}
