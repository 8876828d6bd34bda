namespace GrpcRotation.Cli.Tests;

/// <summary>Poses whose parts stand apart, or go by other names. Each is a quarter turn about z.</summary>
public class KindTests
{
    private const string Rvec = "[0, 0, 1.5707963]";
    private const string Quaternion = "[0, 0, 0.70711, 0.70711]";
    private const string At = "[1, 2, 3]";
    private const string Turn = "[[0, -1, 0], [1, 0, 0], [0, 0, 1]]";
    private const string Still = "[[1, 0, 0], [0, 1, 0], [0, 0, 1]]";
    private const string Column = "[[1], [2], [3], [0], [0], [1.5707963]]";
    private const string Kitti =
        "P0: 7 0 6 0 0 7 1 0 0 0 1 0\nR0_rect: 0 -1 0 1 0 0 0 0 1\nTr: 0 -1 0 1 1 0 0 2 0 0 1 3\n";
    private const string Labelled = "A:\n1 0 0\n0 1 0\n0 0 1\nB:\n0 -1 0\n1 0 0\n0 0 1\n";

    public static TheoryData<string, string, string> Kinds =>
        new()
        {
            { "mx,my,mz,mqx,mqy,mqz,mqw\n1,2,3,0,0,.70711,.70711", "", "1,2,3" },
            { "ee_x,ee_y,ee_z,ee_roll,ee_pitch,ee_yaw\n1,2,3,0,0,90", "--from ros-rpy:deg", "1,2,3" },
            {
                "x,y,z,qx,qy,qz,qw,gx,gy,gz,gqx,gqy,gqz,gqw\n9,9,9,0,0,0,1,1,2,3,0,0,.70711,.70711",
                "--select gqx",
                "1,2,3"
            },
            { "mx,my,mz,m00,m01,m02,m10,m11,m12,m20,m21,m22\n9,9,9,0,-1,0,1,0,0,0,0,1", "", "" },
            { "gx,gy,gz,qx,qy,qz,qw\n9,9,9,0,0,.70711,.70711", "", "" },
            { $$"""{"tag_rvec": {{Rvec}}, "tag_tvec": {{At}}}""", "", "1,2,3" },
            { $$"""{"rotation": {{Turn}}, "translation_vector": [[1], [2], [3]]}""", "", "1,2,3" },
            { """[{"pose": [1, 2, 3, 0, 0, 1.5707963], "t": 5, "grip": 4}]""", "--from ur", "5,1,2,3" },
            {
                """[{"rvec": [0, 0, 0], "arm": [1, 2, 3, 0, 0, 0.70711, 0.70711]}]""",
                "--select arm --from ros",
                "1,2,3"
            },
            { $"[{Column}, {Column}]", "--from ur", "1,2,3 1,2,3" },
            { $$"""[{"t": 5, "pose": {{Column}}}]""", "--from ur", "5,1,2,3" },
            { $"[[{At}, {Quaternion}], [{At}, {Quaternion}]]", "--from ros", "1,2,3 1,2,3" },
            { $"a:\n- position: {At}\n- rvec: {Rvec}\nb:\n- position: {At}\n- rvec: {Rvec}", "", "a,1,2,3 b,1,2,3" },
            { "t,x,y,theta\n5,1,2,1.5707963", "--from ur", "5,1,2,0" },
            { "x,y,z,angle\n0,0,1,1.5707963", "--from axis-angle", "" },
            { "x,y,z,yaw_deg\n1,2,3,90", "--from kuka", "1,2,3" },
            { "home:\n  position: {x: 1, y: 2}\n  yaw: 90", "--from ros-rpy:deg", "1,2,0" },
            { $"rvecs: [{Rvec}, {Rvec}, {Rvec}]\ntvecs: [{At}, {At}, [4, 5, 6]]", "", "1,2,3 1,2,3 4,5,6" },
            {
                $$"""{"tvecs": [[{{At}}], [[4, 5, 6]]], "rvecs": [[{{Rvec}}], [{{Rvec}}]], "times": [5, 6]}""",
                "",
                "5,1,2,3 6,4,5,6"
            },
            {
                $$"""{"R_a": [{{Turn}}], "t_a": [[9, 9, 9]], "R_b": [{{Turn}}], "t_b": [{{At}}]}""",
                "--select R_b",
                "1,2,3"
            },
            { $$"""{"rvecs": [{{Rvec}}], "tvecs": [{{At}}, {{At}}]}""", "", "" },
            {
                "rvecs: !!opencv-matrix\n  rows: 2\n  cols: 1\n  dt: \"3d\"\n  data: [0, 0, 1.5707963, 0, 0, 1.5707963]\n"
                    + "tvecs: !!opencv-matrix\n  rows: 2\n  cols: 3\n  dt: d\n  data: [1, 2, 3, 4, 5, 6]",
                "",
                "1,2,3 4,5,6"
            },
            {
                "rvecs: !!opencv-matrix\n  rows: 1\n  cols: 2\n  dt: \"3d\"\n"
                    + "  data: [0, 0, 1.5707963, 0, 0, 1.5707963]",
                "",
                " "
            },
            { "rvec:\n[[0]\n [0]\n [1.5707963]]\ntvec:\n[[1.]\n [2.]\n [3.]]\n", "", "1,2,3" },
            { "R:\n[[0 -1 0]\n [1 0 0]\n [0 0 1]]\nT:\n[[1]\n [2]\n [3]]\n", "", "1,2,3" },
            {
                $$"""{"R_aL": {{Turn}}, "T_aL": [9, 9, 9], "R_aR": {{Turn}}, "T_aR": {{At}}}""",
                "--select R_aR",
                "1,2,3"
            },
            {
                $$"""{"R_a2b": {{Turn}}, "t_a2b": {{At}}, "R_b2a": {{Turn}}, "t_b2a": [9, 9, 9]}""",
                "--select a2b",
                "1,2,3"
            },
            {
                $$"""{"arm_0": {{Turn}}, "eye_0": {{Still}}, "arm_1": {{Turn}}, "eye_1": {{Still}}}""",
                "--select arm",
                "arm_0 arm_1"
            },
            { $$"""[{"xyz": {{At}}, "rpy_deg": [0, 0, 90]}]""", "--from ros-rpy:deg", "1,2,3" },
            { $"tags: []\nposes:\n- position: {At}\n  rvec: {Rvec}", "", "1,2,3" },
            { """{"t": [5, 6], "x": [1, 4], "y": [2, 5], "yaw": [90, 90]}""", "--from ros-rpy:deg", "5,1,2,0 6,4,5,0" },
            { "log:\n  roll: [0, 0]\n  pitch: [0, 0]\n  yaw: [90, 90]\n  t: [5, 6]", "--from ros-rpy:deg", "5 6" },
            { "1 2 90\n4 5 90", "--layout planar --from ros-rpy:deg", "1,2,0 4,5,0" },
            { "5 1 2 90\n6 4 5 90", "--layout planar --from ros-rpy:deg --time 1", "5,1,2,0 6,4,5,0" },
            { Kitti, "", "Tr,1,2,3" },
            { Kitti, "--select R0_rect", "R0_rect" },
            { "calib_time: 15-Mar-2020 11:37:16\nR: 0 -1 0 1 0 0 0 0 1\nT: 1 2 3\ndelta_f: 0 0", "", "R,1,2,3" },
            { "P0: 0 -1 0 1 1 0 0 2 0 0 1 3\nP1: 0 -1 0 1 1 0 0 2 0 0 1 3", "", "1,2,3 1,2,3" },
            { Labelled, "--select B", "B" },
            { $"first =\n{Turn}\nsecond =\n{Turn}", "--name key", "first second" },
            { $$"""{"left": {{Still}}, "right": {{Turn}}}""", "--select right", "right" },
        };

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task Each_is_read_whole(string text, string flags, string extras) =>
        await QuarterTurns.AssertAsync(text, flags, extras);

    [Theory]
    [InlineData("translation_mm", "0.001 0.002 0.003")]
    [InlineData("translationVector_cm", "0.01 0.02 0.03")]
    [InlineData("position_meters", "1 2 3")]
    public async Task A_unit_in_a_lists_name_is_honoured(string name, string metres) =>
        Assert.Equal(
            $"0 {metres} 0 0 0 1",
            (await Tool.ConvertAsync($$"""{"rvec": [0, 0, 0], "{{name}}": {{At}}}""", "--to tum")).Exited(0).Lines[1]
        );

    [Theory]
    [InlineData(
        $"rvecs: [{Rvec}]\ntvecs: [{At}]\n---\nrvecs: [{Rvec}, {Rvec}]\ntvecs: [{At}]",
        ".xx",
        "differ in length"
    )]
    [InlineData($"rvecs: [{Rvec}, {Rvec}]\ntvecs: [{At}, [1, 2]]", ".x", "a value is missing")]
    [InlineData($"rvecs: [{Rvec}, {Rvec}, {Rvec}]\ntvecs: [{At}, [1, 2, 3, 4], {At}]", ".x.", "'tvec' has more values")]
    [InlineData(Kitti + "Tr_b: 0 -1 0 1 1 0 0 2 0 0 1\n", ".x", "line 4: the row has 11 values")]
    [InlineData(Kitti + "R: 0 -1 0 1 0 0 0 0 1\nT: 1 2\n", ".x", "its translation is not three numbers")]
    public async Task A_part_that_does_not_fit_rejects_its_sample(string text, string pattern, string words)
    {
        var result = (await Tool.ConvertAsync(text, "--to ur:deg")).Exited(1);

        Assert.Equal(pattern, result.Pattern());
        Assert.Contains(words, result.Errors);
    }

    [Theory]
    [InlineData("x,y,theta\n1,2,90", "", "This fits: --from ros-rpy:deg")]
    [InlineData("x,y,yaw [deg]\n1,2,1", "--from ros-rpy", "contradicts")]
    [InlineData("x,y,theta\n1,2,1", "--from mrp", "contradicts")]
    [InlineData("""[{"arm": [1, 2, 3, 0, 0, 1], "n": 1}]""", "", "--from ur (x y z, rotation vector)")]
    [InlineData("1 2 1\n4 5 1", "", "--layout planar --from ros-rpy:rad (x y heading)")]
    [InlineData("5 1 2 1\n6 4 5 1", "--layout planar --from ros-rpy", "This fits: --time 1")]
    [InlineData("x,y,z,yaw_deg\n1,2,3,90", "", "This fits: --from ros-rpy:deg (from x towards y).")]
    [InlineData("""[{"euler_deg": [0, 0, 1]}, {"euler_deg": [0, 0, 2]}]""", "--from ros-rpy", "contradicts")]
    [InlineData($$"""[{"arm": [1, 2, 3, 0, 0, 0, 1], "tag": [{{Rvec}}, {{At}}]}]""", "", "'arm.3' to 'arm.6'")]
    [InlineData(Labelled, "--select Z", "No series is named 'Z'")]
    public async Task What_is_open_is_asked(string text, string flags, string words) =>
        Assert.Contains(words, (await Tool.ConvertAsync(text, flags)).Exited(2).Errors);

    [Theory]
    [InlineData("F=INV_POS(B):{X 0,Y 0,Z 9,A 0,B 0,C 0}", 1)]
    [InlineData("LIN P[i+1]:{X 0,Y 0,Z 9,A 0,B 0,C 0}", 1)]
    [InlineData("LIN (XP1:{X 0,Y 0,Z 9,A 0,B 0,C 0})", 1)]
    [InlineData("CIRC XP1:{X 0,Y 0,Z 9,A 0,B 0,C 0}, XP2:{X 0,Y 0,Z 9,A 0,B 0,C 0}", 2)]
    public async Task KUKAs_offsets_are_skipped_whatever_frame_they_follow(string statement, int offsets) =>
        Assert.Contains(
            $"offsets ({offsets})",
            (await QuarterTurns.AssertAsync($"{statement}\nLIN {{X 1,Y 2,Z 3,A 90,B 0,C 0}}", "", "LIN,1,2,3")).Errors
        );

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(6)]
    public async Task A_large_table_holds_no_matrices(int width)
    {
        var rows = string.Join(',', Enumerable.Repeat($"[{string.Join(',', Enumerable.Repeat(0.25, width))}]", 130));

        var result = await Tool.ConvertAsync($$"""{"R": {{Turn}}, "points": [{{rows}}]}""", "--to ur:deg");

        Assert.Equal(".", result.Exited(0).Pattern());
        Assert.DoesNotContain("--select", result.Errors);
    }

    [Fact]
    public async Task Lists_that_outgrow_memory_are_joined_item_for_item()
    {
        var positions = Enumerable.Range(0, 9000).Select(i => $"[{i}, 2, 3.{new string('0', 500)}]");
        var text =
            $$"""{"tvecs": [{{string.Join(',', positions)}}], "rvecs": [{{string.Join(',', Enumerable.Repeat(Rvec, 9000))}}]}""";

        var result = await Tool.RunAsync(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text)), "convert", "-");

        Assert.Equal(Enumerable.Range(0, 9000).Select(i => $"{i}"), result.Exited(0).Rows().Select(row => row[0]));
    }

    [Fact]
    public async Task Any_of_many_series_can_be_selected_and_all_are_listed()
    {
        var members = Enumerable
            .Range(0, 120)
            .Select(i =>
                $$""" "{{(char)('a' + (i / 26))}}{{(char)('a' + (i % 26))}}": [{"rvec": {{Rvec}}, "t": {{i}}}, {"rvec": {{Rvec}}, "t": 0}]"""
            );
        var bytes = System.Text.Encoding.UTF8.GetBytes($"{{{string.Join(',', members)}}}");

        var report = await Tool.RunAsync(new MemoryStream(bytes), "inspect", "-");

        Assert.Equal("104", (await Tool.ConvertAsync(bytes, "--select ea")).Exited(0).Rows()[0][0]);
        Assert.Equal(120, report.Exited(0).Lines.Count(line => line.Contains("convert - --select")));
        Assert.Equal(100, report.Lines.Count(line => line.Contains("2 samples, 0 unreadable")));
    }
}
