using System.Text;
using System.Text.RegularExpressions;

namespace GrpcRotation.Cli.Tests;

/// <summary>Every file in layouts/ holds the same three poses.</summary>
public partial class LayoutTests
{
    private static readonly double[][] Quaternions =
    [
        [0.6, 0, 0.8, 0],
        [0.5, 0.1, -0.7, 0.5],
        [0.36, 0.48, 0, -0.8],
    ];
    private static readonly string[] Positions = ["1.5,-2,0.25", "1.75,-2.5,0.5", "2,-3,0.75"];
    private static readonly string[] Seconds = ["10.5", "11.25", "12.125"];
    private static readonly string[] Nanoseconds =
    [
        "1403715273262142977",
        "1403715273312142978",
        "1403715273362142979",
    ];

    internal static readonly Dictionary<string, Func<string, byte[]>> Savings = new()
    {
        ["UTF-8 with a mark"] = text => [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text)],
        ["UTF-16"] = text => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text.Replace("\n", "\r\n"))],
        ["UTF-16 big-endian, no mark"] = Encoding.BigEndianUnicode.GetBytes,
        ["UTF-32"] = text => [.. Encoding.UTF32.Preamble, .. Encoding.UTF32.GetBytes(text)],
        ["Latin-1 title"] = text => Encoding.Latin1.GetBytes("Prüfstand 3 bei 20 °C\n" + text),
        ["CR"] = text => Encoding.UTF8.GetBytes(text.Replace('\n', '\r')),
        ["CR CR LF, none at the end"] = text => Encoding.UTF8.GetBytes(text.TrimEnd().Replace("\n", "\r\r\n")),
        ["empty lines"] = text => Encoding.UTF8.GetBytes("\n" + text.Replace("\n", "\n \n")),
        ["comments"] = text => Encoding.UTF8.GetBytes("# 1 2 3 4\n" + text + "// the end\n"),
        ["a Markdown fence"] = text => Encoding.UTF8.GetBytes($"```text\n{text}```\n"),
        ["colour codes"] = text => Encoding.UTF8.GetBytes("\e[32m" + text.Replace("\n", "\e[0m\n")),
        ["Unicode minus"] = text => Encoding.UTF8.GetBytes(text.Replace('-', '\u2212')),
        ["capitals"] = text => Encoding.UTF8.GetBytes(text.ToUpperInvariant()),
    };

    public static TheoryData<string, string, string> Layouts =>
        new()
        {
            { "nine.txt", "", "matrix, row by row, in columns 1 to 9" },
            { "nine-timed.csv", "s", "time in column 1" },
            { "kitti.txt", "p", "KITTI" },
            { "twelve-timed.txt", "sp", "matrix-3x4" },
            { "sixteen.tsv", "p", "matrix-4x4" },
            { "sixteen-timed.txt", "sp", "matrix-4x4" },
            { "blocks-3x3.txt", "", "3x3 matrices over 3 rows" },
            { "blocks-3x4.txt", "p", "3x4 matrices over 3 rows" },
            { "blocks-4x4.txt", "p", "4x4 matrices over 4 rows" },
            { "redwood.log", "ip", "Redwood" },
            { "numpy-print.txt", "p", "in brackets" },
            { "numpy-repr.txt", "", "in brackets" },
            { "numpy-flat.txt", "", "in brackets" },
            { "matlab-display.txt", "", "3x3" },
            { "matlab-factor.txt", "p", "4x4" },
            { "matlab-literal.txt", "", "3x3" },
            { "eigen.txt", "", "3x3" },
            { "eigen-clean.txt", "", "3x3" },
            { "eigen-comma.txt", "", "row by row" },
            { "opencv.txt", "", "3x3" },
            { "nested.json", "p", "4x4" },
            { "flat.jsonl", "", "row by row" },
            { "objects.jsonl", "sp", "JSON objects" },
            { "frames.json", "p", "transform_matrix" },
            { "tum.txt", "sp", "TUM" },
            { "euroc.csv", "np", "EuRoC" },
            { "rostopic.csv", "np", "rostopic" },
            { "ur-rtde.csv", "sp", "actual_TCP_pose_3" },
            { "named.csv", "s", "'R11'" },
        };

    public static TheoryData<string> Files =>
        [.. Directory.GetFiles(Tool.Layout("")).Select(path => Path.GetFileName(path))];

    public static TheoryData<string> Targets =>
        [
            .. RotationFormat.All.Where(f => !f.IsInputOnly).Select(f => f.Name),
            "kuka",
            "ur:deg",
            "axis-angle:deg",
            "tum",
            "kitti",
        ];

    [Theory]
    [MemberData(nameof(Layouts))]
    public async Task Each_layout_is_recognised_with_no_flags(string file, string extras, string words)
    {
        var result = (await Tool.ConvertAsync(File.ReadAllBytes(Tool.Layout(file)), "--to quaternion-wxyz")).Exited(0);

        Assert.Contains(words, result.Errors.Split('\n')[0]);
        AssertPoses(result, extras);
    }

    [Theory]
    [InlineData("stack.npy", "", "p")]
    [InlineData("fortran-big-endian.npy", "", "p")]
    [InlineData("quaternions.npy", "--from ros", "")]
    [InlineData("structured-v2.npy", "", "np")]
    [InlineData("lists.npz", "--from abb", "np")]
    public async Task An_array_that_NumPy_saved_holds_the_same(string file, string flags, string extras)
    {
        var result = await Tool.ConvertAsync(File.ReadAllBytes(Tool.Layout($"../arrays/{file}")), $"{flags} --to abb");
        AssertPoses(result.Exited(0), extras);
    }

    [Fact]
    public async Task An_array_that_is_cut_short_gives_its_whole_rows_and_says_so()
    {
        var result = await Tool.ConvertAsync(File.ReadAllBytes(Tool.Layout("../arrays/stack.npy"))[..^9], "--to abb");
        Check.Close(
            [.. Quaternions[..2].SelectMany(q => q)],
            [.. result.Exited(1).Last(4)[..2].SelectMany(q => q)],
            5e-16
        );
        Assert.Contains("row 3: the file ends here, but its header promises 3 rows", result.Errors);
    }

    [Theory]
    [MemberData(nameof(Files))]
    public async Task However_a_file_is_saved_it_gives_the_same(string file)
    {
        var text = File.ReadAllText(Tool.Layout(file));
        var clean = (await Tool.RunAsync("convert", Tool.Layout(file))).Exited(0).Output;
        foreach (var (name, save) in Savings)
        {
            var result = await Tool.RunAsync(new Tool.Trickle(save(text)), "convert", "-");
            Assert.True(result.ExitCode == 0 && result.Output == clean, $"{name}: {result.Errors}{result.Output}");
        }
    }

    [Theory]
    [InlineData("nine-timed.csv")]
    [InlineData("euroc.csv")]
    public async Task Any_separator_gives_the_same(string file)
    {
        var text = File.ReadAllText(Tool.Layout(file));
        var clean = (await Tool.ConvertAsync(text)).Exited(0).Output;
        string[] variants =
        [
            text.Replace(',', ';').Replace('.', ','),
            "sep=;\n" + text.Replace(',', ';') + ";;;;;;;;;\n",
            text.Replace(',', '\t').Replace('.', ','),
            text.Replace(",", "   "),
            text.Replace("\n", ",\n"),
            text.Replace("\n", "  # note, 1\n").Replace("]  # note, 1", "]"),
            Cell().Replace(text.TrimStart('#'), cell => $"\"{cell.Value.Replace('.', ',')}\""),
        ];
        foreach (var variant in variants)
            Assert.Equal(clean, (await Tool.ConvertAsync(variant)).Exited(0).Output);
    }

    [Theory]
    [MemberData(nameof(Targets))]
    public async Task The_tool_reads_its_own_output_back_rejected_rows_included(string target)
    {
        foreach (var file in new[] { "nine.txt", "twelve-timed.txt" })
        {
            var lines = File.ReadAllLines(Tool.Layout(file));
            var output = (
                await Tool.RunAsync(
                    new MemoryStream(
                        Encoding.UTF8.GetBytes(string.Join('\n', [lines[0].Replace("0.96", "nan"), .. lines]))
                    ),
                    "convert",
                    "-",
                    "--to",
                    target
                )
            )
                .Exited(1)
                .Output;

            // TUM has a comment in place of a rejected sample.
            var rejected = target == "tum" ? 0 : 1;
            var back = (await Tool.ConvertAsync(output, "--to abb")).Exited(rejected).Last(4);

            Assert.Equal(rejected, back.TakeWhile(row => double.IsNaN(row[0])).Count());
            Check.Close([.. Quaternions.SelectMany(q => q)], [.. back[rejected..].SelectMany(q => q)], 1e-15);
        }
    }

    [Theory]
    [InlineData("7 1 2 3 0 0.8 0 0.6", "--layout tum", "7,1,2,3")]
    [InlineData("7 1 2 3 0.6 0 0.8 0 9 9 9 9 9 9 9 9 9", "--layout euroc", "7,1,2,3")]
    [InlineData("1 2 3 0 0.8 0 0.6", "--from ros", "1,2,3")]
    [InlineData("1 2 3 180 73.73979529168804 180", "--from kuka", "1,2,3")]
    [InlineData("9 0.8 7 0 0 0.6", "--from ros --columns 3,4,2,5-6", "7")]
    [InlineData("b;stamp;c;d;a\n0;7;0,8;0;0,6", "--from abb --columns A,b,c,d", "7")]
    [InlineData("roll,yaw,pitch\n0,0,106.26020470831196", "--from kuka", "")]
    [InlineData("X,Y,Z,W,P,R\n1,2,3,0,106.26020470831196,0", "--from fanuc", "1,2,3")]
    [InlineData("t,heading,attitude,bank\ns,deg,deg,deg\n7,106.26020470831196,0,0", "", "7")]
    [InlineData("a.w,a.x,a.y,a.z,b.w,b.x,b.y,b.z\n1,0,0,0,0.6,0,0.8,0", "--columns b.x,b.y,b.z,b.w", "")]
    [InlineData("note,qw,qx,qy,qz\n\"two\nlines\",0.6,0,0.8,0", "", "")]
    [InlineData("%time,note,qw,qx,qy,qz\n7,\"two\nlines\",0.6,0,0.8,0", "", "7")]
    [InlineData("rot_x,rot_y,rot_z\n0,106.26020470831196,0", "--from kuka", "")]
    [InlineData("roll,pitch,yaw\n180,73.73979529168804,-180", "--from kuka --columns roll,pitch,yaw", "")]
    [InlineData("sec,nanosec,qw,qx,qy,qz\n17,100,0.6,0,0.8,0", "", "17.000000100")]
    [InlineData("Run 3 2026 12 20\nw,i,j,k\n0.6,0,0.8,0", "", "")]
    [InlineData(",0,1,2,3,4,5,6,7,8\n7,-0.28,0,0.96,0,1,0,-0.96,0,-0.28", "", "7")]
    [InlineData("R =\n-0.28 0 0.96\n0 1 0\n-0.96 0 -0.28\nt = 1 2 3\n-----", "", "")]
    [InlineData("{\"data\": [{\"w\": 0.6, \"x\": 0, \"y\": 0.8, \"z\": 0}],\n\"version\": 1\n}", "", "")]
    [InlineData("[[0, 0.8, 0, 0.6]]", "--from ros", "")]
    [InlineData("{\"q\": [0, 0.8, 0, 0.6], \"t\": 7}", "--from ros", "7")]
    [InlineData("7\n-0.28 0 0.96\n0 1 0\n-0.96 0 -0.28", "", "7")]
    [InlineData("-0.28 0 -0.96 0 0 1 0 0 0.96 0 -0.28 0 1 2 3 1", "--from franka", "1,2,3")]
    public async Task Flags_and_names_say_what_a_table_holds(string text, string flags, string extras)
    {
        var result = (await Tool.ConvertAsync(text, flags + " --to abb")).Exited(0);
        Check.Close(Quaternions[0], Assert.Single(result.Last(4)), 5e-16);
        Assert.Equal(extras, string.Join(',', result.Rows()[0][..^4]));
    }

    private static void AssertPoses(CommandResult result, string extras)
    {
        Assert.Equal(3, result.Rows().Length);
        for (var i = 0; i < 3; i++)
        {
            Check.Close(Quaternions[i], result.Last(4)[i], 5e-16);
            var expected = extras.Select(extra =>
                extra switch
                {
                    's' => Seconds[i],
                    'n' => Nanoseconds[i],
                    'i' => $"{i}",
                    _ => Positions[i],
                }
            );
            Assert.Equal(string.Join(',', expected), string.Join(',', result.Rows()[i][..^4]));
        }
    }

    [GeneratedRegex("[^,\n]+")]
    private static partial Regex Cell();
}
