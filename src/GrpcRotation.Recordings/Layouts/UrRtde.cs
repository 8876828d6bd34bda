using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Syntax;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>A log of Universal Robots' real-time data exchange.</summary>
internal sealed class UrRtde() : TableLayout("ur-rtde", "a Universal Robots RTDE log")
{
    public override Table? Recognise(Table table, ReadingOptions options) =>
        table.Header?.Any(name => name.Contains("TCP_pose", StringComparison.OrdinalIgnoreCase)) == true
            ? table with
            {
                Kind = Summary,
            }
            : null;
}
