using System.Text.RegularExpressions;

namespace GrpcRotation.Recordings.Names;

/// <summary>Finds the positions in a header, and their length units.</summary>
internal static partial class PositionNames
{
    /// <summary>A word for a position, which may go on to say its shape and its unit: translation_vector_mm.</summary>
    private const string Translation =
        "(pos|(position|translation)(s|_?(vec|vector|matrix|xyz)s?)?)(_?([cm]?m|(milli|centi)?met(er|re)s?))?";

    /// <summary>
    /// A header's names. After _, cm and in count as units only where there is no other position: they may as well mean
    /// centre of mass and input.
    /// </summary>
    public static ColumnName[] Parse(string[] header)
    {
        ColumnName[] names = [.. header.Select(ColumnName.Parse)];
        return In(names).Any()
            ? names
            :
            [
                .. names.Zip(header, (name, text) =>
                    DoubtfulUnit().IsMatch(text) && Stem().IsMatch(name.Key[..^3])
                        ? new(name.Key[..^2], name.Key[^2..])
                        : name
                ),
            ];
    }

    /// <summary>Each set of columns that is named like a position.</summary>
    public static IEnumerable<(string Stem, int[] Columns)> In(ColumnName[] names) =>
        Triples(names).Where(set => Stem().IsMatch(set.Stem));

    /// <summary>
    /// The positions that are named like a rotation but for their role: cam_t_m2c for cam_R_m2c, X_RIst for A_RIst.
    /// </summary>
    /// <param name="names">The header.</param>
    /// <param name="rotation">The words that the rotation's columns share.</param>
    public static IEnumerable<(string Role, int[] Columns)> KindredTo(ColumnName[] names, string[] rotation)
    {
        var triples = Triples(names).ToArray();
        foreach (var owner in Owner.Of(rotation))
        {
            var kin =
                from set in triples
                let role = owner.RoleOf(names[set.Columns[0]])
                where role is not null
                select (role, set.Columns);
            if (kin.ToArray() is [_, ..] found)
                return found;
        }

        return [];
    }

    /// <summary>The same for one position, given the name of its first column.</summary>
    public static bool IsKin(ColumnName x, string[] rotation) =>
        Owner.Of(rotation).Any(owner => owner.RoleOf(x) is not null);

    /// <summary>Whether a name says that its x, y and z are a sensor's readings or errors, and so no place.</summary>
    public static bool IsOtherVector(string name)
    {
        // A sensor has a position too: gyro_position.
        var last = ColumnName
            .Words(name)
            .LastOrDefault(word => OtherVector().IsMatch(word) || (word.Length > 2 && IsRole(word)));
        return last is not null && !IsRole(last);
    }

    /// <summary>
    /// The positions whose names start as a rotation's do: gx for gqx, and ee_x or ee_tx for ee_roll.
    /// </summary>
    public static IEnumerable<int[]> SharingStem(ColumnName[] names, int[] rotation)
    {
        var first = names[rotation[0]].Key;
        var start = first[..rotation.Min(i => first.AsSpan().CommonPrefixLength(names[i].Key))];
        var stem = RotationRoleAtEnd().Match(start) is { Success: true } role ? start[..role.Index] : start;
        return from set in Triples(names)
               where stem != "" && set.Stem.StartsWith(stem)
               where set.Stem == stem ? names[set.Columns[0]].Key.EndsWith('x') : IsRole(set.Stem[stem.Length..])
               select set.Columns;
    }

    public static string WithoutRole(string stem) => RoleAtEnd().Replace(stem, "");

    /// <summary>Whether a word stands for a position.</summary>
    public static bool IsRole(string word) => Role().IsMatch(word);

    /// <summary>The length unit that some names end in, or their several units, or null if they have none.</summary>
    public static string? UnitOf(IEnumerable<string> names) =>
        names
            .Select(name => Unit().Match(name, Math.Max(name.Length - 40, 0)).Groups[1].Value.ToLowerInvariant())
            .Where(unit => unit != "")
            .Select(unit =>
                unit.TrimEnd('s').Replace("meter", "metre") switch
                {
                    "metre" => "m",
                    "centimetre" => "cm",
                    "millimetre" => "mm",
                    "inch" or "inche" => "in",
                    _ => unit,
                }
            )
            .Distinct()
            .ToArray()
            is [_, ..] units
            ? string.Join(" and ", units)
            : null;

    private static IEnumerable<(string Stem, int[] Columns)> Triples(ColumnName[] names)
    {
        var sets = new ColumnSets(names);
        return sets.EndingIn("x", "y", "z").Concat(sets.Runs(3));
    }

    [GeneratedRegex(
        $"^((p|t|trans|tvec|loc|location|xyz|origin|vector|point|cent(er|re))s?|{Translation})$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Role();

    [GeneratedRegex($"{Translation}$")]
    private static partial Regex RoleAtEnd();

    [GeneratedRegex("(q|r|m|quat|quaternion|rot|rotation|ori|orientation|euler|rpy|rvec|rotvec|angle)$")]
    private static partial Regex RotationRoleAtEnd();

    [GeneratedRegex(
        "^(acc(el.*)?|gyro?(scope)?|mag(n.*)?|vel(oc.*)?|speed|rate|force|torque|gravity"
            + "|err(or)?|std(dev)?|sigma|var(iance)?|cov(ariance)?|residual|noise|bias)s?[xyz]?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex OtherVector();

    [GeneratedRegex($"^(|p|t|prsr|tcp|pose|tvec|trans|xyz)$|{Translation}$")]
    private static partial Regex Stem();

    [GeneratedRegex(@"[xyz][ _/](cm|in)\s*$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DoubtfulUnit();

    [GeneratedRegex(
        @"[ _/\[(]\s*([nuµμmcdk]?m|(?:micro|milli|centi|kilo)?met(?:er|re)s?|microns?|in|inch|inches|ft|foot|feet)[\s\])]*(?:(?<=[^ ]{6})[._][xyz0-2])?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Unit();
}
