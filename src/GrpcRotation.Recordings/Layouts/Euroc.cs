using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Syntax;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>The EuRoC MAV data's ground truth. Velocities and biases follow the pose.</summary>
internal sealed class Euroc() : FixedColumns("euroc", "time, x y z, qw qx qy qz", "a EuRoC trajectory")
{
    protected override Plan Plan =>
        Plan.InOrder(RotationFormat.QuaternionWxyz, 8)!.With(new(TimeUnit.Nanoseconds, ShowsUnit: true));

    protected override bool AllowsMoreColumns => true;

    protected override bool IsOwn(Table table, ReadingOptions options) =>
        StartsWith(table, "timestamp prsrx prsry prsrz qrsw") || StartsWith(table, "time px py pz qw qx qy qz vx");
}
