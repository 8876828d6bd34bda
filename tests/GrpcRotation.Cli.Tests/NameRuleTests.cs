namespace GrpcRotation.Cli.Tests;

/// <summary>What names say of the parts of a pose. Each is a quarter turn about z, and a 9 is no part of it.</summary>
public class NameRuleTests
{
    private const string Degrees = "--from ros-rpy:deg";
    private const string Rvec = "[0, 0, 1.5707963]";
    private const string RvecTvec = "[0, 0, 1.5707963, 1, 2, 3]";
    private const string Planar = """{"position": {"x": 1, "y": 2}, "yaw": 90}""";

    [Theory]
    [InlineData("# x y theta\n1 2 90", "1,2,0")]
    [InlineData("% t,x,y,yaw\n5,1,2,90", "5,1,2,0")]
    [InlineData("# timestamp x y z yaw\n5 1 2 3 90", "5,1,2,3")]
    [InlineData("px,py,yaw\n1,2,90", "1,2,0")]
    [InlineData("x_pos,y_pos,yaw\n1,2,90", "1,2,0")]
    [InlineData("odom_x,odom_y,odom_yaw\n1,2,90", "1,2,0")]
    [InlineData($"[{Planar}, {Planar}]", "1,2,0 1,2,0")]
    [InlineData($$"""{"a": {{Planar}}, "b": {{Planar}}}""", "a,1,2,0 b,1,2,0")]
    [InlineData("position: {x: 1, y: 2}\nyaw: 90", "1,2,0")]
    [InlineData("goals:\n- position: {x: 1, y: 2}\n  yaw: 90\n- position: {x: 4, y: 5}\n  yaw: 90", "1,2,0 4,5,0")]
    public async Task A_heading_beside_x_and_y_is_a_planar_pose(string text, string extras) =>
        await QuarterTurns.AssertAsync(text, Degrees, extras);

    /// <summary>Roll and yaw of 90° each take x to y, y to z and z to x: 120° about the diagonal.</summary>
    [Theory]
    [InlineData("roll_angle,pitch_angle,yaw_angle\n90,0,90", Degrees)]
    [InlineData("x,y,z,roll_angle,pitch_angle,yaw_angle\n1,2,3,90,0,90", Degrees)]
    [InlineData("alpha,beta,theta\n90,0,90", Degrees)]
    [InlineData("x,y,z,r,p,yaw\n1,2,3,90,0,90", "--from yaskawa")]
    [InlineData("x,y,z,ax,ay,az,angle\n1,2,3,.57735,.57735,.57735,120", "--from axis-angle:deg --columns 1-7")]
    public async Task A_heading_that_is_part_of_a_rotation_is_not_read_alone(string text, string flags)
    {
        var result = (await Tool.ConvertAsync(text, $"{flags} --to ur:deg")).Exited(0);

        Assert.All(Assert.Single(result.Last(3)), value => Assert.Equal(120 / Math.Sqrt(3), value, 1e-3));
    }

    [Theory]
    [InlineData("x,y,z,ax,ay,az,angle\n1,2,3,1,0,0,90", "", "names no rotation")]
    [InlineData("x,y,z,ax,ay,az,angle\n1,2,3,1,0,0,90", Degrees, "7 values")]
    [InlineData("x,y,z,r,p,yaw\n1,2,3,90,0,90", Degrees, "6 values")]
    [InlineData("x,y,z,alpha,beta,theta\n1,2,3,90,0,90", Degrees, "6 values")]
    [InlineData("x,y,yaw,pitch\n1,2,90,3", Degrees, "'y', whose name contradicts")]
    [InlineData("# x y theta\n1 2 90", "", "The poses are planar")]
    [InlineData($"rvec_tvec: {RvecTvec}", "--from ur", "put the rotation first")]
    [InlineData($$"""{"extrinsic_parameters": [{{RvecTvec}}, {{RvecTvec}}]}""", "", "OpenCV's rvec, then its tvec")]
    [InlineData($$"""{"extrinsic_parameters": [{{RvecTvec}}, {{RvecTvec}}]}""", Degrees, "contradicts")]
    public async Task What_the_names_leave_open_or_contradict_is_refused(string text, string flags, string words) =>
        Assert.Contains(words, (await Tool.ConvertAsync(text, flags)).Exited(2).Errors);

    [Theory]
    [InlineData("rvec_tvec", RvecTvec, "")]
    [InlineData("rvec_tvec", RvecTvec, "--from ur")]
    [InlineData("extrinsic_parameters", RvecTvec, "--from rotation-vector")]
    [InlineData("rpy_xyz", "[0, 0, 90, 1, 2, 3]", Degrees)]
    [InlineData("xyz_ypr", "[1, 2, 3, 90, 0, 0]", Degrees)]
    [InlineData("pose_xyz_wxyz", "[1, 2, 3, 0.70711, 0, 0, 0.70711]", "")]
    [InlineData("wxyz_xyz", "[0.70711, 0, 0, 0.70711, 1, 2, 3]", "")]
    [InlineData("quat_pos", "[0, 0, 0.70711, 0.70711, 1, 2, 3]", "--from ros")]
    public async Task A_lists_name_gives_the_order_of_its_values(string name, string list, string flags)
    {
        await QuarterTurns.AssertAsync($$"""[{"{{name}}": {{list}}}, {"{{name}}": {{list}}}]""", flags, "1,2,3 1,2,3");
        await QuarterTurns.AssertAsync($$"""{"{{name}}": [{{list}}, {{list}}]}""", flags, "1,2,3 1,2,3");
    }

    [Theory]
    [InlineData("gyro_x,gyro_y,gyro_z,gyro_roll,gyro_pitch,gyro_yaw\n9,9,9,0,0,90", Degrees, "", "gyro_x")]
    [InlineData("acc_x,acc_y,acc_z,acc_roll,acc_pitch,acc_yaw\n9,9,9,0,0,90", Degrees, "", "acc_x")]
    [InlineData($$"""[{"rvec": {{Rvec}}, "translation_error_mm": [9, 9, 9]}]""", "", "", "translation_error_mm")]
    [InlineData($$"""{"rvecs": [{{Rvec}}], "target_positions": [[9, 9, 9]]}""", "", "", "target_positions")]
    [InlineData($$"""{"cam_rvecs": [{{Rvec}}], "target_positions": [[9, 9, 9]]}""", "", "", "target_positions")]
    [InlineData(
        "base_pos_x,base_pos_y,base_pos_z,ee_x,ee_y,ee_z,ee_qx,ee_qy,ee_qz,ee_qw\n9,9,9,1,2,3,0,0,.70711,.70711",
        "",
        "1,2,3",
        "base_pos_x"
    )]
    [InlineData(
        $$"""{"rvec_a_to_b": {{Rvec}}, "t_b_to_a": [9, 9, 9], "t_a_to_b": [1, 2, 3]}""",
        "",
        "1,2,3",
        "t_b_to_a"
    )]
    [InlineData($$"""{"rvec_a_b": {{Rvec}}, "t_b_a": [9, 9, 9], "t_a_b": [1, 2, 3]}""", "", "1,2,3", "t_b_a")]
    [InlineData($$"""{"rvec_a_to_b": {{Rvec}}, "t_b_to_a": [9, 9, 9]}""", "", "", "t_b_to_a")]
    [InlineData("Fx,Fy,Fz,Tx,Ty,Tz,x,y,z,qx,qy,qz,qw\n9,9,9,9,9,9,1,2,3,0,0,.70711,.70711", "", "1,2,3", "Fx")]
    [InlineData("fx,fy,fz,tx,ty,tz,qx,qy,qz,qw\n9,9,9,9,9,9,0,0,.70711,.70711", "", "", "fx")]
    [InlineData("tx,ty,tz,qx,qy,qz,qw,fx,fy,fz\n1,2,3,0,0,.70711,.70711,9,9,9", "", "1,2,3", "fx")]
    [InlineData(
        "ee_x,ee_y,ee_z,ee_qx,ee_qy,ee_qz,ee_qw,ee_tx,ee_ty,ee_tz,ee_fx,ee_fy,ee_fz\n"
            + "1,2,3,0,0,.70711,.70711,9,9,9,9,9,9",
        "",
        "1,2,3",
        "ee_tx"
    )]
    [InlineData(
        """[{"arm": [1, 2, 3, 0, 0, 1.5707963], "tag": [[9, 9, 9], [9, 9, 9]]}]""",
        "--from ur",
        "1,2,3",
        "tag"
    )]
    public async Task Another_vector_is_named_in_a_note_and_not_taken_for_the_position(
        string text,
        string flags,
        string extras,
        string name
    ) =>
        Assert.Matches(
            $"(left out(, as lists)?:|skipped) '{name}",
            (await QuarterTurns.AssertAsync(text, flags, extras)).Errors
        );
}
