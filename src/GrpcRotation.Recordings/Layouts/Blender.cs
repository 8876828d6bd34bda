using System.Text.RegularExpressions;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>The prints of Blender's mathutils, whose types give their convention.</summary>
internal sealed partial class Blender() : TextLayout("blender", "Blender's prints")
{
    [GeneratedRegex(@"\bQuaternion\(\(|<Euler \(|\bEuler\(\(")]
    public override partial Regex Mark { get; }

    public override IEnumerable<Series> Find(Source source, ReadingOptions options) =>
        Printouts.Read(source, source.Lines(), Header.TermsFor(options)) is { } table
            ? NamedFields.Of(table with { Kind = Summary, Syntax = null }, options)
            : [];
}
