using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>
/// What tf_echo and tf2_echo print: a time, a translation, a quaternion, and the same rotation again.
/// </summary>
internal sealed partial class TfEcho() : TextLayout("tf-echo", "the output of tf_echo")
{
    [GeneratedRegex(
        @"^\s*(- Translation: \[|- Rotation: in Quaternion|(- Rotation: )?in RPY \()",
        RegexOptions.IgnoreCase
    )]
    public override partial Regex Mark { get; }

    public override IEnumerable<Series> Find(Source source, ReadingOptions options)
    {
        var table = new Table(source, Records(source), "time x y z qx qy qz qw".Split())
        {
            Kind = Summary,
            Vendor = "ros",
        };
        var first = table.First(seen => seen.Exists(row => row.Problem is null));
        var plan = Plan.InOrder(RotationFormat.QuaternionXyzw, 8)!.With(new(TimeUnit.Seconds)) with
        {
            LengthUnit = "m",
        };
        plan = first.Exists(row => row.Count > 0 && row.Text(0) != "") ? plan : plan with { Time = null };
        return Fixed("transform", table, plan, options);
    }

    private static IEnumerable<Record> Records(Source source)
    {
        var (start, time, translation) = (0L, (string?)null, (string[]?)null);
        foreach (var line in source.Lines().Where(line => line.HasContent))
        {
            var (at, list) = (Time().Match(line.Whole), Values().Match(line.Text));
            string[] cells = [.. list.Groups["values"].Value.Split(',', StringSplitOptions.TrimEntries)];
            var isRotation = list.Groups["rotation"].Success;
            if (start > 0 && (at.Success || (list.Success && !isRotation && translation is not null)))
            {
                yield return Record.Broken(start, "the transform has no quaternion");
                (start, time, translation) = (0, null, null);
            }

            start = start == 0 && (at.Success || list.Success) ? line.Number : start;
            if (at.Success)
            {
                // tf2_echo prints its nanoseconds as a whole number, with no zeros before it.
                var fraction = at.Groups["fraction"].Value;
                time =
                    at.Groups["whole"].Value
                    + (fraction == "" ? "" : "." + (fraction.Length > 6 ? fraction.PadLeft(9, '0') : fraction));
            }
            else if (isRotation)
            {
                yield return translation is [_, _, _] && cells.Length == 4
                    ? new(start, [time ?? "", .. translation, .. cells])
                    : Record.Broken(line.Number, "the transform's translation or quaternion is not whole");
                (start, time, translation) = (0, null, null);
            }
            else if (list.Success)
            {
                translation = cells;
            }
            else if (!Repetition().IsMatch(line.Text))
            {
                yield return Record.Skip(line.Number, "other lines");
            }
        }

        if (start > 0)
            yield return Record.Broken(start, "the transform has no quaternion");
    }

    [GeneratedRegex(@"^\s*At time (?<whole>\d+)(?:\.(?<fraction>\d+))?", RegexOptions.IgnoreCase)]
    private static partial Regex Time();

    [GeneratedRegex(
        @"^[\s-]*(?:Translation:|(?<rotation>Rotation: in Quaternion(?: \(xyzw\))?))(?:\s*\[(?<values>[^\[\]]*)\])?",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Values();

    [GeneratedRegex(@"in RPY|- Matrix:|^[-+.\d\s]+$", RegexOptions.IgnoreCase)]
    private static partial Regex Repetition();
}
