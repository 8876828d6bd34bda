using GrpcRotation.Recordings.Input;

namespace GrpcRotation.Recordings.Text;

internal static class SourceLines
{
    /// <summary>Each enumeration reads from the start of the input.</summary>
    public static IEnumerable<Line> Lines(this Source source) =>
        Enumerable.Repeat(source, 1).SelectMany(input => new LineReader(input.Bytes()).Lines());
}
