using GrpcRotation.Cli.Output;
using GrpcRotation.Client;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Readers;

namespace GrpcRotation.Cli.Conversion;

/// <summary>What a run makes of a file's samples: a row for each, rows at other times, or one row for all.</summary>
internal abstract class Operation : IDisposable
{
    /// <summary>Whether each row is the answer for one sample.</summary>
    public virtual bool IsPerSample => false;

    /// <summary>Whether it needs poses at their times, so that steps will not do.</summary>
    public virtual bool Interpolates => false;

    /// <exception cref="ArgumentException">The options do not go with it.</exception>
    public abstract void Check(ConversionOptions options);

    /// <summary>Does all that may end in a refusal, before anything is written.</summary>
    public abstract Rows Prepare(OpenedInput input, Reporter reporter);

    public virtual void Dispose() { }

    /// <summary>Reads on a background thread, since a read from a pipe cannot be cancelled.</summary>
    protected static Task ReadAsync(Action read, CancellationToken cancellationToken) =>
        Task
            .Factory.StartNew(read, cancellationToken, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            .WaitAsync(cancellationToken);
}

/// <summary>An input about which all is decided.</summary>
internal sealed record OpenedInput(Source Source, Reading File, Route Route);

/// <summary>The rows that are to be written.</summary>
/// <param name="Like">A reading with the rows' clock and names.</param>
/// <param name="WriteAsync">Makes them of the input's samples.</param>
internal sealed record Rows(
    Reading Like,
    Func<IEnumerable<Sample>, IRotationClient, RunOutput, CancellationToken, Task> WriteAsync
);
