using System.IO.Pipelines;
using System.Text;
using GrpcRotation.Recordings;

namespace GrpcRotation.Cli.Tests;

/// <summary>YAML whose samples come in pieces: over several lines, or one by one from a pipe.</summary>
public class YamlArrivalTests
{
    private const string Wrapped = "{x: 1.0, y: 2.0, z: 3.0,\n    qx: 0.0, qy: 0.0, qz: 0.70711,\n    qw: 0.70711}";
    private const string Flow = "{qx: 0.0, qy: 0.0, qz: 0.6, qw: 0.8}\n";
    private const string Block = "orientation:\n  x: 0.0\n  y: 0.0\n  z: 0.6\n  w: 0.8\n";

    [Theory]
    [InlineData(Wrapped, "1,2,3")]
    [InlineData($"pose: {Wrapped}", "1,2,3")]
    [InlineData($"{{pose: {Wrapped}}}", "1,2,3")]
    [InlineData($"- {Wrapped}\n- {Wrapped}", "1,2,3 1,2,3")]
    [InlineData($"poses:\n- {Wrapped}\n- {Wrapped}", "1,2,3 1,2,3")]
    [InlineData($"[{Wrapped}, {Wrapped}]", "1,2,3 1,2,3")]
    [InlineData($"[&id001 {Wrapped}, *id001]", "1,2,3 1,2,3")]
    [InlineData($"a: {Wrapped}\nb: {Wrapped}", "a,1,2,3 b,1,2,3")]
    public async Task A_map_in_brackets_may_wrap(string text, string extras) =>
        await QuarterTurns.AssertAsync(text, "", extras);

    [Theory]
    [InlineData("", $"{Block}---\n")]
    [InlineData("", $"---\n{Block}...\n")]
    [InlineData("", $"--- {Flow}")]
    [InlineData("", $"- {Flow}")]
    [InlineData("poses:\n", $"- {Flow}")]
    [InlineData("run:\n  poses:\n", $"  - {Flow}")]
    [InlineData("poses:\n", "- [0, -1, 0, 1, 0, 0, 0, 0, 1]\n")]
    public async Task A_whole_sample_is_read_before_the_next_arrives(string start, string sample)
    {
        var pipe = new Pipe();
        await pipe.Writer.WriteAsync(Encoding.ASCII.GetBytes(start + sample));
        var source = new Recordings.Input.Source(pipe.Reader.AsStream());
        var reading = await Task.Run(() => new Recording(source).Open(new(new()))).WaitAsync(Wait.Patience);
        using var samples = reading.Samples(new()).GetEnumerator();

        for (var i = 0; i < 3; i++)
        {
            Assert.True(await Task.Run(samples.MoveNext).WaitAsync(Wait.Patience));
            Assert.Null(samples.Current.Problem);
            await pipe.Writer.WriteAsync(Encoding.ASCII.GetBytes(sample));
        }

        await pipe.Writer.CompleteAsync();
    }
}
