using System.Globalization;
using GrpcRotation.Internal.Text;

namespace GrpcRotation.Core.Tests;

/// <summary>The reader of pasted text, on texts that are made at random.</summary>
public class ParsePropertyTests
{
    [Fact]
    public void Every_style_is_read_back()
    {
        var random = new Random(221);
        foreach (var style in PrintStyle.All)
        {
            for (var i = 0; i < 50; i++)
            {
                var (text, truth) = style.Print(random, Tampering.None);

                Assert.True(Read(style, text) is { } pose && IsClose(truth, pose), text);
            }
        }
    }

    /// <summary>
    /// Nothing is worked out, so the only right reading is the first one, and only where the addition is a word that
    /// says nothing.
    /// </summary>
    [Fact]
    public void With_anything_put_in_a_text_is_refused_or_still_right()
    {
        var (random, misread) = (new Random(222), new List<string>());
        foreach (var style in PrintStyle.All)
        {
            for (var i = 0; i < 400; i++)
            {
                var (text, truth) = style.Print(random, Tampering.Anywhere);
                if (Read(style, text) is { } pose && !(IsClose(truth, pose) && text.Contains("foo")))
                    misread.Add(text);
            }
        }

        Assert.True(misread is [], string.Join('\n', misread.Take(60)));
    }

    [Fact]
    public void Multiples_of_pi_are_within_a_rounding_of_the_truth()
    {
        var random = new Random(223);
        string[] forms = ["{0}*pi/{1}", "{0} * np.pi / {1}", "{0}π/{1}", "{0}/{1}*M_PI", "${{{0}*pi/{1}}}"];
        for (var i = 0; i < 500; i++)
        {
            var (above, below) = (random.Next(-12, 13), random.Next(1, 13));
            var angle = string.Format(CultureInfo.InvariantCulture, forms[i % forms.Length], above, below);

            var read = Rotation.Parse($"roll=0, pitch=0, yaw={angle}", "ros-rpy").ToValues("ros");

            var truth = Exact.About(0, 0, 1, Wide.Pi * above / below);
            Check.AtMost(
                5e-16 * Math.Max(Math.Abs(Math.PI * above / below), 1),
                truth.ErrorOf("quaternion-xyzw", read),
                angle
            );
        }
    }

    /// <summary>
    /// A sample or a short refusal comes of any text: no other exception, and nothing that a terminal acts on.
    /// </summary>
    [Fact]
    public void Fuzzed_texts_are_read_or_refused_cleanly()
    {
        var random = new Random(224);
        var seeds = PastedCase.Of("own").Select(one => one.Text).ToArray();
        string[] pieces =
        [
            .. "[ ] ( ) { } < > /> </a> ' \" “ , ; : = - -- . e pi π ${ ° # % // \\ _ *** +/- !!".Split(' '),
            .. "i k x w deg in p[ Euler(( 'XYZ' rpy quat= movej( 1,5 12:00:01".Split(' '),
            "\n",
            "\n- ",
            " ",
            "\0",
            "\u001b[2J",
            "\u202e",
            "\ud83d",
            "static_transform_publisher",
            "<origin ",
            "from_euler(",
        ];
        string?[] formats =
        [
            null,
            .. RotationFormat.All.Select(one => one.Name),
            .. RotationFormat.PosePresets.Select(one => one.Name),
        ];
        var read = 0;
        for (var i = 0; i < PrintStyle.FuzzTexts; i++)
        {
            var text = seeds[random.Next(seeds.Length)];
            for (var edits = random.Next(1, 6); edits > 0; edits--)
            {
                var (at, other) = (random.Next(text.Length + 1), seeds[random.Next(seeds.Length)]);
                text = random.Next(6) switch
                {
                    0 => text.Remove(at, Math.Min(random.Next(1, 9), text.Length - at)),
                    1 => text[..at] + other[random.Next(other.Length)..],
                    2 => text.Insert(
                        at,
                        string.Concat(Enumerable.Repeat(pieces[random.Next(pieces.Length)], random.Next(70)))
                    ),
                    3 => text[random.Next(2) == 0 ? ..at : at..],
                    _ => text.Insert(at, pieces[random.Next(pieces.Length)]),
                };
            }

            var format = formats[random.Next(2) * random.Next(formats.Length)];
            try
            {
                var sample = SampleText.Read(text, format is null ? null : TextFormat.Named(format));
                Assert.Equal(sample.Whole("m").Format.ValueCount, sample.Whole("m").Values.Length);
                Assert.All(sample.Notes.Concat(sample.Warnings()), AssertPrintable);
                read++;
            }
            catch (TextRefusal refusal)
            {
                AssertPrintable(refusal.Message);
            }
            catch (Exception error)
            {
                Assert.Fail($"[{format}] {text}\n{error}");
            }
        }

        Assert.InRange(read, 200, int.MaxValue);
    }

    private static void AssertPrintable(string message) =>
        Assert.True(
            message.Length < 1500 && !message.Any(c => char.IsControl(c) || char.IsSurrogate(c) || c == '\u202e'),
            message
        );

    private static Pose? Read(PrintStyle style, string text) =>
        style.Truth.Contains('@') ? (Pose.TryParse(text, style.From, out var pose) ? pose : null)
        : Rotation.TryParse(text, style.From, out var rotation) ? new Pose(default, rotation)
        : null;

    private static bool IsClose(ExactPose truth, Pose pose) =>
        pose.ToValues("ros-pose") is var values
        && truth.Turn.ErrorOf("quaternion-xyzw", values.AsSpan(3)) < 1e-12
        && truth.DistanceTo(ExactPose.Read("quaternion-xyzw@m", values)) <= 1e-14 * truth.Length;
}
