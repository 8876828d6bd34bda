using System.IO.Pipelines;
using System.Text;
using GrpcRotation.Cli.Output;
using GrpcRotation.Recordings;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Syntax;
using GrpcRotation.Recordings.Text;

namespace GrpcRotation.Cli.Tests;

/// <summary>The reader by itself: pipes, numbers and seeded damage.</summary>
public class ReaderTests
{
    private const string Whole = "100 200 300 90 0 0\n";

    [Fact]
    public async Task A_cut_first_row_is_rejected_when_whole_ones_have_come_with_it() =>
        Assert.Equal(
            "x..",
            (await Tool.ConvertAsync("0 0 0\n" + Whole + Whole, "--from kuka --to ur:deg")).Exited(1).Pattern()
        );

    [Fact]
    public async Task A_cut_first_row_that_came_alone_stops_the_run_once_the_next_show_it()
    {
        var pipe = new Pipe();
        await pipe.Writer.WriteAsync("0 0 0\n"u8.ToArray());
        var reading = await OpenAsync(pipe, new() { Format = "kuka" });

        await pipe.Writer.WriteAsync(Encoding.ASCII.GetBytes(Whole + Whole + Whole));
        await pipe.Writer.CompleteAsync();

        Assert.Contains(
            "Line 1 has 3 values and the next have 6",
            Assert.Throws<RecordingException>(() => reading.Samples(new()).ToArray()).Message
        );
    }

    [Theory]
    [InlineData("0 -1 0 1\n1 0 0 2\n0 0 1 3\n", "0 0 0 1\n", "matrix-4x4")]
    [InlineData("position x=1 y=2 z=3\n", "orientation x=0 y=0 z=0 w=1\n", "quaternion-xyzw")]
    [InlineData(
        "  q:\n    x: 0\n    y: 0\n    z: 0\n    w: 1\n---\n",
        "a:\n  t: [1, 2, 3]\n  q: {x: 0, y: 0, z: 0, w: 1}\n---\n",
        "quaternion-xyzw"
    )]
    public async Task A_pipe_is_waited_for_while_its_rows_leave_the_layout_open(
        string start,
        string rest,
        string format
    )
    {
        var pipe = new Pipe();
        await pipe.Writer.WriteAsync(Encoding.ASCII.GetBytes(start));
        var opening = OpenAsync(pipe, new());
        await Task.Delay(500);

        await pipe.Writer.WriteAsync(Encoding.ASCII.GetBytes(rest));

        Assert.Equal((format, true), ((await opening).Format.Name, (await opening).HasPositions));
    }

    [Fact]
    public void A_pipe_that_never_tells_is_refused_at_the_limit()
    {
        var comments = new byte[Source.MaxKeptBytes + (1 << 20)];
        Array.Fill(comments, (byte)'#');
        for (var i = 50_000; i < comments.Length; i += 50_000)
            comments[i] = (byte)'\n';

        var refusal = Assert.Throws<RecordingException>(() =>
            new Recording(new(new Tool.Trickle(comments))).Open(new(new()))
        );

        Assert.Contains("first 64 MiB of the pipe", refusal.Message);
    }

    [Fact]
    public void Numbers_are_read_and_written_exactly_as_the_runtime_does()
    {
        var (random, text, scratch) = (new Random(31), new byte[ShortestNumber.MaxBytes], new double[2]);
        for (var i = 0; i < 300_000; i++)
        {
            var scaled = (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-6, 18));
            var value = (i % 6) switch
            {
                0 => BitConverter.Int64BitsToDouble(random.NextInt64(0x7FF0_0000_0000_0000)),
                1 => Math.Round(scaled, random.Next(10)),
                2 => Math.ScaleB(random.Next(1, 1 << 20), random.Next(-40, 30)),
                3 => BitConverter.Int64BitsToDouble(
                    BitConverter.DoubleToInt64Bits(Math.Pow(i % 4 == 1 ? 10 : 2, random.Next(-14, 50)))
                        + random.Next(-2, 3)
                ),
                _ => scaled,
            };
            var printed = value.ToString($"E{random.Next(25)}");

            Assert.Equal($"{value}", Encoding.ASCII.GetString(text, 0, ShortestNumber.Write(value, text)));
            Assert.Equal(
                [double.Parse(printed), value],
                PlainRow.TryRead($"{printed} {value}", Separator.Spaces, scratch)!.Value.Numbers
            );
        }
    }

    [Fact]
    public async Task Damaged_files_of_every_syntax_give_samples_or_a_refusal_and_nothing_else()
    {
        string[] folders = [Tool.Layout(""), Tool.Layout("../arrays"), Repository.PathOf("tests/cases/files")];
        byte[][] seeds =
        [
            .. folders
                .SelectMany(Directory.GetFiles)
                .Where(path => !path.EndsWith("expected.json"))
                .Order()
                .Select(File.ReadAllBytes),
            .. TextTests.Kinds.Select(row => Encoding.UTF8.GetBytes(row.Data.Item1)),
            .. KindTests.Kinds.Where(row => row.Data.Item2 == "").Select(row => Encoding.UTF8.GetBytes(row.Data.Item1)),
            .. YamlTests.Spellings.Select(row => Encoding.UTF8.GetBytes(row.Data)),
        ];
        var pieces =
            "[|]|{|}|\"|'|,|;|:|\t| |\n|\r|\n\n|#|%|-|e|nan|null|1e999|0 0 0 1\n|1 2 3\n|7\n|1e3 *\n|\\|\0|\u00ff|qw|(|)|=|- |: |---\n|&a |*a|<<: |p[|!|\u00b0|99999".Split(
                '|'
            );
        Choice[] choices =
        [
            new(),
            new(),
            new(),
            new(),
            new() { Format = "matrix" },
            new() { Format = "ros" },
            new() { Format = "kuka" },
            new() { Layout = "redwood" },
            new() { Layout = "euroc" },
            new() { Layout = "colmap" },
            new() { Format = "ur", Columns = "2-4" },
            new()
            {
                Series = "a",
                Time = "1",
                Name = "2",
            },
        ];
        var (random, read) = (new Random(14), 0);
        await Task.Run(() =>
            {
                for (var i = 0; i < 22_000; i++)
                {
                    var bytes = seeds[random.Next(seeds.Length)].ToList();
                    for (var edits = random.Next(1, 6); edits > 0; edits--)
                    {
                        var at = random.Next(random.Next(4) > 0 ? bytes.Count : Math.Min(bytes.Count, 20));
                        var length = random.Next(8) switch
                        {
                            0 => random.Next(200),
                            < 4 => random.Next(4),
                            _ => 0,
                        };
                        bytes.RemoveRange(at, Math.Min(bytes.Count - at, length));
                        bytes.InsertRange(at, Encoding.Latin1.GetBytes(pieces[random.Next(pieces.Length)]));
                    }

                    read += Read([.. bytes], i % 2 == 0, choices[random.Next(choices.Length)]);
                }
            })
            .WaitAsync(Wait.Patience * 3);

        // A reader that refused everything would pass too easily.
        Assert.InRange(read, 10_000, int.MaxValue);

        static int Read(byte[] bytes, bool isPipe, Choice choice)
        {
            try
            {
                var source = new Source(isPipe ? new Tool.Trickle(bytes) : new MemoryStream(bytes));
                var reading = new Recording(source).Open(new(choice));
                source.Commit(() => { });
                var samples = reading.Samples(new()).Take(bytes.Length + 1).ToArray();
                Assert.InRange(samples.Length, 1, bytes.Length);
                Assert.All(samples, sample => Assert.Equal(reading.Format.ValueCount, sample.Values.Length));
                return samples.Count(sample => sample.Problem is null);
            }
            catch (Exception error)
            {
                return error is RecordingException
                    ? 0
                    : throw new InvalidOperationException($"{choice}\n{Encoding.Latin1.GetString(bytes)}", error);
            }
        }
    }

    private static Task<Reading> OpenAsync(Pipe pipe, Choice choice) =>
        Task.Run(() => new Recording(new(pipe.Reader.AsStream())).Open(new(choice))).WaitAsync(Wait.Patience);
}
