using System.Numerics;

namespace GrpcRotation.Client.Internal.Samples;

/// <summary>Lays out what a <see cref="RotationInput"/> holds as a format's values.</summary>
internal static class InputLayout
{
    public static ReadOnlyMemory<double> Values(object? held, RotationFormat format) =>
        held switch
        {
            double[] values => values,
            ReadOnlyMemory<double> values => values,
            float[] values => Array.ConvertAll(values, value => (double)value),
            double[,] grid => Grid(grid.GetLength(0), grid.GetLength(1), (row, column) => grid[row, column], format),
            float[,] grid => Grid(grid.GetLength(0), grid.GetLength(1), (row, column) => grid[row, column], format),
            Matrix3x3[] matrices => Matrices(matrices, format),
            Matrix4x4[] matrices => Matrices(matrices, format),
            Quaternion[] quaternions => Quaternions(quaternions, format),
            Rotation[] rotations => Each(rotations, format, (one, to) => one.ToValues(format).CopyTo(to)),
            Pose[] poses when format.IsPose => Each(poses, format, (one, to) => one.ToValues(format).CopyTo(to)),
            Pose[] => throw Mismatch("A Pose", "a pose, such as ros-pose", format),
            _ => ReadOnlyMemory<double>.Empty,
        };

    /// <summary>The matrix that a format's values are, unless x, y and z stand before it.</summary>
    private static MatrixShape? ShapeOf(RotationFormat format) =>
        format.Rows * format.Columns == format.ValueCount
            ? new(format.Rows, format.Columns, format.IsColumnMajor)
            : null;

    private static double[] Grid(int rows, int columns, Func<int, int, double> entry, RotationFormat format)
    {
        var matrix = ShapeOf(format);
        var shape =
            columns == format.ValueCount ? new(rows, columns, IsByColumns: false)
            : matrix?.Rows == rows && matrix.Columns == columns ? matrix
            : throw new ArgumentException(
                $"An array for {format} is [n, {format.ValueCount}]"
                    + (matrix is null ? "" : $" or [{matrix.Rows}, {matrix.Columns}]")
                    + $", not [{rows}, {columns}]."
            );
        var values = new double[rows * columns];
        for (var i = 0; i < values.Length; i++)
            values[shape.Place(i / columns, i % columns)] = entry(i / columns, i % columns);
        return values;
    }

    private static double[] Matrices(Matrix3x3[] matrices, RotationFormat format) =>
        ShapeOf(format) is { Rows: 3, Columns: 3 } shape ? Each(matrices, format, (m, to) =>
            {
                ReadOnlySpan<double> entries = [m.M00, m.M01, m.M02, m.M10, m.M11, m.M12, m.M20, m.M21, m.M22];
                for (var i = 0; i < entries.Length; i++)
                    to[shape.Place(i / 3, i % 3)] = entries[i];
            }) : throw Mismatch("A Matrix3x3", "matrix", format);

    private static double[] Matrices(Matrix4x4[] matrices, RotationFormat format) =>
        ShapeOf(format) is { Rows: 4 } shape ? Each(matrices, format, (m, to) =>
            {
                for (var i = 0; i < to.Length; i++)
                    to[shape.Place(i / 4, i % 4)] = m[i % 4, i / 4];
            }) : throw Mismatch("A Matrix4x4", "matrix-4x4, with a length unit to keep its position", format);

    private static double[] Quaternions(Quaternion[] quaternions, RotationFormat format) =>
        format == RotationFormat.QuaternionXyzw
            ? Each(quaternions, format, (q, to) => (to[0], to[1], to[2], to[3]) = (q.X, q.Y, q.Z, q.W))
        : format == RotationFormat.QuaternionWxyz
            ? Each(quaternions, format, (q, to) => (to[0], to[1], to[2], to[3]) = (q.W, q.X, q.Y, q.Z))
        : throw Mismatch("A Quaternion", "quaternion-xyzw", format);

    private static double[] Each<T>(T[] samples, RotationFormat format, Action<T, Span<double>> write)
    {
        var width = format.ValueCount;
        var values = new double[checked(samples.Length * width)];
        for (var i = 0; i < samples.Length; i++)
            write(samples[i], values.AsSpan(i * width, width));
        return values;
    }

    private static ArgumentException Mismatch(string given, string wanted, RotationFormat format) =>
        new($"{given} is no sample of {format}: set ConversionOptions.From to {wanted}.");

    private sealed record MatrixShape(int Rows, int Columns, bool IsByColumns)
    {
        public int Place(int row, int column) => IsByColumns ? (column * Rows) + row : (row * Columns) + column;
    }
}
