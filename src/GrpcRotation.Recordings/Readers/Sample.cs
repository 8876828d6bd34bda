namespace GrpcRotation.Recordings.Readers;

/// <summary>One sample of a file.</summary>
/// <param name="Line">The line that it starts on or, if it is unreadable, the line at fault.</param>
/// <param name="Time">Its time or index as written, or empty.</param>
/// <param name="Position">Its position, if it has a finite one.</param>
/// <param name="Values">The rotation's values, in the file's format; NaN if it is unreadable.</param>
/// <param name="Problem">Why it is unreadable, or null.</param>
/// <param name="Name">Its name, or empty.</param>
internal readonly record struct Sample(
    long Line,
    string Time,
    Vector3D? Position,
    double[] Values,
    string? Problem,
    string Name = ""
)
{
    /// <summary>
    /// Whether it stands for a time between the file's samples, or for all of them, and so has no line.
    /// </summary>
    public bool IsDerived => Line == 0;

    /// <summary>One that <see cref="IsDerived"/>.</summary>
    public static Sample At(string time) => new(0, time, null, [], null);
}
