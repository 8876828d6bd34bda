using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Syntax;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>The TUM RGB-D benchmark's trajectories, as evo reads them.</summary>
internal sealed class Tum() : FixedColumns("tum", "time, x y z, qx qy qz qw", "a TUM trajectory")
{
    protected override Plan Plan => Plan.InOrder(RotationFormat.QuaternionXyzw, 8)!;

    protected override bool IsOwn(Table table, ReadingOptions options) =>
        StartsWith(table, "timestamp tx ty tz qx qy qz qw");
}
