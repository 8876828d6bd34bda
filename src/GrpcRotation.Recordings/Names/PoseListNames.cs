using System.Text.RegularExpressions;

namespace GrpcRotation.Recordings.Names;

/// <summary>
/// Finds the lists of six or seven numbers, which may be a position and then a rotation of any format.
/// </summary>
internal static partial class PoseListNames
{
    /// <summary>
    /// A list of JSON or YAML may have any name but another quantity's. Numbered columns must be called poses.
    /// </summary>
    public static IEnumerable<NamedRotation> In(string[] text, ColumnName[] names) =>
        from count in Enumerable.Range(6, 2)
        from run in new ColumnSets(names).Runs(count)
        let first = text[run.Columns[0]]
        where
            (first.EndsWith(".0") || run.Stem.Contains("pose"))
            && !ColumnName.IsNoPose(first)
            && !OfJoints().IsMatch(first)
        let rotation = run.Columns[3..]
        select new NamedRotation(rotation, null, given => given.ValueCount == rotation.Length ? rotation : null)
        {
            Position = run.Columns[..3],
            Choices = Conventions.OfCount(count),
            IsWeak = true,
        };

    [GeneratedRegex(@"(^|[._])(qd*|qpos|qvel|efforts?|currents?|voltages?|temperatures?)\.0$", RegexOptions.IgnoreCase)]
    private static partial Regex OfJoints();
}
