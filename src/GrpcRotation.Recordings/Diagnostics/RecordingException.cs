namespace GrpcRotation.Recordings.Diagnostics;

/// <summary>The input cannot be read, or can be read in more than one way.</summary>
internal sealed class RecordingException(string message) : Exception(message)
{
    /// <summary>
    /// The ways out. A layout lists what the file's names support, and only those that work reach the user.
    /// </summary>
    public IReadOnlyList<Choice> Choices { get; init; } = [];

    /// <summary>What else might do, besides the choices.</summary>
    public string? Otherwise { get; init; }

    /// <summary>What to show when no choice is left, so that the user can say where the rotation is.</summary>
    public IReadOnlyList<Field> Fields { get; init; } = [];

    /// <summary>Whether the input is beyond a limit, so that none of it may be read on.</summary>
    public bool IsLimit { get; private init; }

    public static RecordingException Limit(string message) => new(message) { IsLimit = true };

    public RecordingException Offering(IEnumerable<Choice> choices) =>
        new(Message)
        {
            Choices = [.. choices],
            Otherwise = Otherwise,
            Fields = Fields,
        };
}
