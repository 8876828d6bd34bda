using System.Collections;
using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using GrpcRotation.Client.Internal.Samples;

namespace GrpcRotation.Client;

/// <summary>The results of consecutive samples.</summary>
[SuppressMessage("Naming", "CA1710", Justification = "A batch is the contract's word.")]
public sealed class ConvertedBatch : IReadOnlyList<ConvertedSample>
{
    /// <summary>A batch of these values. Mocks of the client make their results this way.</summary>
    /// <exception cref="ArgumentException">The values are not whole samples.</exception>
    public ConvertedBatch(RotationFormat format, ReadOnlyMemory<double> values)
    {
        ArgumentNullException.ThrowIfNull(format);
        (Format, Values, Count) = (format, values, SampleCount.Of(values.Length, format));
    }

    /// <summary>The format of the values.</summary>
    public RotationFormat Format { get; }

    /// <summary>All samples' values, back to back. A rejected sample keeps its slot, filled with NaN.</summary>
    public ReadOnlyMemory<double> Values { get; }

    /// <summary>The number of samples, rejected ones included.</summary>
    public int Count { get; }

    /// <summary>The number of samples before the first one in its stream.</summary>
    public long FirstIndex { get; init; }

    /// <summary>The rejections, by place in this batch.</summary>
    public IReadOnlyDictionary<int, Rejection> Rejections { get; init; } = ReadOnlyDictionary<int, Rejection>.Empty;

    /// <summary>A report on each sample if <see cref="ConversionOptions.Details"/> asked for any, else empty.</summary>
    public ReadOnlyMemory<SampleReport> Reports { get; init; }

    internal bool HoldsVelocities { get; init; }

    /// <summary>The result at a place in this batch.</summary>
    public ConvertedSample this[int index] =>
        (uint)index < (uint)Count ? new(this, index) : throw new ArgumentOutOfRangeException(nameof(index));

    /// <inheritdoc/>
    public IEnumerator<ConvertedSample> GetEnumerator()
    {
        for (var i = 0; i < Count; i++)
            yield return new(this, i);
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
