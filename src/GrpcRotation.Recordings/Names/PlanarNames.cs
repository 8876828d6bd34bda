using System.Text.RegularExpressions;
using GrpcRotation.Recordings.Syntax;

namespace GrpcRotation.Recordings.Names;

/// <summary>Finds the planar poses in a header: each x and y with the heading that goes with them.</summary>
/// <param name="text">The header's names.</param>
/// <param name="names">The same, parsed.</param>
internal sealed partial class PlanarNames(string[] text, ColumnName[] names)
{
    private static readonly string[] Headings = ["yaw", "heading", "rz", "theta", "θ", "th", "psi", "phi", "angle"];

    /// <summary>What a heading's name may have beside its own word and its position's.</summary>
    private static readonly string[] Fillers = ["", "orientation", "rotation", "rot", "euler", "angle"];

    private readonly ColumnSets _sets = new(names);

    public PlanarPose[] All()
    {
        var isNamed = names.Any(name => Array.Exists(Headings, name.Key.Contains) || Fillers.Contains(name.Key));
        var vectors = isNamed ? Vectors() : [];
        var places = vectors.FindAll(vector => !AngleStem().IsMatch(vector.Stem) && !IsOtherQuantity(vector));
        var paired = places
            .ConvertAll(place => (Place: place, Angles: HeadingsOf(place.Stem)))
            .FindAll(pair => pair.Angles is not []);

        // A heading that has no position of its own goes with any that is not named by a mere letter, as ax is.
        if (paired is [] && HeadingsOf("") is [_, ..] bare)
            paired = [.. places.Where(place => place.Stem.Length > 1).Select(place => (place, bare))];
        if (paired is [])
            return [];

        var own = paired.SelectMany(pair => pair.Place.Columns.Concat(pair.Angles)).ToHashSet();
        var others = vectors.FindAll(vector => !own.Contains(vector.Columns[0]) && !IsOtherQuantity(vector));
        var hasTilt = others.Exists(vector => AngleStem().IsMatch(vector.Stem)) || NamesTilt(own);
        var hasAxis = others.Exists(vector => vector.Columns.Length == 3);
        return
        [
            .. from pair in paired
            let heading = pair.Angles[0]
            let isShared = paired.Count(other => other.Angles[0] == heading) > 1
            let mayTurnAboutAxis = pair.Place.Columns.Length == 3 && !AboutZ().IsMatch(names[heading].Key)
            select new PlanarPose(
                text[isShared ? pair.Place.Columns[0] : heading],
                pair.Place.Columns,
                heading,
                names[heading].Unit,
                MayTilt: hasTilt || (hasAxis && mayTurnAboutAxis) || pair.Angles.Length > 1
            )
            {
                MayBeAxisAngle = mayTurnAboutAxis,
            },
        ];
    }

    /// <summary>Each x and y, and any z: at the end of names, at their start, or in a list called a position.</summary>
    private List<Vector> Vectors()
    {
        static IEnumerable<Vector> In(ColumnSets sets) =>
            from set in sets.EndingIn("x", "y")
            select new Vector(set.Stem, sets.PlaceOf(set.Stem + "z") is { } z ? [.. set.Columns, z] : set.Columns);
        var lists =
            from run in _sets.Runs(2).Concat(_sets.Runs(3))
            where PositionNames.WithoutRole(run.Stem) != run.Stem || run.Stem is "xy" or "xyz"
            select new Vector(run.Stem is "xy" or "xyz" ? "" : run.Stem, run.Columns);
        var loose = new ColumnSets([.. text.Select(ColumnName.ParseLoosely)]);
        return [.. In(_sets).Concat(In(loose)).Concat(lists).DistinctBy(vector => vector.Columns[0])];
    }

    /// <summary>
    /// The angles that are named like a position: gt_yaw or yaw_gt for gt_x, and orientation.yaw for position.x.
    /// </summary>
    private int[] HeadingsOf(string stem)
    {
        string[] owners = [stem, PositionNames.IsRole(stem) ? "" : PositionNames.WithoutRole(stem)];
        var places =
            from owner in owners.Distinct()
            from word in Headings
            from filler in Fillers
            from key in (string[])[owner + filler + word, owner + word + filler, word + filler + owner]
            select _sets.PlaceOf(key);
        int[] named = [.. places.OfType<int>().Distinct()];
        return named is []
            ? [.. owners.Select(owner => _sets.PlaceOf(owner + "orientation")).OfType<int>().Distinct()]
            : named;
    }

    /// <summary>Whether other columns name a tilt, or the two angles that would complete a rotation.</summary>
    private bool NamesTilt(HashSet<int> own)
    {
        string[][] others =
        [
            .. text.Where((name, i) => !own.Contains(i) && !ColumnName.IsNoPose(name))
                .Select(name => ColumnName.Words(FieldName.WithoutUnit(name).Text)),
        ];
        bool IsAngle(string[] words) => words.Any(OtherAngle().IsMatch) || words is [.., "r" or "p" or "R" or "P"];
        return others.Any(words => words.Any(Tilt().IsMatch)) || others.Count(IsAngle) > 1;
    }

    private bool IsOtherQuantity(Vector vector) =>
        vector.Stem is "v" or "f" || PositionNames.IsOtherVector(text[vector.Columns[0]]);

    [GeneratedRegex("^(r|theta|phi)$|(rot|rotation|angle|ang|angular|euler|orientation|tilt)$")]
    private static partial Regex AngleStem();

    [GeneratedRegex("yaw|heading|rz$")]
    private static partial Regex AboutZ();

    [GeneratedRegex(@"^(rol|pit|tilt|bank|rx|ry)\d*$|(?<!sc)roll(angle|deg|rad|\d*)$|pitch", RegexOptions.IgnoreCase)]
    private static partial Regex Tilt();

    [GeneratedRegex("^(alpha|beta|gamma|phi|theta|psi|[αβγφθψ]|azimuth|elevation|pan)$", RegexOptions.IgnoreCase)]
    private static partial Regex OtherAngle();

    /// <summary>Two or three columns that are named as coordinates.</summary>
    private sealed record Vector(string Stem, int[] Columns);
}
