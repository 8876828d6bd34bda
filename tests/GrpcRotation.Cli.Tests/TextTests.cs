namespace GrpcRotation.Cli.Tests;

/// <summary>Programs, prints and headers of their own. Every pose is a quarter turn about z.</summary>
public class TextTests
{
    private const string Target = "[[1,2,3],[0.707107,0,0,0.707107],[0,0,0,0],[9E9,9E9,9E9,9E9,9E9,9E9]]";
    private const string Echo =
        "- Translation: [1.000, 2.000, 3.000]\n- Rotation: in Quaternion (xyzw) [0.000, 0.000, 0.707, 0.707]\n"
        + "- Rotation: in RPY (degree) [0.000, -0.000, 90.000]\n- Matrix:\n  0.000 -1.000  0.000  1.000\n";
    private const string Motive =
        "Format Version,1.25,Length Units,Millimeters\n\n,Type,Bone,Bone,Bone,Bone,Bone,Bone,Bone,Bone,Bone,Bone,Bone\n"
        + ",Name,Left Arm,Left Arm,Left Arm,Left Arm,Hip,Hip,Hip,Hip,Hip,Hip,Hip\n,ID,1,1,1,1,2,2,2,2,2,2,2\n"
        + ",,Rotation,Rotation,Rotation,Rotation,Rotation,Rotation,Rotation,Rotation,Position,Position,Position\n"
        + "Frame,Time (Seconds),X,Y,Z,W,X,Y,Z,W,X,Y,Z\n0,0.5,0,0,0,1,0,0,0.707107,0.707107,1,2,3\n1,0.6,0,0,0,1,,,,,,,\n";

    public static TheoryData<string, string, string, string> Kinds =>
        new()
        {
            {
                $$"""
                    MODULE M
                      PERS tooldata t1:=[TRUE,[[0,0,100],[1,0,0,0]],[1,[0,0,1],[1,0,0,0],0,0,0]];
                      CONST jointtarget j:=[[0,0,0,0,30,0],[9E9,9E9,9E9,9E9,9E9,9E9]];
                      ! CONST robtarget old:={{Target}};
                      VAR robtarget later;
                      LOCAL CONST robtarget a := [ [1, 2, 3],
                         [0.707107,0,0,0.707107],
                         [0,0,0,0],[9E9,9E9,9E9,9E9,9E9,9E9] ];
                      CONST robtarget many{2}:=[
                       {{Target}},
                       {{Target}}];
                      CONST robtarget cut:=[[1,2,3],[0.707107,0,0
                      PROC main()
                        MoveL {{Target}},[100,500,5000,1000],fine,t1;
                        MoveAbsJ [[0,0,0,0,30,0],[9E9,9E9,9E9,9E9,9E9,9E9]],v100,fine,t1;
                        later := [[x,2,3],[1,0,0,0],[0,0,0,0],[9E9,9E9,9E9,9E9,9E9,9E9]];
                        MoveL Offs(a,0,0,10),v100,z10,t1;
                      ENDPROC
                    ENDMODULE
                    """,
                "",
                "a,1,2,3. \"many{1}\",1,2,3. \"many{2}\",1,2,3. cut,,,x MoveL,1,2,3. later,,,x",
                "line 16: 'x' is not a number, and programs are not evaluated"
            },
            {
                """
                    &ACCESS RVP
                    ;FOLD {X 9,Y 9,Z 9,A 0,B 0,C 0}
                    DECL E6AXIS H={A1 0,A2 -90,A3 90,A4 0,A5 0,A6 0}
                    LOAD_DATA[1]={M -1.0,CM {X 0.0,Y 0.0,Z 0.0,A 0.0,B 0.0,C 0.0},J {X 0.0,Y 0.0,Z 0.0}}
                    $TOOL = {FRAME: x 1,y 2,z 3,a 90,b 0,c 0}
                    DECL POS CUT={X 1,Y 2
                    LIN {X 1,Y 2,Z 3,A 90,B 0,C 0,E1 0} C_DIS
                    LIN_REL {Z 10}
                    PTP {X 0, A 50}
                    """,
                "",
                "$TOOL,1,2,3. CUT,,,x LIN,1,2,3. PTP,,,x",
                "axis positions (1), other data (1), relative moves (1)"
            },
            {
                """
                    /PROG A
                    /POS
                    P[1]{
                       GP1: UF : 0, UT : 1,
                       J1= 0.000 deg, J2= 0.000 deg, J3= 0.000 deg
                    };
                    P[2]{
                       GP1: X = 1.000 mm, Y = -.500 mm, Z = 3.000 mm,
                       W = -.000 deg, P = .000 deg, R = 90.000 deg, E1= 5.0 mm
                       GP2: X = 7 mm, Y = 7 mm, Z = 7 mm, W = 7 deg, P = 7 deg, R = 7 deg
                    };
                    P[3]{
                       GP1: X = ******** mm, Y = 1 mm, Z = 1 mm, W = 0 deg, P = 0 deg, R = 0 deg
                    };
                    """,
                "--select GP1",
                "\"P[2]\",1,-0.5,3. \"P[3]\",,,x",
                "joint positions (1), samples of 'GP2' (1)"
            },
            {
                "def a():\n  q=[1,2,3,4,5,6]\n  global W=p[1,2,3,0,0,1.5707963] # p[9,9,9,9,9,9]\n"
                    + "  movel(p[1,2,3,\n 0,0,1.5707963])\n  b=pose_trans(a, p[x,0,0,0,0,0])\n  c=p[2]\nend",
                "",
                "W,1,2,3. movel,1,2,3. pose_trans,,,x",
                "skipped statements (3)"
            },
            { "w = p[1,2,3,0,0,1.5707963]", "--from ur", "1,2,3.", "in brackets" },
            {
                $"Waiting for transform\nAt time 12.5000000\n{Echo}At time 13.000\nAt time 14.250\n{Echo}",
                "",
                "12.005000000,1,2,3. ,,,x 14.250,1,2,3.",
                "line 8: the transform has no quaternion"
            },
            { Motive, "--select hip", "0.5,1,2,3. 0.6,,,x", "of 'Hip'" },
            {
                "Devices\n1000\n,,Plate\nFrame,Sub Frame,Fx\n,,N\n1,0,5\n\nSegments\n100\n,,S:Hip,,,,,,S:Toe,,,,,\n"
                    + "Frame,Sub Frame,RX,RY,RZ,TX,TY,TZ,RX,RY,RZ,TX,TY,TZ\n,,deg,deg,deg,mm,mm,mm,deg,deg,deg,mm,mm,mm\n"
                    + "1,0,9,9,9,9,9,9,0,0,90,1,2,3\n\nTrajectories\n100\n1,0,9,9,9,9,9,9,9,9,9,9,9,9",
                "--select toe --from ur:deg",
                "1,1,2,3.",
                "lines of other sections (3)"
            },
            {
                "# IMAGE_ID, QW, QX, QY, QZ, TX\n1 .707107 0 0 .707107 1 2 3 1 a b.jpg\n\n2 .707107 0.1 0.1 .707107 1\n5.5 6.5 -1",
                "--name key",
                "a b.jpg,1,2,3. ,,,x",
                "line 4: the line is neither"
            },
            {
                "0 .707107 .707107\nVERTEX_SE3:QUAT 4 1 2 3 0 0 .707107 .707107",
                "",
                ",,,x 4,1,2,3.",
                "line 1: the line is no whole"
            },
            { "VERTEX_SE2 4 1 2 1.5707963\nEDGE_SE2 4 5 1 0 0\nVERTEX_SE2 5 1", "", "4,1,2,0. ,,,x", "'EDGE_SE2' (1)" },
            {
                "X_RIst;Y_RIst;Z_RIst;A_RIst;B_RIst;C_RIst;X_RSol;Y_RSol;Z_RSol;A_RSol;B_RSol;C_RSol\n9;9;9;9;9;9;1;2;3;90;0;0",
                "--select sol",
                "1,2,3.",
                "'A_RSol'"
            },
            { ",pos,,,quat,,,\ntime,x,y,z,x,y,z,w\n5,1,2,3,0,0,0.7071,0.7071", "", "5,1,2,3.", "'quat x'" },
            { "Packet,Yaw | Z,Pitch | Y,Roll | X\n-,deg,deg,deg\n5,90,0,0", "--from fanuc", "5.", "'Packet" },
            { "x=0\ny=0\nz=0.7071\nw=0.7071\nx=0\nz=0.7071\nw=0.7071\n", "", ". x", "line 5: a value is missing" },
            {
                "[INFO] [17.5]: pos x=1 y=2 z=3 quat x=0 y=0 z=0.7071 w=0.7071\n[INFO] [17.6]: battery=3",
                "",
                "17.5,1,2,3.",
                "lines without a pose (1)"
            },
            {
                "position: x=1 y=2 z=3\nrotation: x=0 y=0 z=0.7071 w=0.7071\nrotation: x=0 y=0 z=0.7071 w=0.7071\nposition: x=4 y=5 z=6",
                "",
                "1,2,3. ,,x ,,x",
                "line 3: "
            },
            {
                "msg.Pose(position=msg.Point(x=1.0, y=2.0, z=3.0), orientation=msg.Quaternion(x=0.0, y=0.0, z=0.7071, w=0.7071))",
                "",
                "1,2,3.",
                "orientation.w"
            },
            {
                "Rotation: (0.0, 0.0, 0.70711, 0.70711) Position: (1.0, 2.0, 3.0)\nA:Update () (at Assets/A.cs:12)",
                "--from ros",
                "1,2,3.",
                "lines without a pose (1)"
            },
            {
                "(0.0, 0.0, 90.0)\nA:Update () (at Assets/A.cs:12)\n(0.0, oops, 90.0)",
                "--from unity",
                ". x",
                "line 3: 'oops'"
            },
            {
                "<Euler (x=0.0000, y=0.0000, z=1.5708), order='ZXY'>\nEuler((0.0, 0.0, 1.5708), 'ZXY')",
                "",
                ". .",
                "euler-extrinsic-zxy"
            },
            { "Quaternion((0.7071, 0.0, 0.0, 0.7071))", "", ".", "quaternion-wxyz" },
            { "Matrix(((0.0, -1.0, 0.0),\n        (1.0, 0.0, 0.0),\n        (0.0, 0.0, 1.0)))", "", ".", "3x3" },
            { "Roll: 0.0 deg, Pitch: 0°, Yaw: 90deg", "--from kuka", ".", "Yaw [deg]" },
            { "start: roll=0 pitch=0 yaw=0\nsize (640, 480, 3)\n0 -1 0\n1 0 0\n0 0 1", "", ".", "3x3" },
            { "time,Heading (deg),Pitch (deg),Roll (deg)\n5,90,0,0", "--from ros-rpy:deg", "5.", "'Heading (deg)'" },
            { "ypr: [90, 0, 0]", "--from ros-rpy:deg", ".", "'ypr.roll'" },
            { "Y=90 P=0 R=0", "--from ros-rpy:deg", ".", "'R'" },
            { "(w, x, y, z): 0.7071 0 0 0.7071\n0i + 0j + 0.7071k + 0.7071", "", ". .", "quaternion-wxyz" },
            {
                "X 1.00 mm  Y 2.00 mm  Z 3.00 mm  RX 0 rad  RY 0 rad  RZ 1.5707963 rad",
                "--from ur",
                "1,2,3.",
                "'RX [rad]'"
            },
            {
                "[np.float64(0.0), np.float64(0.0), np.float64(0.7071), np.float64(0.7071)]",
                "--from ros",
                ".",
                "in brackets"
            },
            {
                "[5.1] [n]: Position: x=1, y=2, z=3\n[5.2] [n]: Orientation: x=0, y=0, z=0.7071, w=0.7071",
                "",
                "5.1,1,2,3.",
                "'Position.x'"
            },
            {
                "rot: (0, 0, 0, 1)\n\npos: (1, 2, 3)\nrot: (0, 0, 0.7071, 0.7071)\n\npos: (1,5, 2, 3)\nrot: (0, 0, 0, 1)",
                "--from ros",
                ",,x 1,2,3. ,,x",
                "line 6: it has more values"
            },
            {
                "rpy: (0, 0, 90)\nrpy: (0, 0, 9\nrpy: (0, 0, 90) rpy: (0, 0, 90)",
                "--from ros-rpy:deg",
                ". x x",
                "line 2: its bracket is never closed"
            },
            {
                "LIN {A 90,B 0,C 0}\nCIRC_REL {A 1,B 0,C 0},{A 2,B 0,C 0}\nP=A 90,B 0,C 0}",
                "",
                "LIN. x",
                "relative moves (2)"
            },
            {
                $"MoveL Offs({Target},0,0,9),v1,z1,t;\nMoveL {Target[1..]},v1,z1,t;",
                "",
                "MoveL,,,x ,,,x",
                "Offs changes it"
            },
            {
                "movel(p[1,2,3,0,0,1.5707963])\nmovel(p1,2,3,0,0,1.5707963])",
                "",
                "movel,1,2,3. ,,,x",
                "line 2: the pose has lost"
            },
            { "a=1 b=2\n{\"all\": [{\"R\": [0, -1, 0, 1, 0, 0, 0, 0, 1]}]}", "", ".", "JSON" },
            {
                "LIN XP1:{X 0,Y 0,Z 9,A 45,B 0,C 0}\nSPL_REL {X 1,Y 0,Z 0,A 5,B 0,C 0}\nLIN {X 1,Y 2,Z 3,A 90,B 0,C 0}",
                "",
                "LIN,1,2,3.",
                "offsets (1), relative moves (1)"
            },
            {
                "pose: {X 1,Y 2,Z 3,A 90,B 0,C 0}\nspeed = 5\nt=0.1 pose: {X 4,Y 5,Z 6,A 90,B 0,C 0}",
                "",
                "1,2,3. 4,5,6.",
                "statements (1)"
            },
            {
                "/JOB\n///PULSE\nC00000=9,9,9,9,9,9\n///RECTAN\nC00001=1,2,3,0,0,90\nC00002=1,5,2,5,3,5,0,0,0,0,90,0",
                "--from yaskawa",
                "C00001,1,2,3. C00002,,,x",
                "the pose has 12 values"
            },
            {
                "$POSREG : ARRAY[1,1] OF Position Reg\n [1,1] = 'a'\n X: 1 Y: 2 Z: 3\n W: 0 P: 0 R: 90",
                "--from fanuc",
                "1,2,3.",
                "position registers"
            },
            { "0 0 1.5707963\n0° 0° 90°", "--from ur", ". x", "line 2: '0°' is in degrees" },
        };

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task Poses_are_read_and_the_rest_is_counted_or_rejected(
        string text,
        string flags,
        string rows,
        string words
    )
    {
        var result = await Tool.ConvertAsync(text, $"{flags} --to ur:deg");

        result.Exited(result.Pattern().Contains('x') ? 1 : 0);
        Assert.Equal(
            rows,
            string.Join(' ', result.Rows().Zip(result.Pattern(), (row, mark) => string.Join(',', row[..^3]) + mark))
        );
        Assert.Contains(words, result.Errors);
    }

    [Theory]
    [InlineData(Motive, "", "--select 'Left Arm' or --select Hip")]
    [InlineData(Motive, "--select knee", "No series is named 'knee'")]
    [InlineData(Motive, "--layout euroc", "contradicts the header, which is that of an OptiTrack Motive export")]
    [InlineData("t,a,b,c,gyro_x,gyro_y,gyro_z,d\n1,2,3,4,0,0,0,1", "--layout tum", "contradicts the header")]
    [InlineData("t,a,b,c,d,e,f,g\n1,2,3,4,0,0,0,1", "", "The header names no rotation")]
    [InlineData("j1,j2,j3,j4,j5,j6\n1,2,3,4,5,6", "--from kuka", "'j4', whose name contradicts that")]
    [InlineData(
        "u [deg],v [deg],s [deg]\n1,2,3",
        "--from ur",
        "Say which: --from rotation-vector:deg or --from ros-rpy:deg"
    )]
    [InlineData("roll,pitch,yaw\n0,0,90", "", "Say which: --from ros-rpy:deg (")]
    [InlineData("time,vx,vy,vz\n0,1,2,3", "--from ur", "'vx', whose name contradicts that")]
    [InlineData("{\"position\": [1, 2, 3]}", "--from ur", "'position.0', whose name contradicts that")]
    [InlineData("qw,qx,qy,qz\n1,0,0,0", "--from ros", "contradicts the header")]
    [InlineData("{\"rotation\": [[0, -1, 0], [1, 0, 0], [0, 0, 1]]}", "--from ur", "contradicts the header")]
    [InlineData(Target, "--from ros", "holds quaternion-wxyz")]
    [InlineData(Target, "--from abb@m", "contradicts")]
    public async Task What_the_file_contradicts_or_leaves_open_is_refused(string text, string flags, string words) =>
        Assert.Contains(words, (await Tool.ConvertAsync(text, flags)).Exited(2).Errors);

    [Fact]
    public async Task A_programs_poses_need_no_flag_to_change_vendor_and_keep_their_names_when_read_back()
    {
        var first = await Tool.ConvertAsync("DECL FRAME XP1={X 100,Y 200,Z 300,A 90,B 0,C 0}", "--to ur-pose:deg");
        var second = await Tool.ConvertAsync(first.Output, "--to fanuc-pose");

        Assert.Equal(("XP1,0.1,0.2,0.3,0,0,90", "XP1,100,200,300,0,0,90"), (first.Lines[1], second.Lines[1]));
    }

    [Theory]
    [InlineData("x=0|y=0|z=0.70711|w=0.70711", "euler-extrinsic-xyz:deg 0 0 90 ")]
    [InlineData("{X 100, Y 200, Z 300, A 90, B 0, C 0}", "rotation-vector@m 0.1 0.2 0.3 0 0 1.571 ")]
    [InlineData("p[0.1,0.2,0.3,0,0,1.5707963]", "euler-intrinsic-zyx:deg@mm 100 200 300 90 0 0 ")]
    [InlineData(
        "x=1 y=2 z=3 qx=0 qy=0 qz=0.70711 qw=0.70711|--from|ros-pose",
        "euler-intrinsic-zyx:deg@mm 1000 2000 3000 90 0 0 "
    )]
    [InlineData("0°|0°|90°|--from|ros-rpy:deg", "axis-angle:deg 0 0 1 90")]
    [InlineData("<Matrix 3x3 (0, -1, 0) (1, 0, 0) (0, 0, 1)>", "axis-angle:deg 0 0 1 90")]
    public async Task Show_takes_pasted_values(string arguments, string line) =>
        Assert.Contains(
            line,
            string.Join(
                ' ',
                (await Tool.RunAsync(["show", .. arguments.Split('|'), "--digits", "3"]))
                    .Exited(0)
                    .Output.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            )
        );

    [Theory]
    [InlineData("{X 0, A 50}|--from|kuka", "The names 'X', 'A' are not those of one sample of kuka")]
    [InlineData("1°|0°|0°|90°|--from|kuka", "Here are 4")]
    [InlineData("roll=1 pitch=2 yaw=3", "--from ros-rpy:deg")]
    [InlineData("1|0|oops|0", "'oops' is not a number")]
    public async Task Show_refuses_what_is_not_one_clear_sample(string arguments, string words) =>
        Assert.Contains(words, (await Tool.RunAsync(["show", .. arguments.Split('|')])).Exited(2).Errors);
}
