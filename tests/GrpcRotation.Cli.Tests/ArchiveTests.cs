using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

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

    [Theory]
    [InlineData(0, 0, "1 sample, 0 rejected")]
    [InlineData(1, 2, "more than the limit of 1 GiB and 1,000 times its size")]
    public async Task An_archive_may_unpack_to_as_much_as_the_manual_says(int excess, int exitCode, string words)
    {
        var bytes = Archive(("rvecs", "1, 3", [0, 0, 1]));
        DeclareLength(bytes, (1 << 30) + (1000 * bytes.Length) + excess);

        Assert.Contains(words, (await Tool.ConvertAsync(bytes)).Exited(exitCode).Errors);
    }

    [Fact]
    public async Task An_array_is_not_unpacked_beyond_the_length_that_it_declares()
    {
        var bytes = Archive(("rvecs", "1000, 3", new double[3000]));
        DeclareLength(bytes, 1000);

        Assert.Contains("fails its checksum", (await Tool.ConvertAsync(bytes)).Exited(2).Errors);
    }

    [Theory]
    [InlineData(3, "3, 1")]
    [InlineData(4, "3")]
    [InlineData(5, "3")]
    [InlineData(5, "3, 1")]
    [InlineData(6, "3, 1")]
    public async Task Any_number_of_rvecs_is_joined_with_its_tvecs(int count, string shape)
    {
        double[] Repeated(params double[] row) => [.. Enumerable.Repeat(row, count).SelectMany(values => values)];
        var bytes = Archive(
            ("mtx", "3, 3", [500, 0, 320, 0, 500, 240, 0, 0, 1]),
            ("rvecs", $"{count}, {shape}", Repeated(0, 0, Math.PI / 2)),
            ("tvecs", $"{count}, {shape}", Repeated(1, 2, 3))
        );

        await QuarterTurns.AssertAsync(bytes, "", string.Join(' ', Enumerable.Repeat("1,2,3", count)));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(40)]
    public async Task Arrays_of_one_dimension_are_the_columns_of_a_table(int count) =>
        await QuarterTurns.AssertAsync(
            Archive(Column("t", 5, count), Column("x", 1, count), Column("y", 2, count), Column("yaw", 90, count)),
            "--from ros-rpy:deg",
            string.Join(' ', Enumerable.Repeat("5,1,2,0", count))
        );

    [Fact]
    public async Task Columns_under_unknown_names_are_shown_with_their_first_values()
    {
        var result = await Tool.ConvertAsync(Archive(Column("u", 4, 40), Column("v", 5, 40), Column("k", 6, 40)));

        Assert.Contains("1 'u' = 4, 2 'v' = 5, 3 'k' = 6", result.Exited(2).Errors);
    }

    private static (string, string, double[]) Column(string name, double value, int count) =>
        (name, $"{count},", [.. Enumerable.Repeat(value, count)]);

    /// <summary>As numpy.savez_compressed writes doubles.</summary>
    private static byte[] Archive(params (string Name, string Shape, double[] Values)[] arrays)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (name, shape, values) in arrays)
            {
                var header = $"{{'descr': '<f8', 'fortran_order': False, 'shape': ({shape}), }}".PadRight(117) + '\n';
                using var member = zip.CreateEntry($"{name}.npy").Open();
                member.Write([0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. Encoding.ASCII.GetBytes(header)]);
                member.Write(MemoryMarshal.AsBytes(values.AsSpan()));
            }
        }

        return bytes.ToArray();
    }

    /// <summary>Changes the unpacked length of the last member, in the central directory.</summary>
    private static void DeclareLength(Span<byte> archive, int length) =>
        BinaryPrimitives.WriteInt32LittleEndian(archive[(archive.LastIndexOf("PK\u0001\u0002"u8) + 24)..], length);

    private static byte[] Bytes(string name) => File.ReadAllBytes(Tool.Layout($"../arrays/{name}"));
}
