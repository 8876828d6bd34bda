using System.CommandLine;
using GrpcRotation.Cli.Conversion;
using GrpcRotation.Cli.Output;

namespace GrpcRotation.Cli.Commands;

internal sealed class MeanCommand : Command
{
    private readonly PoseFlags _poses = new("The output's format. [default: axis-angle]");

    public MeanCommand(Terminal terminal)
        : base("mean", "Writes the mean of a file's rotations or poses as one row, and tells their spread.")
    {
        _poses.AddTo(this);
        SetAction(
            async (parsed, cancellationToken) =>
            {
                using var operation = new Averaging();
                using var service = new ServiceConnection.InProcess();
                var target = RotationFormat.AxisAngle.WithLengthUnit(_poses.Hints(parsed).LengthUnit);
                var job = _poses.Job(parsed, operation, target);
                if (job.OutputLayout is { } layout)
                    throw new UsageException(
                        $"A mean is one row of CSV, not a {layout} file: name a format, such as ros."
                    );
                return await job.RunAsync(service, terminal, _poses.Reporter(parsed, terminal), cancellationToken);
            }
        );
    }
}
