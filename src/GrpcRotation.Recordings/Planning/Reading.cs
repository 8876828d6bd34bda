using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Readers;

namespace GrpcRotation.Recordings.Planning;

/// <summary>A series about which all is decided. It holds no state, so it can be tried before it is read.</summary>
/// <param name="Description">What the file was taken for, and which fields hold what.</param>
/// <param name="Format">The format of the rotations.</param>
/// <param name="Samples">Reads from the start of the input, and remarks on what it meets.</param>
internal sealed record Reading(string Description, RotationFormat Format, Func<Remarks, IEnumerable<Sample>> Samples)
{
    /// <summary>What the user should know of the decisions.</summary>
    public IReadOnlyList<Remark> Notes { get; init; } = [];

    public bool HasPositions { get; init; }

    /// <summary>The unit of the positions, as the file or the user gives it.</summary>
    public string? LengthUnit { get; init; }

    /// <summary>Whose poses these seem to be. That suggests a unit, but does not settle it.</summary>
    public Vendor? Vendor { get; init; }

    public Clock? Clock { get; init; }

    public bool HasNames { get; init; }

    /// <summary>The steps that the header says the samples are, or null for poses.</summary>
    public MotionKind? Steps { get; init; }

    /// <summary>Whether the reader interpolates, and so heeds <see cref="ReadingOptions.MaxGapSeconds"/>.</summary>
    public bool Interpolates { get; init; }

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

    /// <summary>Which of those fields hold what, if the samples are rows of a table.</summary>
    public Plan? Cells { get; init; }

    /// <summary>A reading by a plan, with what the user said of units.</summary>
    /// <param name="description">What the file was taken for.</param>
    /// <param name="plan">Where the values are.</param>
    /// <param name="options">The user's words.</param>
    /// <param name="read">Makes the samples with a parser.</param>
    public static Reading Of(
        string description,
        Plan plan,
        ReadingOptions options,
        Func<SampleParser, IEnumerable<Sample>> read
    )
    {
        if (plan.LengthUnit is { } named && options.LengthUnit is { } given && named != given)
        {
            throw new RecordingException(
                $"The format's unit {given} contradicts the header's {Printable.Excerpt(named)}. "
                    + "Change it, or overrule the header by giving the columns of x, y, z and the rotation as numbers."
            );
        }

        if (options.TimeUnit is { } unit)
            plan = plan with { Time = InUnit(plan.Time, unit) };
        return new(description, plan.Format, remarks => read(new(plan, remarks)))
        {
            HasPositions = plan.Position is not null,
            LengthUnit = options.LengthUnit ?? plan.LengthUnit,
            Vendor = options.Vendor ?? plan.Vendor,
            Clock = plan.Time?.Clock,
        };
    }

    private static TimeField InUnit(TimeField? time, TimeUnit unit)
    {
        if (time is not null && unit == (time.Clock.Unit ?? unit))
            return time with { Clock = new(unit, ShowsUnit: true) };
        var fact = time is null ? "has no times" : $"says that its times are {time.Clock.Unit!.Plural}";
        throw new RecordingException($"The input {fact}, so they cannot be {unit.Plural}.");
    }
}
