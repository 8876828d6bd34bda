namespace GrpcRotation.ReleaseTests;

/// <summary>What the page makes of pasted text, in a real browser.</summary>
public sealed class PageInputTests(Browser browser) : IClassFixture<Browser>
{
    private const string Port = "Kestrel:Endpoints:Http:Url=http://127.0.0.1:0";

    [Fact]
    public async Task Text_is_read_as_programs_print_it_or_refused()
    {
        await using var server = await TestServer.StartAsync(Port);
        await using var tab = await browser.OpenAsync(server.HttpAddress);
        (string Format, string Text, string Ros)[] read =
        [
            (
                "matrix",
                "array([[ 0., -1.,  0.],\n [ 1.,  0.,  0.],\n [ 0.,  0.,  1.]], dtype=float32)",
                "0 0 0.707107 0.707107"
            ),
            ("matrix", "R = [0,-1,0; 1,0,0; 0,0,1]", "0 0 0.707107 0.707107"),
            ("ros", "<Quaternion (w=0.8, x=0.6, y=0, z=0)>", "0.6 0 0 0.8"),
            ("ros", "0,6 0 0 0,8", "0.6 0 0 0.8"),
            (
                "ros",
                "header:\n seq: 4\n frame_id: \"map\"\norientation:\n x: 0\n y: 1\n z: 0\n w: 0\nposition:\n x: 1\n y: 2\n z: 3",
                "1 2 3 0 1 0 0"
            ),
            ("ros-rpy", "yaw: 180°, pitch: 0, roll: 0", "0 0 1 0"),
            ("kuka", "{E6POS: X 500, Y 0, Z 0, A 0, B 0, C 180, S 2, T 35}", "0.5 0 0 1 0 0 0"),
            ("ur", "p[0.1, 0, 0, 0, 0, 0]", "0.1 0 0 0 0 0 1"),
            ("franka", "1 0 0 0 0 1 0 0 0 0 1 0 0.1 0.2 0.3 1", "0.1 0.2 0.3 0 0 0 1"),
            ("ur", "X 500.0 mm Y 100.0 mm Z 0 mm RX 0 rad RY 0 rad RZ 0 rad", "0.5 0.1 0 0 0 0 1"),
            ("ros-rpy", "<origin rpy=\"0 0 3.141592653589793\" xyz=\"0.1 0.2 0.3\"/>", "0.1 0.2 0.3 0 0 1 0"),
            ("ros-rpy", "ypr_deg = [90, 0, 0]", "0 0 0.707107 0.707107"),
            ("opencv", "rvec: [0 0 0] tvec: [1,5 2 3]", "1.5 2 3 0 0 0 1"),
            ("ros", "w: 0.8, xyz: [0, 0, 0.6]", "0 0 0.6 0.8"),
            ("ros", "Eigen::Quaterniond(0.8, 0.6, 0, 0)", "0.6 0 0 0.8"),
            ("ros", "- Translation: [1, 2, 3]\n- Rotation: in Quaternion [0, 0, 0.6, 0.8]\n---", "1 2 3 0 0 0.6 0.8"),
            ("kuka", "A=9,0E1 B=0,0 C=0,0", "0 0 0.707107 0.707107"),
            ("kuka", "1,2,-3,0,-0,0", "0.001 0.002 -0.003 0 0 0 1"),
            ("euler-intrinsic-zyx", "x: 0 y: 0 z: 90°", "0 0 0.707107 0.707107"),
            ("abb", "[[500,0,0],[0.8,0.6,0,0],[0,0,0,0],[9E9,9E9,9E9,9E9,9E9,9E9]]", "0.5 0 0 0.6 0 0 0.8"),
            (
                "fanuc",
                "P[1]{ GP1: UF : 0, CONFIG : 'N U T, 0, 0, 0', X = 5 mm, Y = 0, Z = 0, W = 180 deg, P = 0, R = 0 };",
                "0.005 0 0 1 0 0 0"
            ),
        ];
        (string Format, string Text, string Why)[] refused =
        [
            ("ur", "{X 500, Y 0, Z 0, A 0, B 0, C 180}", "are not those of Universal Robots"),
            ("kuka", "1 2 3 4", "KUKA has 3 values, or 6 with a position. Here are 4."),
            ("kuka", "1O 2 3", "“1o” is not a number"),
            ("kuka", "1 pi 2 3", "“pi” is not a number"),
            ("kuka", "1° 2 rad 3", "mixed"),
            ("kuka", "np.deg2rad([90, 0, 0])", "“np.deg2rad(…)” is not worked out"),
            ("kuka", "10°30' 20°15' 30°45'", "minutes"),
            ("kuka", "10,5, 20,5, 30,5", "one number or two"),
            ("kuka", "X 1 km Y 0 km Z 0 km A 0 B 0 C 0", "“km” is not a number"),
            ("ur", "X 500 mm Y 100 mm Z 300 mm", "a rotation has no length"),
            ("ros-rpy", "roll=0, pitch=0, yaw=0.5 * pi", "“*” is not a number"),
            ("ros-rpy", "a: [0, 0, 1] b: [1, 2, 3]", "not clear what the 3 values after “a” are"),
            ("matrix", "[0 -1 0; 1 0 0; 0 0 1]'", "transpose"),
            ("matrix", "1 0 0 5 0 1 0 6 0 0 1 7", "pick matrix-3x4"),
            ("ros", "0 0 0 1°", "has no angles"),
            ("ros", "0 0 nan 1", "Rejected"),
            ("matrix", "1 0 0 0 1 0 0 0 -1", "Rejected: a reflection"),
        ];
        foreach (var (format, text, ros) in read)
        {
            Assert.StartsWith("Read ", await tab.EnterAsync(format, text));
            Assert.Equal(ros, await tab.ShownAsync("ros"));
        }

        foreach (var (format, text, why) in refused)
        {
            Assert.Contains(why, await tab.EnterAsync(format, text));
            Assert.Equal(0, await tab.Page.Locator("dd, #picture .after").CountAsync());
        }
    }

    [Fact]
    public async Task A_unit_lasts_as_long_as_its_text_or_vendor_unless_the_user_picked_it()
    {
        await using var server = await TestServer.StartAsync(Port);
        await using var tab = await browser.OpenAsync($"{server.HttpAddress}/#from=KUKA-pose&values=1 2 3 4 5 6");
        Assert.Contains("zyx:deg@mm.", await tab.VerdictAsync());

        Assert.Contains("xyz:deg@in.", await tab.EnterAsync("ros-rpy", "1 in 2 3 4° 5 6"));
        await tab.Page.Locator("#values").FillAsync("1 2 3 0 0 90");
        Assert.Matches(@"(?s)xyz@m\..*Are these degrees", await tab.VerdictAsync());
        await tab.Page.Locator("#angles").SelectOptionAsync("deg");
        Assert.Contains("zyz:deg.", await tab.EnterAsync("euler-intrinsic-zyz", "1 2 3"));
        Assert.Contains("position in m", await tab.Row("matrix-4x4").InnerTextAsync());
    }
}
