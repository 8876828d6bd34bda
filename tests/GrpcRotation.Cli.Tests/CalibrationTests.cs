namespace GrpcRotation.Cli.Tests;

/// <summary>The results of OpenCV, Kalibr and KITTI. Each rotation is a quarter turn about z.</summary>
public class CalibrationTests
{
    private const string R = "0 -1 0 1 0 0 0 0 1";
    private const string Pose = "\n  - [0, -1, 0, 1]\n  - [1, 0, 0, 2]\n  - [0, 0, 1, 3]\n  - [0, 0, 0, 1]";
    private const string Scale = "[[1.002, 0, 0], [0.001, 0.998, 0], [0.002, -0.001, 1.001]]";
    private const string Imu = $"""
        imu0:
          T_i_b:{Pose}
          accelerometers:
            M: {Scale}
          gyroscopes:
            A: [[0.001, 0, 0], [0, 0.001, 0], [0, 0, 0.001]]
            C_gyro_i: [[0, -1, 0], [1, 0, 0], [0, 0, 1]]
            M: {Scale}
          update_rate: 200.0
        """;
    private const string Cameras = $"""
        cam0:
          T_cam_imu:{Pose}
          intrinsics: [458.6, 457.3, 367.2, 248.4]
        cam1:
          T_cam_imu:{Pose}
          T_cn_cnm1:{Pose}
          intrinsics: [458.6, 457.3, 367.2, 248.4]
        """;

    [Theory]
    [InlineData($"R_00: {R}\nT_01: 1 2 3\nR_01: {R}", "", "R_01,1,2,3")]
    [InlineData($"R_00: {R}\nT_01: 1 2 3\nR_01: {R}", "--select R_00", "R_00")]
    [InlineData($"T_00: 1 2 3\nR_00: {R}\nT_01: 4 5 6\nR_01: {R}", "", "R_00,1,2,3 R_01,4,5,6")]
    [InlineData($"R_rect_00: {R}\nT_01: 9 9 9", "", "R_rect_00")]
    [InlineData($"calib_time: noon\nR_cam: {R}\nT: 1 2 3", "", "R_cam,1,2,3")]
    [InlineData($"calib_time: noon\nR1: {R}\nR2: {R}\nT: 1 2 3\nR: {R}", "", "R,1,2,3")]
    [InlineData($"calib_time: noon\nR: {R}\nR1: {R}\nR2: {R}\nT: 9 9 9", "", "R R1 R2")]
    public async Task A_labelled_rotation_takes_only_its_own_translation(string text, string flags, string extras) =>
        await QuarterTurns.AssertAsync(text, flags, extras);

    [Theory]
    [InlineData("k_1")]
    [InlineData("p1")]
    public async Task One_coefficient_does_not_make_a_file_KITTIs(string name) =>
        await QuarterTurns.AssertAsync($"{name}: 0.5\nR: {R}\nT: 1 2 3", "", "1,2,3");

    [Theory]
    [InlineData("RVecs", "TVecs", "")]
    [InlineData("rvecsR", "tvecsR", "")]
    [InlineData("rotation_vectors", "translation_vectors", "--from rotation-vector")]
    public async Task OpenCVs_vectors_are_joined_under_other_names(string rotations, string positions, string flags)
    {
        var yaml =
            Matrix(rotations, 2, 3, "0, 0, 1.5707963, 0, 0, 1.5707963") + Matrix(positions, 2, 3, "1, 2, 3, 4, 5, 6");
        var json = $$"""{"{{rotations}}": [[0, 0, 1.5707963]], "{{positions}}": [[1, 2, 3]]}""";

        await QuarterTurns.AssertAsync(yaml, flags, "1,2,3 4,5,6");
        await QuarterTurns.AssertAsync(json, flags, "1,2,3");
    }

    [Theory]
    [InlineData("extrinsic_parameters")]
    [InlineData("Extrinsic_Parameters")]
    public async Task OpenCVs_extrinsics_have_the_rotation_first(string name) =>
        await QuarterTurns.AssertAsync(
            Matrix("camera_matrix", 3, 3, "500, 0, 320, 0, 500, 240, 0, 0, 1")
                + Matrix(name, 2, 6, "0, 0, 1.5707963, 1, 2, 3, 0, 0, 1.5707963, 4, 5, 6"),
            "",
            "1,2,3 4,5,6"
        );

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(12)]
    public async Task Each_numbered_rvec_is_a_series_with_its_own_tvec(int count)
    {
        var text = string.Concat(
            Enumerable
                .Range(0, count)
                .Select(i => Matrix($"rvec_{i}", 3, 1, "0, 0, 1.5707963") + Matrix($"tvec_{i}", 3, 1, $"{i}, 2, 3"))
        );

        Assert.Contains($"holds {count} series", (await Tool.ConvertAsync(text)).Exited(2).Errors);
        await QuarterTurns.AssertAsync(text, "--select rvec_1", "1,2,3");
    }

    [Fact]
    public async Task Lists_of_unequal_length_are_not_joined_and_a_note_says_why()
    {
        const string Text = """{"rvecs": [[0, 0, 1.5707963]], "tvecs": [[9, 9, 9], [9, 9, 9]]}""";

        Assert.Contains("'tvecs' has 2 and 'rvecs' has 1", (await QuarterTurns.AssertAsync(Text, "", "")).Errors);
    }

    [Fact]
    public async Task Kalibrs_report_on_cameras_is_refused_by_name()
    {
        const string Text = """
            Calibration results
            ====================
            Camera-system parameters:
            cam0 (/cam0/image_raw):
                distortion: [ 0.07 -0.18  0.0009  0.0003] +- [0.005 0.015 0.0005 0.0004]
                projection: [1151.1 1150.3  648.8  365.5] +- [0.8 0.7 0.07 0.8]

            baseline T_1_0:
                q: [0 0 0.70711 0.70711] +- [0.001 0.0003 0.0001]
                t: [-0.03 -0.0002  0.0003] +- [0.0001 0.00006 0.0003]
            """;

        var result = (await Tool.ConvertAsync(Text)).Exited(2);

        Assert.Equal("", result.Output);
        Assert.Contains("convert the camchain.yaml", result.Errors);
    }

    [Fact]
    public async Task Kalibrs_report_on_an_IMU_names_each_camera_and_skips_the_scales()
    {
        const string Rows = "[[0 -1 0 1]\n [1 0 0 2]\n [0 0 1 3]\n [0 0 0 1]]";
        const string Text = $"""
            Transformation (cam0):
            T_ci:  (imu0 to cam0):
            {Rows}
            Transformation (cam1):
            T_ci:  (imu0 to cam1):
            {Rows}
              Gyroscope:
                M:
                  [[1.002 0 0]
                   [0.001 0.998 0]
                   [0.002 0.001 1.001]]
            """;

        var result = await QuarterTurns.AssertAsync(Text, "", "T_ci (imu0 to cam0),1,2,3 T_ci (imu0 to cam1),1,2,3");

        Assert.DoesNotContain("--select", result.Errors);
    }

    [Theory]
    [InlineData(Cameras, "Say which: --select T_cam_imu or --select T_cn_cnm1.")]
    [InlineData(Imu, "Say which: --select imu0_T_i_b or --select imu0_gyroscopes_C_gyro_i.")]
    public async Task Kalibrs_YAML_offers_its_rotations_and_no_other_matrix(string text, string offer) =>
        Assert.Contains(offer, (await Tool.ConvertAsync(text)).Exited(2).Errors);

    [Theory]
    [InlineData(Cameras, "T_cam_imu", "cam0,1,2,3 cam1,1,2,3")]
    [InlineData(Cameras, "T_cn_cnm1", "cam1,1,2,3")]
    [InlineData(Imu, "T_i_b", "1,2,3")]
    [InlineData(Imu, "C_gyro_i", "")]
    public async Task Kalibrs_own_names_select_them(string text, string name, string extras) =>
        await QuarterTurns.AssertAsync(text, $"--select {name}", extras);

    private static string Matrix(string name, int rows, int columns, string data) =>
        $"{name}: !!opencv-matrix\n  rows: {rows}\n  cols: {columns}\n  dt: d\n  data: [{data}]\n";
}
