using GrpcRotation.Recordings.Names;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Syntax;

namespace GrpcRotation.Recordings.Layouts;

/// <summary><c>rostopic echo -p</c>. It writes the time of arrival first, and each stamp, as nanoseconds.</summary>
internal sealed class Rostopic() : TableLayout("rostopic", "the table of rostopic echo -p")
{
    public override Table? Recognise(Table table, ReadingOptions options) =>
        table.Header?.Any(name => name.StartsWith("field.", StringComparison.OrdinalIgnoreCase)) == true
            ? table with
            {
                Kind = "a rostopic table",
                Vendor = "ros",
                Header = [.. table.Header.Select(name => IsTime(ColumnName.Parse(name)) ? $"{name} [ns]" : name)],
            }
            : null;

    private static bool IsTime(ColumnName name) =>
        name.Unit == "" && (name.Key == "time" || name.Key.EndsWith("headerstamp"));
}
