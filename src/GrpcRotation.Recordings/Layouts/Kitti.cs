using GrpcRotation.Internal;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Syntax;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>The KITTI odometry benchmark's poses.</summary>
internal sealed class Kitti() : FixedColumns("kitti", "a 3x4 matrix, row by row", "KITTI poses")
{
    protected override Plan Plan => Plan.InOrder(FormatCatalog.MatrixOf(12)!, 12)!;

    protected override bool IsOwn(Table table, ReadingOptions options) =>
        table.Header is null
        && (options.From ?? Plan.Format) == Plan.Format
        && options.Columns is []
        && table.First() is [{ Count: 12 }, ..];
}
