using System.Numerics;
using GrpcRotation.Client.Internal.Samples;

namespace GrpcRotation.Client;

/// <summary>
/// Samples in whichever type you hold them: pass that type, and it converts to this by itself. The default value holds
/// no sample.
/// </summary>
/// <remarks>
/// Plain numbers are taken to be in the source format. A matrix or a quaternion is put in that format's order, and the
/// service checks it; a source format of another kind is refused. A <see cref="Rotation"/> or <see cref="Pose"/> is
/// written in the source format, whichever that is. Arrays are not copied until they are written.
/// </remarks>
public readonly struct RotationInput
{
    private readonly object? _held;

    private RotationInput(object values) => _held = values ?? throw new ArgumentNullException(nameof(values));

    private RotationInput(RotationInput samples, ReadOnlyMemory<long> times) => (_held, Times) = (samples._held, times);

    /// <summary>In nanoseconds, or empty.</summary>
    internal ReadOnlyMemory<long> Times { get; }

    /// <summary>Whole samples, back to back.</summary>
    public static implicit operator RotationInput(double[] values) => new(values);

    /// <summary>Whole samples, back to back.</summary>
    public static implicit operator RotationInput(ReadOnlyMemory<double> values) => new(values);

    /// <summary>Whole samples, back to back.</summary>
    public static implicit operator RotationInput(float[] values) => new(values);

    /// <summary>Whole samples, back to back. They are copied at once.</summary>
    public static implicit operator RotationInput(ReadOnlySpan<float> values) => new(values.ToArray());

    /// <summary>One matrix, indexed [row, column]; or a table with one sample in each row.</summary>
    public static implicit operator RotationInput(double[,] values) => new(values);

    /// <summary>One matrix, indexed [row, column]; or a table with one sample in each row.</summary>
    public static implicit operator RotationInput(float[,] values) => new(values);

    /// <summary>For the source format <c>matrix</c> or <c>matrix-column-major</c>.</summary>
    public static implicit operator RotationInput(Matrix3x3 matrix) => new(new[] { matrix });

    /// <summary>For the source format <c>matrix</c> or <c>matrix-column-major</c>.</summary>
    public static implicit operator RotationInput(Matrix3x3[] matrices) => new(matrices);

    /// <summary>For any source format that is no pose.</summary>
    public static implicit operator RotationInput(Rotation rotation) => new(new[] { rotation });

    /// <summary>For any source format that is no pose.</summary>
    public static implicit operator RotationInput(Rotation[] rotations) => new(rotations);

    /// <summary>For any source format that is a pose. The position goes from metres to its unit.</summary>
    public static implicit operator RotationInput(Pose pose) => new(new[] { pose });

    /// <summary>For any source format that is a pose. The positions go from metres to its unit.</summary>
    public static implicit operator RotationInput(Pose[] poses) => new(poses);

    /// <summary>For a quaternion source format, in either order.</summary>
    public static implicit operator RotationInput(Quaternion quaternion) => new(new[] { quaternion });

    /// <summary>For a quaternion source format, in either order.</summary>
    public static implicit operator RotationInput(Quaternion[] quaternions) => new(quaternions);

    /// <summary>For a 4×4 source format. It is transposed, since System.Numerics transforms row vectors.</summary>
    public static implicit operator RotationInput(Matrix4x4 matrix) => new(new[] { matrix });

    /// <summary>For a 4×4 source format. They are transposed, since System.Numerics transforms row vectors.</summary>
    public static implicit operator RotationInput(Matrix4x4[] matrices) => new(matrices);

    /// <summary>One sample with its time, for a velocity.</summary>
    public static RotationInput Timed(RotationInput sample, long nanoseconds) => new(sample, new[] { nanoseconds });

    /// <summary>Samples with a time for each, for velocities or resampling.</summary>
    public static RotationInput Timed(RotationInput samples, ReadOnlyMemory<long> nanoseconds) =>
        new(samples, nanoseconds);

    internal ReadOnlyMemory<double> ValuesIn(RotationFormat format) => InputLayout.Values(_held, format);

    /// <summary>The values, which must be exactly one sample.</summary>
    internal ReadOnlyMemory<double> SampleIn(RotationFormat format)
    {
        var values = ValuesIn(format);
        return values.Length == format.ValueCount
            ? values
            : throw new ArgumentException(
                $"One sample of {format} has {format.ValueCount} values, not {values.Length}."
            );
    }
}
