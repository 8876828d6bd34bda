using System.Text;

namespace GrpcRotation.Cli.Tests;

public class BadInputTests
{
    // Quarter turns about z, each in another syntax.
    private const string Nine = "0 -1 0 1 0 0 0 0 1\n";
    private const string Three = "0 -1 0\n1 0 0\n0 0 1\n";
    private const string Four = "0 -1 0 5\n1 0 0 6\n0 0 1 7\n0 0 0 1\n";
    private const string Lost = "-inf -inf -inf -inf\n-inf -inf -inf -inf\n-inf -inf -inf -inf\n-inf -inf -inf -inf\n";
    private const string List = "[0, -1, 0, 1, 0, 0, 0, 0, 1]\n";
    private const string Nested = "[[0, -1, 0], [1, 0, 0], [0, 0, 1]]";
    private const string Object = "{\"R\": " + Nested + "}\n";
    private const string Header = "t,m00,m01,m02,m10,m11,m12,m20,m21,m22\n";
    private const string Cells = "1,0,-1,0,1,0,0,0,0,1\n";

    [Theory]
    [InlineData(Nine + "0 -1 0 1 0\n" + Nine, ".x.", "line 2: the row has 5 values, not 9")]
    [InlineData("0 -1 0 1 0 0 0 0\n" + Nine + Nine, "x..", "line 1: the row has 8 values, not 9")]
    [InlineData("0 -1 0\n" + Nine + Nine, "x..", "line 1: the row has 3 values")]
    [InlineData(Nine + "0 -1 0 1 0 0 0 0 1 1\n" + Nine, ".x.", "line 2: the row has 10 values")]
    [InlineData("0 -1 0 1 oops 0 0 0 1\n" + Nine, "x.", "line 1: 'oops' is not a number")]
    [InlineData(Nine + "\r\r\n# note\r\n" + "lost tracking\n" + Nine, ".x.", "line 4: the row has 2 values")]
    [InlineData(Nine + "1 0 0 0 1 0 0 0 -1\n" + Nine, ".x.", "line 2: a reflection")]
    [InlineData("nan -nan(ind) 1.#INF 0 1e999 0 0 0 1\n" + Nine, "x.", "line 1: not finite")]
    [InlineData(Nine + "0 -1 0 1 0 0 0 0 1\0\0\0", ".x", "line 2: '1???' is not a number")]
    [InlineData(Header + Cells + "2,0,-1,0,1,,0,0,0,1\n" + Cells, ".x.", "line 3: a value is missing")]
    [InlineData(Header + "2,0,-1\n" + Cells + Header + Cells, "x..", "line 2: the row has 3 values")]
    [InlineData("#" + Header + "2,lost,lost\n" + Cells, "x.", "line 2: the row has 3 values")]
    [InlineData(Header + Cells + "2,\"0,-1,0,1,0,0,0,0,1\n" + Cells + Cells, ".x..", "line 3: ")]
    [InlineData(
        Header + Cells + "#N/A,#N/A,#N/A,#N/A,#N/A,#N/A,#N/A,#N/A,#N/A,#N/A\n" + Cells,
        ".x.",
        "line 3: '#N/A'"
    )]
    [InlineData(
        "0.0;-1;0;1;0;0;0;0;1\n0;-1;0;1,000;0;0;0;0;1",
        ".x",
        "line 2: '1,000' has ',' where the file's decimal mark is '.'"
    )]
    [InlineData(Three + "0 -1 0\n1 0\n0 0 1\n" + Three, ".x.", "line 5: the row has 2 values")]
    [InlineData(Three + "0 -1 0\nx 0 0\n0 0 1\n" + Three, ".x.", "line 5: 'x' is not")]
    [InlineData(Three + "\n0 -1 0\n0 0 1\n\n" + Three + "\n" + Three, ".x..", "line 5: the matrix has 2 rows")]
    [InlineData("0 -1 0\n0 0 1\n\n" + Three + "\n" + Three, "x..", "line 1: the matrix has 2 rows")]
    [InlineData(Three + "0 -1 0\n", ".x", "if a line is missing further up")]
    [InlineData("1 0 0\n0 1 0\n0 0 -1\n", "x", "line 1: a reflection")]
    [InlineData(Lost + Four + Lost + Four, "x.x.", "line 9: not finite")]
    [InlineData(Three + "ERROR\n1 0 0\n0 0 1\n" + Three + Three, ".x..", "line 4: 'ERROR' is no row")]
    [InlineData(Three + "nan\n" + Three + Three, ".x..", "line 4: 'nan' is no matrix")]
    [InlineData(Three + "0 -1 0\nlink down\n1 0 0\n0 0 1\n" + Three + Three, ".x..", "line 5: 'link down'")]
    [InlineData(Three + "x y 0\n1 0 0\n0 0 1\n" + Three, ".x.", "line 4: 'x'")]
    [InlineData("Frame 1\n" + Three + "Frame 2\nlost\nFrame 3\n" + Three, ".x.", "line 6: 'lost'")]
    [InlineData(
        Three + "\n" + Three + "\n0 -1 0\n1 0 0\n\n0 0 1\n0 -1 0\n\n" + Three,
        "..xx.",
        "line 12: the matrix has 2"
    )]
    [InlineData(Four + "tracking lost\n" + Four, ".x.", "line 5: 'tracking lost'")]
    [InlineData(Four + "0 -1 0 5\n1 0 0 6\n0 0 1 7\n" + Four, ".x.", "line 5: the matrix has 3 rows")]
    [InlineData("0.1 lost\n0.2 " + Nine + "0.3 " + Nine, "x..", "line 1: the row has 2 values")]
    [InlineData("[null," + Nested + ",null,\"lost\"," + Nested + ",null,null]", "x.xx.xx", "'lost' is no matrix")]
    [InlineData("[" + List + ",null,null," + List + ",null,null]", ".xx.xx", "line 2: the row has 1 values")]
    [InlineData(Nested + "\nlost\n" + Nested, ".x.", "line 2: 'lost'")]
    [InlineData("[[0, -1, 0], [1, 0\n" + Nested + "\n" + Nested, "x..", "line 1: its bracket is never closed")]
    [InlineData("0, 0, 0, 1]\n" + List + List, "x..", "line 1: the row has 4 values")]
    [InlineData(Lost, "x", "line 1: not finite")]
    [InlineData(Four + "0 -1 0 5\n0 0 1 7\n0 0 0 1\n" + Four, ".x.", "line 5: the matrix has 3 rows")]
    [InlineData("0 -1 0\n1 0 0 6\n0 0 1 7\n0 0 0 1\n" + Four, "x.", "line 1: the row has 3 values")]
    [InlineData("0 1 0 0\n-1 0 0 0\n0 0 1 0\n5 6 7 1\n", "x", "transposed")]
    [InlineData(
        "0 0 1\n" + Four + "1 1 2\n0 -1 0 5\n1 0 0\n0 0 1 7\n0 0 0 1\n2 2 3\n" + Four,
        ".x.",
        "line 8: the row has 3 values"
    )]
    [InlineData("0 0 1\n" + Four + "1 1 2\n0 -1 0 5\n1 0 0 6\n2 2 3\n" + Four, ".x.", "line 6: the matrix has 2 rows")]
    [InlineData(List + "[0, -1, 0, 1, 0, 0, 0, 0, 1\n" + List, ".x.", "line 2: its bracket is never closed")]
    [InlineData(List + "null\n" + List, ".x.", "line 2: the row has 1 values")]
    [InlineData(List + "[NaN, -Infinity, 0, 1, 0, 0, 0, 0, 1]\n" + List, ".x.", "line 2: not finite")]
    [InlineData("[" + Nested + ",\nnull,\n" + Nested + "]", ".x.", "line 2: 'null' is no matrix")]
    [InlineData("[" + Nested + ",\n[[0, -1, 0], [1, 0, 0]],\n" + Nested + "]", ".x.", "line 2: the matrix has 2 rows")]
    [InlineData(Object + "{\"R\": [[0, -1, 0], [1, \n" + Object, ".x.", "line 2: its brace is never closed")]
    [InlineData("{\"R\": null}\n" + Object, "x.", "line 1: a value is missing")]
    [InlineData(
        "t x y z qw qx qy qz\n1 nan 0 0 0.707 0 0 0.707\n2 0 0 0 0.707 0 0 0.707",
        "x.",
        "line 2: the position is not finite"
    )]
    public async Task A_bad_sample_is_rejected_by_line_and_shifts_no_other(string text, string pattern, string words)
    {
        var result = (await Tool.ConvertAsync(text, "--to ur:deg")).Exited(1);

        Assert.Contains(words, result.Errors);
        Assert.Equal(
            pattern,
            string.Concat(
                result
                    .Rows()
                    .Select(row =>
                        row[^3..] switch
                        {
                            ["0", "0", "90"] => '.',
                            ["", "", ""] => 'x',
                            _ => '?',
                        }
                    )
            )
        );
    }

    [Theory]
    [InlineData("", "", "empty")]
    [InlineData("\n \n", "", "empty")]
    [InlineData(Header, "", "no samples")]
    [InlineData("[]", "", "no samples")]
    [InlineData("\u0001\u0002\u0003\u0004\u0005", "", "binary")]
    [InlineData("PK\u0003\u0004abc", "", "spreadsheet")]
    [InlineData(
        "0.6 0 0.8 0\n0.6 0 0.8 0\n0.6 0 0.8 0\n0.6 0 0.8 0\n",
        "",
        "--from quaternion-wxyz (w first) or --from quaternion-xyzw"
    )]
    [InlineData("0 0 0 1\n0 0 0 1\n0 0 0 1\n0 0 0 1\n", "", "quaternion-xyzw")]
    [InlineData("0 0 0 1\n", "", "quaternion-xyzw")]
    [InlineData("q0,q1,q2,q3\n1,0,0,0", "", "quaternion-xyzw")]
    [InlineData("1 2 3 4 0 0.8 0 0.6", "", "--layout tum (time, x y z, qx qy qz qw) or --layout euroc")]
    [InlineData("7 1 2 3 0.6 0 0.8 0 9 9 9 9 9 9 9 9 9", "", "--layout euroc")]
    [InlineData("0.1 0.2 0.3\n0.1 0.2 0.4\n0.1 0.2 0.5", "", "--from rotation-vector")]
    [InlineData("0.1 0.2 0.3", "", "--from rotation-vector")]
    [InlineData("roll,pitch,yaw\n1,2,3", "", "ros-rpy:deg")]
    [InlineData("roll_deg,pitch_deg,yaw_deg\n1,2,3", "--from ros-rpy", "contradicts")]
    [InlineData("qx,qy,qz,qw\n0,0,0,1", "--from quaternion-wxyz", "contradicts")]
    [InlineData("aw,ax,ay,az,bw,bx,by,bz\n1,0,0,0,0.6,0,0.8,0", "", "--select aw or --select bw")]
    [InlineData("qx,qy,qz,qw\n0,0,0,1\nqw,qx,qy,qz\n1,0,0,0", "", "Line 3 is a header with other columns")]
    [InlineData("1 2 3 4 5 6 7", "--from ros-rpy", "5 = 5, 6 = 6, 7 = 7. Say which")]
    [InlineData("[[1 0 0 ... 0 0 1]]", "", "numpy.savetxt")]
    [InlineData("# timestamp tx ty tz qx qy qz qw\n1 0 0 0 0 0 0 1", "--layout euroc", "contradicts")]
    [InlineData("qw,qx,qy,qz\n1,0,0,0", "--from ros --columns qw,qx,qy,qz", "contradicts")]
    [InlineData("rot_x [deg],rot_y [deg],rot_z [deg]\n0,0,90", "--from ros-rpy", "contradicts")]
    [InlineData("qw,qx,qy,qz,gt_w,gt_x,gt_y,gt_z\n1,0,0,0,1,0,0,0", "", "may hold different rotations")]
    [InlineData("T =\n  Columns 1 through 3\n" + Three, "", "writematrix")]
    [InlineData(
        "actual_TCP_pose_0 target_TCP_pose_0 target_TCP_pose_1 target_TCP_pose_2 target_TCP_pose_3 target_TCP_pose_4 "
            + "target_TCP_pose_5\n0 0 0 0 0 0 1",
        "",
        "This fits: --select target_TCP_pose"
    )]
    [InlineData(Nine, "--columns 2-10", "needs 10")]
    [InlineData(Nine, "--columns a,b,c --from ur", "No column is named 'a'")]
    [InlineData(Nine, "--layout tum", "needs 8")]
    [InlineData(Nine, "--layout g3o", "redwood")]
    [InlineData(Nine, "--layout g2o", "does not have the layout g2o")]
    [InlineData(Nine, "--to quaternion", "quaternion-xyzw")]
    [InlineData(Nine, "--to matrix --continuous", "Continuity")]
    [InlineData(Nine, "--world enu", "ned")]
    [InlineData(Nine, "--tolerance 0,1", "--tolerance")]
    [InlineData(Nine, "--previous 1,2", "4 values")]
    [InlineData(Nine, "--ca file", "needs --server")]
    [InlineData(Nine, "--server localhost", "http://")]
    [InlineData(Nine, "--plot out.gif", ".png or .svg")]
    [InlineData(Nine, "--nonsense", "error: Unknown flag '--nonsense'. See --help.")]
    [InlineData(Nine, "--ouptut out.csv", "error: Unknown flag '--ouptut'. Did you mean --output?")]
    [InlineData(Nine, "--out=out.csv", "Unknown flag '--out'. Did you mean --output?")]
    [InlineData(Nine, "-output", "Unknown flag '-output'. Did you mean --output?")]
    [InlineData(Nine, "--form ur", "Did you mean --from?")]
    [InlineData(Nine, "-to ur", "Did you mean --to?")]
    [InlineData(Nine, "--Quiet", "Did you mean --quiet?")]
    [InlineData(Nine, "--to kukka", "Did you mean kuka?")]
    [InlineData(Nine, "--from quat", "Did you mean quaternion-wxyz or quaternion-xyzw?")]
    [InlineData(Nine, "--server embedded --retry-seconds 1", "--retry-seconds needs --server with an address")]
    [InlineData("rvec0,rvec1,rvec2\n0,0,1", "--tolerance 1", "no defect")]
    public async Task What_cannot_be_read_one_way_is_refused_with_the_way_out(
        string text,
        string flags,
        string words
    ) => Assert.Contains(words, (await Tool.ConvertAsync(text, flags)).Exited(2).Errors);

    [Theory]
    [InlineData("", "1 ", "longer than the limit of 1048576")]
    [InlineData("", "[", "deeper than the limit of 32")]
    [InlineData("", "{\"a\":", "deeper than the limit of 32")]
    [InlineData("[", "1,", "more than 10000 values")]
    [InlineData("[1,", "a", "longer than the limit of 65536")]
    [InlineData("", "word\n", "first 1000 lines")]
    [InlineData("a: 1\nb:\n", "- ", "deeper than the limit of 32")]
    [InlineData("a: 1\nb: ", "[", "deeper than the limit of 32")]
    [InlineData("a: 1\nb: ", "c", "longer than the limit of 1048576")]
    [InlineData("x=0 y=0 z=0 w=1\n", "x=1 ", "longer than the limit of 1048576")]
    [InlineData("DECL FRAME F={", "X 1,", "longer than the limit of 1048576")]
    [InlineData("VERTEX_SE3:QUAT 0 0 0 0 0 0 0 1\n", "1 ", "longer than the limit of 1048576")]
    public async Task Input_past_a_limit_is_refused_without_being_read_to_its_end(
        string start,
        string piece,
        string words
    )
    {
        var input = new MemoryStream(
            Encoding.UTF8.GetBytes(start + string.Concat(Enumerable.Repeat(piece, 4_000_000 / piece.Length)))
        );
        Assert.Contains(words, (await Tool.RunAsync(input, "convert", "-")).Exited(2).Errors);
        Assert.InRange(input.Position, 0, 2 << 20);
    }

    [Fact]
    public async Task Aliases_that_multiply_are_refused()
    {
        var levels = Enumerable
            .Range(1, 20)
            .Select(i => $"a{i}: &a{i} [{string.Join(", ", Enumerable.Repeat($"*a{i - 1}", 9))}]");
        var result = await Tool.ConvertAsync($"n: 1\na0: &a0 [1, 2, 3]\n{string.Join('\n', levels)}");
        Assert.Contains("aliases stand for more than the limit of 100000 values", result.Exited(2).Errors);
    }

    [Theory]
    [InlineData(99_998, 0)]
    [InlineData(99_999, 2)]
    public async Task An_anchor_may_hold_what_the_manual_says(int values, int exitCode)
    {
        var members = string.Concat(Enumerable.Range(0, values).Select(i => $"  k{i}: word\n"));
        var poses = "poses:\n  - {qw: 1, qx: 0, qy: 0, qz: 0}\n  - {qw: 0, qx: 1, qy: 0, qz: 0}\n";
        (await Tool.ConvertAsync($"words: &words\n{members}again: *words\n{poses}")).Exited(exitCode);
    }

    [Fact]
    public async Task JSON_on_one_line_may_be_longer_than_a_line() =>
        Assert.Equal(
            40_000,
            (await Tool.ConvertAsync($"[{string.Join(',', Enumerable.Repeat(Nested, 40_000))}]"))
                .Exited(0)
                .Rows()
                .Length
        );
}
