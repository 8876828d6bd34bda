using System.Text.RegularExpressions;
using GrpcRotation.Internal;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Plans;

namespace GrpcRotation.Recordings.Names;

/// <summary>Finds the rotations in a header by the names that programs give their columns.</summary>
/// <param name="names">The header.</param>
/// <param name="isLoose">Whether its names were read loosely, so that any stem may go with a component.</param>
internal sealed partial class RotationNames(ColumnName[] names, bool isLoose)
{
    private static readonly (RotationFormat Format, string[] Keys)[] AngleFormats =
    [
        .. RotationFormat.All.Where(format => format.HasGimbalLock).Select(format => (format, OwnKeys(format))),
    ];

    private static readonly string[][] Beyond4x4 =
    [
        ["19"],
        ["04", "14", "24"],
        ["15", "25", "35"],
        ["40", "50"],
        ["40", "41"],
        ["51", "61"],
    ];

    private readonly ColumnSets _sets = new(names);

    /// <summary>The best-conditioned kinds come first.</summary>
    public IEnumerable<NamedRotation> All() =>
        Matrices().Concat(SixD()).Concat(Quaternions()).Concat(Angles()).Concat(Letters()).Concat(Numbered());

    private IEnumerable<(string Stem, int[] Columns)> Sets(params string[] endings) => _sets.EndingIn(endings);

    private IEnumerable<(string Stem, int[] Columns)> Runs(int count) => _sets.Runs(count);

    private static string[] Grid(int rows, int columns, int first) =>
        [
            .. from row in Enumerable.Range(first, rows)
            from column in Enumerable.Range(first, columns)
            select $"{row}{column}",
        ];

    private static NamedRotation Known(int[] columns, RotationFormat format) => NamedRotation.Known(columns, format);

    /// <summary>
    /// Named values that two formats list in different orders. Either may be given, unless the file has just the
    /// other's order: then the user and the header disagree.
    /// </summary>
    private static NamedRotation Known(int[] columns, RotationFormat format, int[] reordered, RotationFormat other) =>
        new(IsRising(reordered) ? reordered : columns, IsRising(reordered) ? other : format, given => given == format
            && !IsRising(reordered)
                ? columns
            : given == other && !IsRising(columns) ? reordered
            : null);

    /// <summary>The names that the tool gives a format's columns, without their units.</summary>
    private static string[] OwnKeys(RotationFormat format) =>
        [.. OwnColumns.Of(format).Select(name => ColumnName.Parse(name).Key)];

    private static bool IsEngine(RotationFormat format) => format.Kind == FormatKind.EngineAngles;

    private static bool IsRising(int[] columns) => columns.SequenceEqual(columns.Order());

    [GeneratedRegex("cov|inertia|intrinsic|camera(matrix)?$|^k$")]
    private static partial Regex NotARotation();

    [GeneratedRegex("(^q|quat|quaternion|orientation|rotation|rot|element|wxyz|xyzw)$")]
    private static partial Regex QuaternionStem();

    [GeneratedRegex("(^rot|rotation|euler|^angle|orientation)$")]
    private static partial Regex AngleStem();

    [GeneratedRegex("rot|euler|angle|orient")]
    private static partial Regex LooseAngleStem();

    /// <summary>KUKA's Robot Sensor Interface calls the actual pose RIst, and the commanded one RSol.</summary>
    [GeneratedRegex("rist$|rsol$")]
    private static partial Regex RsiStem();

    private IEnumerable<NamedRotation> Matrices()
    {
        var found = new HashSet<string>();
        foreach (
            var (rows, columns, first) in new[] { (4, 4, 0), (3, 4, 0), (3, 3, 0), (4, 4, 1), (3, 4, 1), (3, 3, 1) }
        )
        {
            foreach (
                var (stem, places) in Sets(Grid(rows, columns, first))
                    .Where(set => MayBeMatrix(set.Stem, set.Columns) && found.Add(set.Stem))
            )
            {
                var format = FormatCatalog.MatrixOf(places.Length)!;
                var matrix =
                    rows != columns
                        ? Known(places, format)
                        : Known(
                            places,
                            format,
                            [.. places.Select((_, i) => places[(rows * (i % rows)) + (i / rows)])],
                            RotationFormat.Parse($"{format}-column-major")
                        );
                yield return stem == "m" && columns == 3
                    ? matrix with
                    {
                        Under = given => given.IsInputOnly ? OwnPoseMatrix(given) : matrix.Under(given),
                    }
                    : matrix;
            }
        }
    }

    private bool MayBeMatrix(string stem, int[] columns)
    {
        var areNumberedVectors = stem.EndsWith("vec") && names[columns[0]].IsOfNumberedList;
        var isOtherMatrix = NotARotation().IsMatch(stem) || ColumnName.IsSensorScale(stem);
        return !isOtherMatrix && !areNumberedVectors && !IsPartOfLargerTable(stem);
    }

    /// <summary>
    /// Entries numbered straight through have an 11 and a 33 too, but also a 19. A larger table has further rows or
    /// columns, and from its tenth row on, a digit of the row's number passes for part of the stem.
    /// </summary>
    private bool IsPartOfLargerTable(string stem) =>
        new[] { stem, stem.TrimEnd("0123456789".ToCharArray()) }.Any(start =>
            Beyond4x4.Any(places => places.All(place => _sets.Has(start + place)))
        );

    /// <summary>The tool writes a 3×4 or 4×4 pose with x, y and z in place of its last column.</summary>
    private int[]? OwnPoseMatrix(RotationFormat format) =>
        Sets(OwnKeys(format.WithLengthUnit("m"))).Select(set => set.Columns).FirstOrDefault(IsRising);

    /// <summary>
    /// Six entries are 6D only where the other three are missing. Under other names than the tool's own they may be an
    /// affine map, so the user has to say so. Two formats have the first two columns: the file's order decides.
    /// </summary>
    private IEnumerable<NamedRotation> SixD() =>
        from first in Enumerable.Range(0, 2)
        from rows in Enumerable.Range(2, 2)
        from set in Sets(Grid(rows, 6 / rows, first))
        where
            set.Stem is "r" or "m" && Grid(4, 4, 0).Count(place => names.Any(name => name.Key == set.Stem + place)) == 6
        let sixD = rows == 2 ? Known(set.Columns, "6d-rows") : TwoColumns(set.Columns)
        select sixD with
        {
            Format = set.Stem == "r" && first == 0 ? sixD.Format : null,
            Choices = Conventions.Of(sixD.Format!),
            IsWeak = true,
        };

    private static NamedRotation TwoColumns(int[] byRows)
    {
        int[] byColumns = [byRows[0], byRows[2], byRows[4], byRows[1], byRows[3], byRows[5]];
        var named = IsRising(byRows) ? Known(byRows, "matrix-3x2") : Known(byColumns, "6d-columns");
        return named with
        {
            Under = given =>
                given is not { Kind: FormatKind.SixD, Columns: 2 } ? null
                : given.IsColumnMajor ? byColumns
                : byRows,
        };
    }

    private IEnumerable<NamedRotation> Quaternions() =>
        from set in Sets("w", "x", "y", "z").Concat(Sets("w", "i", "j", "k"))
        where !(_sets.Has(set.Stem + "p") && _sets.Has(set.Stem + "r"))
        select Known(
            set.Columns,
            RotationFormat.QuaternionWxyz,
            [.. set.Columns[1..], set.Columns[0]],
            RotationFormat.QuaternionXyzw
        );

    private IEnumerable<NamedRotation> Angles()
    {
        foreach (var (_, columns) in Sets("axisx", "axisy", "axisz", "angle"))
            yield return WithUnit(columns, "axis-angle");
        foreach (var (_, columns) in Sets("rotvecx", "rotvecy", "rotvecz").Concat(Sets("rvecx", "rvecy", "rvecz")))
            yield return WithUnit(columns, "rotation-vector");
        foreach (var (_, columns) in Sets("mrpx", "mrpy", "mrpz"))
            yield return Known(columns, RotationFormat.Parse("mrp"));
        foreach (var (format, keys) in AngleFormats)
        {
            foreach (var (_, columns) in Sets(keys).Where(set => !IsEngine(format) || UnitOf(set.Columns) != ""))
                yield return WithUnit(columns, format.Name) with
                {
                    IsWeak = IsEngine(format),
                };
        }

        foreach (var (_, columns) in Sets("heading", "attitude", "bank"))
            yield return WithUnit(columns, "euler-intrinsic-yzx");
        foreach (var (_, columns) in Sets("roll", "pitch", "yaw"))
            yield return RollPitchYaw(columns);
        foreach (var columns in OtherRollPitchYaws())
            yield return RollPitchYaw(columns) with
            {
                IsWeak = !isLoose,
            };
        foreach (var (stem, columns) in Sets("rx", "ry", "rz").Where(set => !_sets.Has(set.Stem + "rw")))
        {
            if (names[columns[0]].Component == "rx" || stem is "" or "tcp" or "pose" or "tool")
                yield return AboutAxes(columns, Conventions.RxRyRz);
        }

        foreach (var (stem, columns) in Sets("x", "y", "z").Where(set => !_sets.Has(set.Stem + "w")))
        {
            if (AngleStem().IsMatch(stem) || (isLoose && LooseAngleStem().IsMatch(stem)))
                yield return AboutAxes(columns, Conventions.OfThree(stem));
        }
    }

    /// <summary>Roll, pitch and yaw by other words, or in a list whose name gives their order.</summary>
    private IEnumerable<int[]> OtherRollPitchYaws() =>
        [
            .. Runs(3).Where(run => run.Stem.EndsWith("rpy")).Select(run => run.Columns),
            .. Runs(3).Where(run => run.Stem.EndsWith("ypr")).Select(run => run.Columns.Reverse().ToArray()),
            .. from words in (string[])(
                isLoose
                    ?
                    [
                        "roll pitch heading",
                        "roll pitch azimuth",
                        "roll elevation azimuth",
                        "bank pitch heading",
                        "r p y",
                    ]
                    : []
            )
            from set in Sets(words.Split())
            where
                words != "r p y"
                || (names[set.Columns[0]].Component == "r" && !_sets.Has(set.Stem + "w") && !_sets.Has(set.Stem + "x"))
            select set.Columns,
        ];

    /// <summary>Three letters are angles only with no stem, or with one that a position or an angle has too.</summary>
    private IEnumerable<NamedRotation> Letters() =>
        from vendor in (string[])["abc kuka", "wpr fanuc", "oat kawasaki"]
        from set in Sets([.. vendor[..3].Select(letter => $"{letter}")])
        let isRsi = vendor[0] == 'a' && RsiStem().IsMatch(set.Stem)
        where
            !_sets.Has(set.Stem + "d")
            && (
                set.Stem == ""
                || (
                    names[set.Columns[0]].Component is [_]
                    && (isRsi || _sets.Has(set.Stem + "x") || LooseAngleStem().IsMatch(set.Stem))
                )
            )
        select isRsi
            ? Known(set.Columns, RotationFormat.Parse(UnitOf(set.Columns) == "rad" ? "kuka:rad" : "kuka")) with
            {
                Vendor = "kuka",
                IsSecondary = set.Stem.Contains("rsol") && names.Any(name => name.Key.Contains("rist")),
            }
            : new(set.Columns, null, given => given.HasGimbalLock && Agrees(set.Columns, given) ? set.Columns : null)
            {
                Choices = Conventions.Of(vendor[4..]),
            };

    private IEnumerable<NamedRotation> Numbered()
    {
        // Where a robot logs both, the pose that it reached counts, and never the one that it aimed for.
        var hasActual = names.Any(name => name.Key.StartsWith("actualtcppose"));
        foreach (var (stem, columns) in Runs(6).Where(run => run.Stem.EndsWith("tcppose")))
        {
            yield return Known(columns[3..], RotationFormat.RotationVector) with
            {
                Position = columns[..3],
                Vendor = "ur",
                IsSecondary = hasActual && !stem.EndsWith("actualtcppose"),
            };
        }

        foreach (var (_, columns) in Runs(3).Where(run => run.Stem.EndsWith("rvec") || run.Stem.EndsWith("rotvec")))
            yield return Known(columns, RotationFormat.RotationVector);
        foreach (var (_, columns) in Runs(3).Where(run => run.Stem.StartsWith("rvec") && !run.Stem.EndsWith("rvec")))
            yield return Known(columns, RotationFormat.RotationVector) with
            {
                IsWeak = true,
            };
        foreach (var (_, columns) in Runs(3).Where(run => run.Stem.EndsWith("rotationvector")))
            yield return WithUnit(columns, "rotation-vector") with
            {
                IsWeak = true,
            };
        foreach (
            var (stem, columns) in Runs(4)
                .Where(run => QuaternionStem().IsMatch(run.Stem) || (isLoose && run.Stem.EndsWith("quatq")))
        )
        {
            yield return RotationFormat.TryParse($"quaternion-{stem[Math.Max(0, stem.Length - 4)..]}", out var format)
                ? Known(columns, format)
                : new(columns, null, given => given.ValueCount == 4 ? columns : null)
                {
                    Choices = Conventions.Quaternions,
                };
        }

        foreach (
            var (stem, columns) in Runs(16)
                .Concat(Runs(12))
                .Concat(Runs(9))
                .Concat(Runs(3))
                .Where(run => !NotARotation().IsMatch(run.Stem))
        )
        {
            var format =
                columns.Length == 16 && stem.Contains("otee")
                    ? RotationFormat.Parse("franka")
                    : FormatCatalog.MatrixOf(columns.Length);
            if (format is not null || stem.Contains("euler") || QuaternionStem().IsMatch(stem))
            {
                bool Fits(RotationFormat given) => given.ValueCount == columns.Length && Agrees(columns, given);
                yield return new(columns, format, given => Fits(given) ? columns : null)
                {
                    IsWeak = true,
                    Choices = Conventions.OfThree(stem),
                    Vendor = stem.Contains("otee") ? "franka" : null,
                };
            }
        }
    }

    private string UnitOf(int[] columns) => names[columns[^1]].Unit is "deg" or "rad" ? names[columns[^1]].Unit : "";

    private bool Agrees(int[] columns, RotationFormat given) =>
        UnitOf(columns) == "" || (UnitOf(columns) == "deg") == given.IsInDegrees();

    private NamedRotation WithUnit(int[] columns, string format) =>
        new(columns, UnitOf(columns) == "" ? null : RotationFormat.Parse($"{format}:{UnitOf(columns)}"), given =>
            given.WithAngleUnit("rad").Name == format && Agrees(columns, given) ? columns : null
        )
        {
            Choices = Conventions.Of($"{format}:rad"),
        };

    private NamedRotation AboutAxes(int[] columns, Choice[] choices) =>
        NamedRotation.AboutAxes(columns, UnitOf(columns), choices);

    private NamedRotation RollPitchYaw(int[] columns) => NamedRotation.RollPitchYaw(columns, UnitOf(columns));
}
