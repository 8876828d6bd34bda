using GrpcRotation.Internal.Matching;
using GrpcRotation.Recordings;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Readers;

namespace GrpcRotation.Cli.Matching;

/// <summary>
/// One way to take the first file's fields for a time, a position and a rotation, whatever its format.
/// </summary>
internal sealed class FirstLayout
{
    /// <summary>Between them, these fit every count of values and every header that leaves the format open.</summary>
    private static readonly string[] Trials =
    [
        .. "ur ur:deg ros-rpy ros-rpy:deg kuka kuka:rad kawasaki ur@m".Split(),
        .. "ros abb ros@m axis-angle axis-angle:deg 6d-columns 6d-columns@m".Split(),
        .. "matrix matrix@m matrix-3x4 matrix-4x4".Split(),
    ];

    private readonly Recording _recording;
    private readonly Choice _given;
    private readonly Sample[] _start;
    private readonly Dictionary<RotationFormat, Choice> _flags = [];

    private FirstLayout(Recording recording, Choice given, Reading reading)
    {
        (_recording, _given, Reading) = (recording, given, reading);
        _start = StartOf(reading);
    }

    public Reading Reading { get; }

    /// <summary>The layout that the file and the flags settle, or else each that some format can be read in.</summary>
    /// <exception cref="RecordingException">There is none.</exception>
    public static FirstLayout[] All(Recording recording, ReadingOptions hints)
    {
        try
        {
            return [new(recording, hints.Given, recording.Open(hints))];
        }
        catch (RecordingException refusal)
            when (!refusal.IsLimit && refusal.Choices.All(choice => choice.Series is null))
        {
            string[] formats = hints switch
            {
                { From: null } => Trials,
                { LengthUnit: null } => [$"{hints.From}@m"],
                _ => [],
            };
            var layoutsOffered = refusal.Choices.Where(choice => choice.Layout is not null && hints.From is null);
            var readings = formats
                .Select(format => new Choice { Format = format })
                .Concat(layoutsOffered)
                .Select(choice => recording.TryOpen(hints.With(choice)))
                .OfType<Reading>()
                .DistinctBy(reading => (reading.Format.ValueCount, reading.HasPositions));

            // The unit of a trial is not the file's.
            FirstLayout[] layouts =
            [
                .. readings.Select(reading => new FirstLayout(
                    recording,
                    hints.Given,
                    reading with
                    {
                        LengthUnit = reading.Cells?.LengthUnit,
                    }
                )),
            ];
            if (layouts is [])
                throw;
            return layouts;
        }
    }

    /// <summary>The formats that <c>convert</c> can be told to read these values in.</summary>
    public RotationFormat[] Formats(bool hasPositions, RotationFormat? known)
    {
        var stated = RotationFormat.LengthUnits.Contains(Reading.LengthUnit) ? Reading.LengthUnit : null;
        var (own, formats) = (Reading.Format, new List<RotationFormat>());
        var fitting =
            from format in Candidates.All
            where format.Bare.ValueCount == own.ValueCount && format.Bare.IsInputOnly == own.IsInputOnly
            where format.IsPose == hasPositions && (known ?? format.Bare) == format.Bare
            where !hasPositions || (stated ?? format.LengthUnit) == format.LengthUnit
            group format by format.Bare;
        foreach (var units in fitting)
        {
            if (FindFlags(units.First()) is not { } flags)
                continue;
            _flags[units.Key] = flags;
            formats.AddRange(units);
        }

        return [.. formats];
    }

    /// <summary>What makes <c>convert</c> read the file in one of those formats.</summary>
    public Choice FlagsFor(RotationFormat format) => _flags[format.Bare] with { Format = format.Name };

    /// <summary>Its time, position and rotation for <c>--columns</c>, or null if they are not in columns.</summary>
    /// <param name="order">Another order for the last values.</param>
    public string? ColumnNumbers(Reordering? order = null)
    {
        if (Reading.Cells is not { } cells || cells.Values.Contains(Plan.Zero))
            return null;
        int[] columns =
        [
            .. cells.Time is { } time ? [time.Column] : (int[])[],
            .. cells.Format.IsInputOnly ? [] : cells.Position ?? [],
            .. cells.Values,
        ];
        if (order is { Places: var places })
            columns = [.. columns[..^places.Length], .. places.Select(place => columns[^(places.Length - place)])];
        return string.Join(',', columns.Select(column => column + 1));
    }

    private static Sample[] StartOf(Reading reading) => [.. reading.Samples(new()).Take(8)];

    /// <summary>What makes <c>convert</c> read these very values in a format, or null if nothing does.</summary>
    /// <remarks>Columns by number overrule a header that says otherwise.</remarks>
    private Choice? FindFlags(RotationFormat format)
    {
        var plain = _given with { Format = format.Name };
        var numbered = plain with { Layout = null, Columns = ColumnNumbers() };
        Choice[] choices = numbered.Columns is null ? [plain] : [plain, numbered, numbered with { Series = null }];
        return choices
            .Distinct()
            .FirstOrDefault(choice =>
                _recording.TryOpen(new(choice)) is { } other
                && StartsAlike(other, format.IsPose && !format.Bare.IsInputOnly)
            );
    }

    private bool StartsAlike(Reading other, bool hasPositions) =>
        StartOf(other) is var start
        && start.Length == _start.Length
        && start
            .Zip(_start)
            .All(pair =>
                pair.First.Values.SequenceEqual(pair.Second.Values)
                && pair.First.Time == pair.Second.Time
                && (!hasPositions || pair.First.Position == pair.Second.Position)
            );
}
