using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Names;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Syntax;

namespace GrpcRotation.Recordings.Planning;

/// <summary>What the user said about the file, checked.</summary>
internal sealed class ReadingOptions
{
    /// <exception cref="FormatException">A name is unknown.</exception>
    public ReadingOptions(Choice given)
    {
        var format = given.Format is null ? null : RotationFormat.Parse(given.Format);
        Given = given;
        From = format?.WithLengthUnit(null);
        LengthUnit = format?.LengthUnit;
        Vendor = FormatNames.VendorOf(given.Format);

        // Staubli has no pose preset, since each of its applications chooses a length unit.
        MayStartWithPosition =
            format is { IsPose: true }
            || (
                format is { HasDefect: false }
                && (Vendor is not null || given.Format!.Split(':')[0].ToLowerInvariant() is "staubli")
            );
        Columns = given.Columns?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        TimeUnit = given.TimeUnit is null ? null : TimeUnit.Parse(given.TimeUnit);
    }

    public Choice Given { get; }

    /// <summary>The format of the rotation.</summary>
    public RotationFormat? From { get; }

    /// <summary>The unit of the position, if the format was given as a pose.</summary>
    public string? LengthUnit { get; }

    /// <summary>The vendor, if the format was given by the name of its rotations.</summary>
    public Vendor? Vendor { get; }

    /// <summary>Whether the format's name says that three more values before the rotation are x, y and z.</summary>
    public bool MayStartWithPosition { get; }

    public string[] Columns { get; }

    /// <summary>Whether the user has asked for something that labels may give: one series, or names by key.</summary>
    public bool PicksByKey => Given.Series is not null || Given.Name == "key";

    public TimeUnit? TimeUnit { get; }

    /// <summary>For a reader that composes poses itself, and so must judge them.</summary>
    public double? Tolerance { get; init; }

    /// <summary>For a reader that interpolates: the longest gap to bridge, or null for any.</summary>
    public double? MaxGapSeconds { get; init; }

    /// <summary>For a syntax: names are known if they include a rotation's, or all that the user has listed.</summary>
    public HeaderHints Hints =>
        new()
        {
            AreKnown = names => new Header(names) is var header && (AreListedIn(header) || header.Rotations is not []),
            AreHeader = names => new Header(names) is var header && (AreListedIn(header) || header.NamesSample),
            MayBelong = name => Columns.Contains(name) || ColumnName.MayBePose(name),
            KeepsEmptyRows = names => OwnColumns.AreOwnWithoutTime(MotionColumns.AsPoses(names)),
            KeepsLabel = label => label is "t" or "translation" or "position",
            CountsColumns = Columns is not [],
        };

    /// <summary>Whether the user has listed columns by name, and a header has all of those.</summary>
    public bool AreListedIn(Header header) =>
        Array.FindAll(Columns, column => !ColumnList.IsNumbers(column)) is [_, ..] names
        && names.All(name => header.Find(name) is not []);

    public ReadingOptions With(Choice choice) =>
        new(choice.Over(Given)) { Tolerance = Tolerance, MaxGapSeconds = MaxGapSeconds };
}
