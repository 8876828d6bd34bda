using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>
/// <c>ros2 topic echo --csv</c>, which writes no header. The count of values tells the message's type.
/// </summary>
internal sealed class RosCsv() : TableLayout("ros2-csv", "sec, nanosec, frame, then a ROS 2 message's values")
{
    public override bool IsPositional => true;

    public override IEnumerable<Series> Find(Table table, ReadingOptions options)
    {
        if (table.Header is not null || (!IsAskedFor(options) && options.From != RotationFormat.QuaternionXyzw))
            return [];
        var plan = table.First().Select(PlanFor).FirstOrDefault(found => found is not null);
        return plan is null
            ? []
            : [RowPlanner.Fixed("poses", table with { Kind = "ROS 2 messages", Vendor = "ros" }, plan, options)];
    }

    private static Plan? PlanFor(Record row)
    {
        if (
            row.Cells is not [var seconds, var nanoseconds, .. var rest]
            || !uint.TryParse(seconds, out _)
            || !uint.TryParse(nanoseconds, out var fraction)
            || fraction > 999_999_999
        )
            return null;
        var frames = rest.TakeWhile(cell => !Numbers.IsNumber(cell)).Count();
        var count = (frames, rest.Length - frames) switch
        {
            // PoseStamped, PoseWithCovarianceStamped, TransformStamped and Odometry; QuaternionStamped and Imu.
            (1, 7 or 43) or (2, 7 or 85) => 7,
            (1, 4 or 37) => 4,
            _ => 0,
        };
        return Plan.InOrder(RotationFormat.QuaternionXyzw, [0, .. Enumerable.Range(2 + frames, count)]) is { } plan
            ? plan with { Time = new(0, new(TimeUnit.Seconds), Fraction: 1) }
            : null;
    }
}
