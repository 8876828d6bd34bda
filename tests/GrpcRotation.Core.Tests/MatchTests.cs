namespace GrpcRotation.Core.Tests;

public class MatchTests
{
    private static readonly string[] Formats =
    [
        .. from format in Inputs from unit in (string[])["", "@m", "@cm", "@mm", "@in"] select format + unit,
    ];

    /// <summary>MATCH_ROUNDS=N runs N times as many.</summary>
    private static int Rounds =>
        int.TryParse(Environment.GetEnvironmentVariable("MATCH_ROUNDS"), out var rounds) ? rounds : 1;

    [Fact]
    public void Twelve_spread_pairs_match_in_every_format_unit_and_frame()
    {
        var (random, missed) = (new Random(25), new List<string>());
        foreach (var format in Enumerable.Repeat(Formats, Rounds).SelectMany(all => all))
        {
            var (views, noise) = (TwoViews.Any(random, format), Noise(random));

            var result = Match(views, views.Pairs(random, Poses(random, 12, "spread"), noise));

            if (result.Verdict == MatchVerdict.Match)
                AssertRight(views, result, random, 1e-4 + (8 * noise));
            else
                missed.Add($"{format}, noise {noise}: {result.Message}");
        }

        TestContext.Current.TestOutputHelper!.WriteLine($"{missed.Count} of {Rounds * Formats.Length} missed");
        Assert.True(100 * missed.Count <= Rounds * Formats.Length, string.Join('\n', missed));
    }

    [Theory]
    [InlineData("spread")]
    [InlineData("small")]
    [InlineData("tiny")]
    [InlineData("about z")]
    [InlineData("about one axis")]
    [InlineData("near one pose")]
    public void However_few_or_alike_the_pairs_are_a_match_is_never_wrong(string kind)
    {
        var (random, verdicts) = (new Random(kind.Length), new List<MatchVerdict>());
        for (var round = 0; round < 60 * Rounds; round++)
        {
            var (views, noise) = (TwoViews.Any(random, Formats[random.Next(Formats.Length)]), Noise(random));

            var result = Match(views, views.Pairs(random, Poses(random, random.Next(1, 9), kind), noise));

            verdicts.Add(result.Verdict);
            if (result.Verdict == MatchVerdict.Match)
                AssertRight(views, result, random, Math.Min(1e-2 + (1000 * noise), 15));
        }

        TestContext.Current.TestOutputHelper!.WriteLine(string.Join(", ", verdicts.CountBy(verdict => verdict)));
        Assert.InRange(verdicts.Count(verdict => verdict == MatchVerdict.None), 0, verdicts.Count / 20);
    }

    [Fact]
    public void One_pair_settles_a_format_and_its_units()
    {
        var turn = Exact.Read("euler-intrinsic-zyx:deg", 30, -50, 110);
        double[] ros =
        [
            0.5,
            -0.2,
            0.3,
            .. new[] { turn.X, turn.Y, turn.Z, turn.W }.Select(part => Math.Round(part.High, 4)),
        ];

        var result = Convention.Match(new double[] { 500, -200, 300, 30, -50, 110 }, ros, "ros-pose");

        Assert.Equal(MatchVerdict.Match, result.Verdict);
        Assert.Equal(new() { From = "kuka-pose", To = "ros-pose" }, result.Candidates[0].Options);
        Assert.Equal("The first view is euler-intrinsic-zyx:deg@mm (as in kuka).", result.Message);
    }

    [Fact]
    public void With_a_known_format_it_is_a_hand_eye_calibration_in_that_format()
    {
        const string Kuka = "euler-intrinsic-zyx:deg@mm";
        double[] @base = [1200, -300, 50, 100, 10, -20],
            tool = [10, 20, 150, -45, 5, 170];
        var views = new TwoViews(Kuka) { Base = ExactPose.Read(Kuka, @base), Tool = ExactPose.Read(Kuka, tool) };
        var (first, second) = views.Pairs(new(1), Poses(new(1), 4, "spread"));

        var result = Convention.Match(first, second, views.Target, source: "kuka");

        Assert.Equal((MatchVerdict.Match, Kuka), (result.Verdict, result.Candidates[0].Options.From.Name));
        Check.Close(@base, result.Candidates[0].Options.Base.Span, 1e-8);
        Check.Close(tool, result.Candidates[0].Options.Tool.Span, 1e-8);
    }

    [Theory]
    [InlineData(1, "spread", true, "one pose cannot show a base or a tool")]
    [InlineData(2, "spread", true, "too few, or too alike")]
    [InlineData(12, "about z", true, "one axis, (0, 0, 1)")]
    [InlineData(12, "about z", false, "such as one whose first values are near")]
    [InlineData(12, "tiny", false, "such as one whose first values are near")]
    public void What_the_pairs_cannot_show_is_ambiguous_and_says_which_pose_would(
        int count,
        string kind,
        bool hasMounts,
        string words
    )
    {
        var (random, views) = (new Random(2), new TwoViews("euler-extrinsic-xyz@m"));
        if (hasMounts)
            views = views with
            {
                Base = TwoViews.Placed(random, Exact.About(0, 0, 1, 1), 1),
                Tool = TwoViews.Placed(random, random.Uniform(), 0.2),
            };
        var poses = Poses(random, count, kind);

        var result = Match(views, views.Pairs(random, poses, degrees: 0.02));
        var settled = Match(
            views,
            views.Pairs(random, [.. poses, .. Poses(random, count < 3 ? 3 : 1, "spread")], degrees: 0.02)
        );

        Assert.Equal((MatchVerdict.Ambiguous, MatchVerdict.Match), (result.Verdict, settled.Verdict));
        Assert.Contains(words, result.Message);
        Assert.InRange(result.Candidates.Count, count == 1 ? 0 : 1, 8);
    }

    [Fact]
    public void One_pose_repeated_is_no_more_evidence_and_one_among_a_thousand_is_not_missed()
    {
        var (random, views) = (new Random(3), new TwoViews("euler-intrinsic-zyx:deg@mm"));
        var repeated = views.Pairs(random, Enumerable.Repeat(Poses(random, 1, "spread")[0], 50));
        var planar = views.Pairs(
            random,
            [.. Poses(random, 1000, "about z"), .. Poses(random, 1, "spread")],
            degrees: 0.05
        );

        ConversionOptions plain = new() { From = views.Format, To = views.Target };
        Assert.Equal(
            plain,
            Match(views, ([.. repeated.First.Select(value => Math.Round(value, 2))], repeated.Second))
                .Candidates[0]
                .Options
        );
        Assert.Equal(
            (MatchVerdict.Match, plain),
            (Match(views, planar).Verdict, Match(views, planar).Candidates[0].Options)
        );
    }

    [Theory]
    [InlineData("spread")]
    [InlineData("small")]
    public void Unrelated_views_give_none(string kind)
    {
        var random = new Random(4);
        for (var round = 0; round < 40 * Rounds; round++)
        {
            var (views, count) = (new TwoViews(Formats[random.Next(Formats.Length)]), random.Next(8, 40));

            var result = Match(
                views,
                (
                    views.Pairs(random, Poses(random, count, kind)).First,
                    views.Pairs(random, Poses(random, count, kind)).Second
                )
            );

            Assert.Equal((MatchVerdict.None, 0), (result.Verdict, result.Candidates.Count));
        }
    }

    [Theory]
    [InlineData(0.7, MatchVerdict.None)]
    [InlineData(1.2, MatchVerdict.None)]
    [InlineData(1.05, MatchVerdict.Match)]
    public void Lengths_on_another_scale_are_told_with_their_factor(double factor, MatchVerdict verdict)
    {
        var views = new TwoViews("rotation-vector@m");
        var (first, second) = views.Pairs(new(5), Poses(new(5), 12, "spread"), degrees: 0.01);

        var result = Match(views, ([.. first.Select((value, i) => i % 6 < 3 ? value / factor : value)], second));

        Assert.Equal(verdict, result.Verdict);
        Assert.Contains($"lengths are {factor} times the first's", result.Message);
    }

    [Fact]
    public void A_mount_that_is_all_but_aligned_is_not_taken_for_a_change_of_axes()
    {
        const string Kuka = "euler-intrinsic-zyx:deg@mm";
        for (var seed = 0; seed < 10 * Rounds; seed++)
        {
            var random = new Random(seed);
            var views = new TwoViews(Kuka)
            {
                Base = ExactPose.Read(Kuka, 10, 8, 15, 91.5, -1, 0.5),
                Tool = TwoViews.Poses(random, 1)[0],
            };

            var result = Match(views, views.Pairs(random, Poses(random, 12, "spread"), degrees: 0.5));

            Assert.Equal((MatchVerdict.Match, false), (result.Verdict, result.Candidates[0].Options.Base.IsEmpty));
        }
    }

    [Fact]
    public void Wild_pairs_are_named_and_set_aside_and_rejected_ones_are_dropped()
    {
        var random = new Random(6);
        for (var round = 0; round < 30 * Rounds; round++)
        {
            var views = TwoViews.Any(random, "euler-extrinsic-xyz:deg@mm");
            var (first, second) = views.Pairs(random, Poses(random, 20, "spread"), degrees: 0.2);
            (second[(7 * 3) + 3], second[(7 * 3) + 4], second[(7 * 3) + 5], second[(7 * 3) + 6]) = (
                0.5,
                0.5,
                -0.5,
                0.5
            );
            (first[6 * 8], first[(6 * 9) + 4]) = (first[6 * 8] + 400, first[(6 * 9) + 4] + 180);
            (first[6 * 11], second[(7 * 15) + 3]) = (double.NaN, 9);

            var result = Match(views, (first, second));

            Assert.Equal(MatchVerdict.Match, result.Verdict);
            var errors = result.Candidates[0].Errors.Index().ToArray();
            Assert.Equal([3, 8, 9], errors.Where(pair => pair.Item.IsWild).Select(pair => pair.Index));
            Assert.Equal([11, 15], errors.Where(pair => double.IsNaN(pair.Item.Meters)).Select(pair => pair.Index));
            Assert.InRange(result.Candidates[0].RmsAngle.Degrees, 0.2, 0.5);
            AssertRight(views, result, random, 1);
        }
    }

    /// <summary>A lost marker is at the origin, or where it was last seen. A flipped one is half a turn off.</summary>
    [Theory]
    [InlineData(12, 5, "lost")]
    [InlineData(400, 180, "lost")]
    [InlineData(400, 240, "frozen")]
    [InlineData(400, 80, "flipped")]
    public void Many_pairs_with_one_fault_do_not_drag_the_fit(int count, int faulty, string fault)
    {
        var random = new Random(count + faulty);
        var views = TwoViews.Any(random, "euler-intrinsic-zyx:deg@mm");
        var (first, second) = views.Pairs(random, Poses(random, count, "spread"), degrees: 0.1);
        double[] Faulty(double[] own) =>
            fault switch
            {
                "lost" => [0, 0, 0, 1, 0, 0, 0],
                "frozen" => second[^7..],
                _ => [own[0], own[1], own[2], -own[4], own[3], own[6], -own[5]],
            };
        second = [.. second.Chunk(7).SelectMany((own, i) => i < faulty ? Faulty(own) : own)];

        var result = Match(views, (first, second));

        Assert.Equal(MatchVerdict.Match, result.Verdict);
        Assert.Equal(
            Enumerable.Range(0, count).Select(i => i < faulty),
            result.Candidates[0].Errors.Select(error => error.IsWild)
        );
        AssertRight(views, result, random, 1);
    }

    [Theory]
    [InlineData("euler-intrinsic-xzy:deg@mm", new[] { 0, 1, 2, 3, 5, 4 }, "1, 2, 3, 4, 6, 5")]
    [InlineData("euler-extrinsic-yxz:deg@mm", new[] { 0, 1, 2, 4, 3, 5 }, "1, 2, 3, 5, 4, 6")]
    [InlineData("quaternion-xyzw@m", new[] { 3, 4, 5, 6, 0, 1, 2 }, "5, 6, 7, 1, 2, 3, 4")]
    public void Values_in_an_order_that_no_format_has_are_not_matched(string format, int[] written, string order)
    {
        var (random, views) = (new Random(8), new TwoViews(format));
        var (first, second) = views.Pairs(random, TwoViews.Poses(random, 15, degrees: 12), degrees: 0.005);
        first = [.. first.Chunk(written.Length).SelectMany(row => written.Select(i => row[i]))];

        var result = Match(views, (first, second));

        Assert.Equal((MatchVerdict.None, 0), (result.Verdict, result.Candidates.Count));
        Assert.Contains($"As {format}, they fit in the order {order}", result.Message);
    }

    [Fact]
    public void A_car_that_hardly_tilts_does_not_show_how_high_its_sensor_is()
    {
        var random = new Random(9);
        var views = new TwoViews("euler-intrinsic-zyx:deg@m")
        {
            Base = TwoViews.Placed(random, random.Uniform(), 1),
            Tool = TwoViews.Placed(random, random.Uniform(), 0.1),
        };
        var poses = Poses(random, 12, "about z")
            .Select(pose => TwoViews.Placed(random, pose.Turn * TwoViews.Near(random, 1), 20));
        var (first, second) = views.Pairs(random, poses, degrees: 0.05);
        second = [.. second.Select((value, i) => value + (i % 7 < 3 ? 0.02 * random.Normal() : 0))];

        var result = Match(views, (first, second));

        Assert.Equal(MatchVerdict.Ambiguous, result.Verdict);
        Assert.Contains("one axis", result.Message);
    }

    [Fact]
    public void Without_positions_it_says_that_a_base_and_a_tool_may_hide_the_format()
    {
        var random = new Random(10);
        var views = new TwoViews("euler-intrinsic-zxy:deg")
        {
            Base = new(default, random.Uniform()),
            Tool = new(default, random.Uniform()),
        };

        var result = Match(views, views.Pairs(random, Poses(random, 12, "spread"), degrees: 0.1));

        Assert.Contains("other formats fit as well", result.Message);
        AssertRight(views, result, random, 1);
    }

    [Theory]
    [InlineData(0, 0, null, "There are no pairs")]
    [InlineData(6, 6, null, "not whole samples")]
    [InlineData(13, 14, null, "13 values are not as many samples of any format")]
    [InlineData(10, 14, null, "no times or other columns")]
    [InlineData(14, 14, "kuka", "samples of euler-intrinsic-zyx:deg")]
    public void Counts_that_do_not_fit_are_refused(int first, int second, string? from, string words) =>
        Assert.Contains(
            words,
            Assert
                .Throws<ArgumentException>(() =>
                    Convention.Match(
                        new double[first],
                        new double[second],
                        "ros-pose",
                        from is null ? null : RotationFormat.Parse(from)
                    )
                )
                .Message
        );

    [Fact]
    public void No_values_make_it_fail_and_it_can_be_cancelled()
    {
        double[] awkward = [0, 0, 0, 1, -1, 180, 1e-300, 1e11, 1e300, double.NaN, double.PositiveInfinity];
        var random = new Random(7);
        for (var round = 0; round < 150 * Rounds; round++)
        {
            var (count, width) = (random.Next(1, 8), random.GetItems<int>([3, 4, 6, 7, 9, 12, 16], 1)[0]);
            var values = awkward[..random.Next(1, awkward.Length + 1)];

            var result = Convention.Match(
                random.GetItems(values, count * width),
                random.GetItems(values, count * 6),
                "ur-pose"
            );

            Assert.NotEqual("", result.Message);
            Assert.All(result.Candidates, candidate =>
                Assert.True(double.IsFinite(candidate.RmsMeters + candidate.RmsAngle.Radians))
            );
        }

        Assert.Throws<OperationCanceledException>(() =>
            Convention.Match(new double[6], new double[6], "ur-pose", null, new(canceled: true))
        );
    }

    private static double Noise(Random random) => random.GetItems<double>([0, 0.001, 0.05, 1], 1)[0];

    private static MatchResult Match(TwoViews views, (double[] First, double[] Second) pairs) =>
        Convention.Match(pairs.First, pairs.Second, views.Target);

    private static ExactPose[] Poses(Random random, int count, string kind)
    {
        var (center, axis) = (random.Uniform(), random.Axis());
        Exact Turn() =>
            kind switch
            {
                "spread" => random.Uniform(),
                "small" => TwoViews.Near(random, 5),
                "tiny" => TwoViews.Near(random, 0.2),
                "about z" => Exact.About(0, 0, 1, random.Between(-3, 3)),
                "about one axis" => center * Exact.About(axis[0], axis[1], axis[2], random.Between(-3, 3)),
                _ => center * TwoViews.Near(random, 3),
            };
        return [.. Enumerable.Range(0, count).Select(_ => TwoViews.Placed(random, Turn(), 0.5))];
    }

    /// <summary>
    /// Other poses must convert as the truth has it: within so many degrees, and twice as many centimetres.
    /// </summary>
    private static void AssertRight(TwoViews views, MatchResult result, Random random, double degrees)
    {
        var options = result.Candidates[0].Options;
        foreach (var first in Poses(random, 4, "spread").Select(views.First))
        {
            var (expected, values) = (views.Second(first), Run(options, first));
            var actual = options.To.IsPose
                ? ExactPose.Read(views.Target, values)
                : new(default, Exact.Read(views.Target, values));
            var context =
                $"{views.Format} as {result.Candidates[0].Description}, from {result.Candidates[0].Errors.Count} pairs";
            Assert.Equal(views.Target, options.To.Name);
            Check.AtMost(degrees * Math.PI / 180, expected.Turn.To(actual.Turn), context);
            Check.AtMost(degrees / 50, expected.DistanceTo(actual), context);
        }
    }
}
