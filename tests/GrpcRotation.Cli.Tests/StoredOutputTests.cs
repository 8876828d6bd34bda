namespace GrpcRotation.Cli.Tests;

/// <summary>
/// What released tools wrote still reads back. The files in stored/version-1 are by 0.1.0 and those in version-2 by
/// 0.2.0, from stored/input.txt, whose second pose is rejected. They must never be written again.
/// </summary>
public sealed class StoredOutputTests
{
    private static readonly double[][] Poses =
    [
        .. File.ReadLines(PathOf("input.txt")).Skip(1).Select(line => Cases.Numbers(line.Split())),
    ];

    [Theory]
    [InlineData("axis-angle-deg.csv")]
    [InlineData("details.csv")]
    [InlineData("kuka.csv")]
    [InlineData("matrix.csv")]
    [InlineData("mrp.csv")]
    [InlineData("ros.csv")]
    [InlineData("ur.csv")]
    [InlineData("tum.txt", "--layout", "tum")]
    [InlineData("kitti.txt", "--layout", "kitti")]
    public async Task Version_1_gives_back_every_time_position_and_rotation(string file, params string[] flags)
    {
        var read = await Tool.RunAsync(["convert", PathOf($"version-1/{file}"), "--to", "ros", .. flags]);

        // KITTI has no time.
        var skipped = file == "kitti.txt" ? 1 : 0;
        var rows = read.Exited(1).Last(8 - skipped);
        Assert.Equal(Poses.Select(pose => pose[skipped..4]), rows.Select(row => row[..^4]));
        AssertSameRotation(Poses[0], rows[0]);
        Assert.True(double.IsNaN(rows[1][^1]));
        AssertSameRotation(Poses[2], rows[2]);
    }

    [Theory]
    [InlineData("kuka-pose.csv", 1, "--to", "ros-pose")]
    [InlineData("tum.txt", 0, "--to", "ros", "--layout", "tum")]
    public async Task Version_2_gives_back_its_poses(string file, int exitCode, params string[] flags)
    {
        var read = await Tool.RunAsync(["convert", PathOf($"version-2/{file}"), .. flags]);

        var rows = read.Exited(exitCode).Last(8).Where(row => !double.IsNaN(row[^1])).ToList();
        Assert.Equal([Poses[0][..4], Poses[2][..4]], rows.Select(row => row[..4]));
        AssertSameRotation(Poses[0], rows[0]);
        AssertSameRotation(Poses[2], rows[1]);
    }

    /// <summary>This file is from tests/cases/files/kuka.dat.</summary>
    [Fact]
    public async Task Version_2_gives_back_its_names()
    {
        var read = await Tool.RunAsync("convert", PathOf("version-2/names.csv"), "--to", "kuka-pose");

        Assert.Equal(["XP0", "XP1", "XP2"], read.Exited(0).Rows().Select(row => row[0]));
        Check.Close([450, -70, 380, 41, -16.5, 15], read.Last(6)[2], 1e-12);
    }

    private static string PathOf(string file) => Repository.PathOf("tests/GrpcRotation.Cli.Tests/stored", file);

    private static void AssertSameRotation(double[] pose, double[] row) =>
        Check.AtMost(4e-15, Exact.Read("quaternion-xyzw", pose.AsSpan(^4)).ErrorOf("quaternion-xyzw", row.AsSpan(^4)));
}
