namespace GrpcRotation.Recordings.Diagnostics;

/// <summary>Answers to what a file leaves open, as the user writes them: given, or offered in a message.</summary>
internal sealed record Choice
{
    public string? Layout { get; init; }

    public string? Series { get; init; }

    public string? Format { get; init; }

    /// <summary>Names, numbers from 1, and ranges of numbers, between commas.</summary>
    public string? Columns { get; init; }

    /// <summary>The field that holds the time.</summary>
    public string? Time { get; init; }

    public string? TimeUnit { get; init; }

    /// <summary>The field that holds each sample's name.</summary>
    public string? Name { get; init; }

    /// <summary>For an offer: a few words on what it stands for.</summary>
    public string? Meaning { get; init; }

    /// <summary>These answers, and for the rest the older ones.</summary>
    public Choice Over(Choice older) =>
        new()
        {
            Layout = Layout ?? older.Layout,
            Series = Series ?? older.Series,
            Format = Format ?? older.Format,
            Columns = Columns ?? older.Columns,
            Time = Time ?? older.Time,
            TimeUnit = TimeUnit ?? older.TimeUnit,
            Name = Name ?? older.Name,
        };
}
