namespace GrpcRotation.Recordings.Plans;

/// <summary>Where a sample's time is.</summary>
/// <param name="Column">Its cell.</param>
/// <param name="Clock">What the file says of it.</param>
/// <param name="Fraction">The cell of the nanoseconds that go with a time in whole seconds.</param>
internal sealed record TimeField(int Column, Clock Clock, int? Fraction = null)
{
    public TimeField(int column)
        : this(column, new(Unit: null)) { }
}

/// <summary>What is known of a series' times.</summary>
/// <param name="Unit">Null if nothing says it.</param>
/// <param name="ShowsUnit">Whether the tool's own header names the unit. Format version 1 does only for ns.</param>
/// <param name="IsCount">Whether they merely number the samples.</param>
internal sealed record Clock(TimeUnit? Unit, bool ShowsUnit = false, bool IsCount = false);
