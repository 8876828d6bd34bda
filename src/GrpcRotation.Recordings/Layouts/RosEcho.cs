using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Syntax;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>
/// ROS messages as YAML or JSON. Those of /tf mix the links of a whole tree, and each link is a series.
/// </summary>
internal sealed class RosEcho() : TableLayout("ros-echo", "ROS messages")
{
    public override Table? Recognise(Table table, ReadingOptions options) =>
        table.Header?.Contains("header.frame_id") == true ? table with { Kind = Summary, Vendor = "ros" } : null;

    public override IEnumerable<Series> Find(Table table, ReadingOptions options)
    {
        var (parent, child) = (
            Array.IndexOf(table.Header ?? [], "header.frame_id"),
            Array.IndexOf(table.Header ?? [], "child_frame_id")
        );
        return parent < 0 || child < 0 || !table.Header!.Contains("transform.rotation.w")
            ? []
            : from link in table.SplitBy(
                row =>
                    row.Count > Math.Max(parent, child) && row.Text(child) != ""
                        ? $"{row.Text(parent)}:{row.Text(child)}"
                        : null,
                options.Given.Series
            )
              from series in NamedFields.Of(link, options)
              select series with
              {
                  Name = link.Name,
              };
    }
}
