namespace GrpcRotation.Recordings.Plans;

/// <summary>How to read a table that has one sample in each record.</summary>
/// <param name="Cells">Which cell holds what.</param>
/// <param name="Width">The cells of a whole record.</param>
/// <param name="LastNumber">
/// The cell that a shorter record must reach. Some writers leave out empty cells at the end of a row, but no number may
/// be missing, or others would have moved.
/// </param>
internal sealed record RowPlan(Plan Cells, int Width, int LastNumber)
{
    /// <summary>The paths of the lists that the pose is taken from. One that grows no longer holds the same.</summary>
    public string[] Lists { get; init; } = [];

    /// <summary>Whether each record's label is its sample's name.</summary>
    public bool CarriesLabels { get; init; }

    /// <summary>
    /// The line of the row that decided alone, as a pipe's first may. The next may show that it was cut.
    /// </summary>
    public long? LoneLine { get; init; }
}
