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
);
