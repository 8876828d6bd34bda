namespace GrpcRotation.Recordings;

/// <summary>One run of samples in a file, such as a rigid body's.</summary>
/// <param name="Name">What the user picks it by.</param>
/// <param name="Open">Settles how to read it, or throws a <see cref="RecordingException"/>.</param>
internal sealed record Series(string Name, Func<Reading> Open)
{
    /// <summary>The name of the layout that found it.</summary>
    public string Layout { get; init; } = "";

    /// <summary>Names that it shares with other series, as a link does its topic's.</summary>
    public IReadOnlyList<string> Groups { get; init; } = [];

    /// <summary>Lines on the file as a whole, for those who look into it.</summary>
    public IEnumerable<string> Overview { get; init; } = [];

    /// <summary>Whether it is read only on request, as a robot's target is beside the pose that it reached.</summary>
    public bool IsSecondary { get; init; }
}

/// <summary>A series whose format is settled.</summary>
/// <param name="Description">What the file was taken for, and which fields hold what.</param>
/// <param name="Format">The format of the rotations.</param>
/// <param name="Samples">Read from the start of the input, as they are asked for.</param>
/// <param name="Remarks">Filled as the samples are read.</param>
internal sealed record Reading(string Description, RotationFormat Format, IEnumerable<Sample> Samples, Remarks Remarks)
{
    public bool HasPositions { get; init; }

    /// <summary>The unit of the positions, as the file or the user gives it.</summary>
    public string? LengthUnit { get; init; }

    /// <summary>Whose poses these seem to be. That suggests a unit, but does not settle it.</summary>
    public Vendor? Vendor { get; init; }

    public Clock? Clock { get; init; }

    public bool HasNames { get; init; }

    /// <summary>Whether the samples are values as programs print them, with words and marks around them.</summary>
    public bool IsPrinted { get; init; }

    /// <summary>Whether they are rows under a header that names the rotation.</summary>
    public bool HasHeaderRow { get; init; }

    /// <summary>Whether only their order says which values are the rotation.</summary>
    public bool IsByOrder { get; init; }

    /// <summary>What a sample's <see cref="Sample.Line"/> counts.</summary>
    public string Place { get; init; } = "line";

    /// <summary>About how many samples there are, if the input had to be read to its end first.</summary>
    public long? Count { get; init; }

    public IReadOnlyList<Field> Fields { get; init; } = [];
}

/// <summary>What is known of a series' times.</summary>
/// <param name="Unit">Null if nothing says it.</param>
/// <param name="ShowsUnit">Whether the tool's own header names the unit. Format version 1 does only for ns.</param>
/// <param name="IsCount">Whether they merely number the samples.</param>
internal sealed record Clock(TimeUnit? Unit, bool ShowsUnit = false, bool IsCount = false);

/// <summary>A field's number from 1, its name if it has one, and its first value.</summary>
internal sealed record Field(int Number, string? Name, string Value);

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
