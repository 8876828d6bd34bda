using System.IO.Compression;

namespace GrpcRotation.Cli.Tests;

/// <summary>NumPy's .npz. NumPy wrote those in the folder arrays.</summary>
public class ArchiveTests
{
    [Fact]
    public async Task Small_arrays_make_one_pose_and_the_others_are_named()
    {
        var result = (await Tool.ConvertAsync(Bytes("stereo.npz"), "--to ur:deg")).Exited(0);

        Assert.Equal("1,2,3,0,0,90", Assert.Single(result.Lines[1..]));
        Assert.Contains("left out: 'K.0.0' to 'K.2.2', 'rms', 'corners.0.0' to 'corners.4.1'", result.Errors);
    }

    [Fact]
    public async Task Python_objects_are_refused_by_name() =>
        Assert.Contains(
            "'rvecs' holds Python objects, which are never unpickled",
            (await Tool.ConvertAsync(Bytes("pickled.npz"))).Exited(2).Errors
        );

    [Theory]
    [InlineData("lists.npz", "--from abb")]
    [InlineData("stereo.npz", "")]
    public async Task No_changed_byte_or_cut_changes_a_rotation_unnoticed(string name, string flags)
    {
        var (bytes, random) = (Bytes(name), new Random(23));
        string[] arguments = ["convert", "-", .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        var clean = (await Tool.RunAsync(new MemoryStream(bytes), arguments)).Exited(0);
        for (var i = 0; i < 200; i++)
        {
            var damaged = i % 10 == 0 ? bytes[..random.Next(1, bytes.Length)] : [.. bytes];
            damaged[random.Next(damaged.Length)] ^= (byte)random.Next(1, 256);

            var result = await Tool.RunAsync(new MemoryStream(damaged), arguments);

            var namesLoss = result.Errors.Contains("skipped") || result.Errors.Contains("left out");
            Assert.True(
                result.ExitCode == 2
                    || result.Output == clean.Output
                    || (
                        namesLoss
                        && result.Last(4).Zip(clean.Last(4)).All(pair => pair.First.SequenceEqual(pair.Second))
                    ),
                result.Errors + result.Output
            );
        }
    }

    [Theory]
    [InlineData(4096, 0)]
    [InlineData(4097, 2)]
    public async Task An_archive_may_have_as_many_arrays_as_the_manual_says(int count, int exitCode)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            for (var i = 0; i < count; i++)
            {
                using var member = zip.CreateEntry($"a{i}.npy").Open();
                member.Write(i == 0 ? Bytes("stack.npy") : []);
            }
        }

        bytes.Position = 0;
        (await Tool.RunAsync(bytes, "convert", "-")).Exited(exitCode);
    }

    private static byte[] Bytes(string name) => File.ReadAllBytes(Tool.Layout($"../arrays/{name}"));
}
