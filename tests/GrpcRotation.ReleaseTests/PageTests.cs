using Microsoft.Playwright;

namespace GrpcRotation.ReleaseTests;

/// <summary>The page in a real browser, against the real server.</summary>
public sealed class PageTests(Browser browser) : IClassFixture<Browser>, IAsyncLifetime
{
    private const string Port = "Kestrel:Endpoints:Http:Url=http://127.0.0.1:0";

    private TestServer _server = null!;

    public async ValueTask InitializeAsync() => _server = await TestServer.StartAsync(Port);

    public ValueTask DisposeAsync() => _server.DisposeAsync();

    [Fact]
    public async Task Every_format_and_vendor_shows_the_same_pose_with_labels()
    {
        await using var tab = await browser.OpenAsync(_server.HttpAddress);
        var truth = Exact.Read("euler-intrinsic-zyx:deg", 30, -20, 110);

        var verdict = await tab.EnterAsync("kuka", "[500, 0, −300, 30°, -20°, 110°]");

        Assert.Contains("The other set of angles for the same rotation is -150, -160, -70.", verdict);
        Assert.Equal("500 0 -300 110° -20° 30° -70° -160° -150°", await tab.ShownAsync("fanuc"));
        Assert.Equal(
            ["x (m)", "y (m)", "z (m)", "qx", "qy", "qz", "qw"],
            await tab.Row("ros").Locator("dt").AllTextContentsAsync()
        );
        Assert.StartsWith("0.5 0 -0.3 ", await tab.ShownAsync("ur"));
        Assert.Contains("W (about x)", await tab.Row("fanuc").InnerTextAsync());
        var all = RotationFormat
            .All.Select(format => (format.Name, Format: format.HasAngles ? $"{format}:deg" : format.Name))
            .Concat(RotationFormat.Presets.Select(preset => (preset.Name, Format: preset.Format.Name)));
        foreach (var (name, format) in all)
        {
            var sets = await tab.Row(name)
                .Locator("dl")
                .EvaluateAllAsync<string[][]>(
                    "lists => lists.map(list => [...list.querySelectorAll('dd')].map(cell => cell.textContent))"
                );
            Assert.Equal(
                RotationFormat.Parse(format).HasGimbalLock ? 2 : 1,
                sets.Select(set => set[^1]).Distinct().Count()
            );
            foreach (var set in sets)
                Check.AtMost(
                    5e-6,
                    truth.ErrorOf(
                        format,
                        Cases.Numbers(set[^RotationFormat.Parse(format).ValueCount..].Select(cell => cell.TrimEnd('°')))
                    ),
                    name
                );
        }
    }

    [Fact]
    public async Task It_says_what_was_repaired_and_when_angles_are_locked_or_unusual()
    {
        await using var tab = await browser.OpenAsync(_server.HttpAddress);

        Assert.DoesNotContain("Repaired", await tab.EnterAsync("ros", "0.6 0 0 0.8"));
        Assert.Contains("length was 0.005 from 1", await tab.EnterAsync("ros", "0 0 0 1.005"));
        Assert.Contains("RᵀR was up to 0.003 from", await tab.EnterAsync("matrix", "1 0.003 0 0 1 0 0 0 1"));
        Assert.Contains(
            "scaled to length 1, which changed a value by 2.",
            await tab.EnterAsync("axis-angle", "0 0 -3 1")
        );
        Assert.Contains("orthonormal, which changed a value by 0.5.", await tab.EnterAsync("6d-rows", "1 0 0 0.5 1 0"));
        Assert.Contains("usual angles for this rotation are -170, 80, -150", await tab.EnterAsync("kuka", "10 100 30"));
        Assert.Contains("At gimbal lock", await tab.EnterAsync("kuka", "40 90 10"));
        Assert.Contains("At gimbal lock", await tab.Row("fanuc").InnerTextAsync());
        Assert.DoesNotContain("At gimbal lock", await tab.Row("kawasaki").InnerTextAsync());
        Assert.Contains("raise the tolerance", await tab.EnterAsync("ros", "0 0 0 2"));
        await tab.Page.GetByLabel("Raise the tolerance").CheckAsync();
        Assert.Contains("length was 1 from 1", await tab.VerdictAsync());
    }

    [Theory]
    [InlineData("z")]
    [InlineData("y")]
    public async Task The_picture_of_a_quarter_turn_is_right_from_every_side(string up)
    {
        await using var tab = await browser.OpenAsync($"{_server.HttpAddress}/#from=kuka&values=90 0 0&up={up}");
        var first = await AssertPictureAsync(tab, up);

        var box = (await tab.Page.Locator("#picture").BoundingBoxAsync())!;
        await tab.Page.Mouse.MoveAsync(box.X + 100, box.Y + 50);
        await tab.Page.Mouse.DownAsync();
        await tab.Page.Mouse.MoveAsync(box.X + 170, box.Y + 70);
        await tab.Page.Mouse.UpAsync();
        var dragged = await AssertPictureAsync(tab, up);
        await tab.Page.Locator("#picture").PressAsync("ArrowLeft");

        Assert.Equal(3, new[] { first, dragged, await AssertPictureAsync(tab, up) }.Distinct().Count());
    }

    [Fact]
    public async Task Each_named_orientation_is_one_click()
    {
        await using var tab = await browser.OpenAsync(_server.HttpAddress);
        Assert.Equal(
            Cases.Orientations.Select(row => row.Name),
            await tab.Page.Locator("#orientations button").AllTextContentsAsync()
        );
        foreach (var row in Cases.Orientations.Where((_, i) => i % 5 == 1))
        {
            await tab.Page.GetByRole(AriaRole.Button, new() { Name = row.Name }).ClickAsync();

            Assert.Contains($"the orientation {row.Name}.", await tab.VerdictAsync());
            Assert.Equal(Cases.Text(row.Matrix), await tab.ShownAsync("matrix"));
        }
    }

    [Fact]
    public async Task A_link_shares_the_input_and_a_button_copies_every_digit_by_keyboard_on_a_dark_phone()
    {
        await using var first = await browser.OpenAsync(_server.HttpAddress);
        await first.EnterAsync("ur", "1 & 2");
        await first.Page.Locator("#length").SelectOptionAsync("cm");
        await first.Page.Locator("#values").FillAsync("+1.23456789, 0, 0,\n0, 0, 90°");
        await first.SettleAsync();

        await using var tab = await browser.OpenAsync(
            first.Page.Url,
            new()
            {
                ViewportSize = new() { Width = 320, Height = 640 },
                ColorScheme = ColorScheme.Dark,
            }
        );
        await tab.Row("ur").GetByRole(AriaRole.Button).PressAsync("Enter");
        await tab.Row("ur").GetByText("Copied").WaitForAsync();

        Assert.Equal("0.012346 0 0 0 0 1.570796", await tab.ShownAsync("ur"));
        var copied = Cases.Numbers(
            (await tab.Page.EvaluateAsync<string>("navigator.clipboard.readText()")).Split(", ")
        );
        Check.Close([0.0123456789, 0, 0, 0, 0, Math.PI / 2], copied, 3e-16);
        var (results, buttons) = (tab.Page.Locator("#results"), tab.Page.Locator("#orientations"));
        Assert.True((await results.BoundingBoxAsync())!.Y < (await buttons.BoundingBoxAsync())!.Y);
        Assert.Equal(320, await tab.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.Equal(
            "rgb(18, 21, 28)",
            await tab.Page.EvaluateAsync<string>("getComputedStyle(document.body).backgroundColor")
        );
    }

    [Theory]
    [InlineData("from=ros&values=", "The ")]
    [InlineData("values=1&from=", "is not known here")]
    public async Task Markup_stays_text(string start, string why)
    {
        const string Markup = "</textarea><img src=x onerror=document.title='run'><b>1</b>";
        await using var tab = await browser.OpenAsync($"{_server.HttpAddress}/#{start}{Uri.EscapeDataString(Markup)}");

        Assert.Contains(why, await tab.VerdictAsync());
        Assert.Equal(start.StartsWith('f') ? Markup : "1", await tab.Page.Locator("#values").InputValueAsync());
        Assert.Equal((0, "GrpcRotation"), (await tab.Page.Locator("img, b").CountAsync(), await tab.Page.TitleAsync()));
    }

    [Fact]
    public async Task With_keys_on_it_asks_for_one_and_keeps_it_out_of_the_address()
    {
        const string Key = "key-0123456789abcdef";
        using var folder = new TempFolder();
        await using var server = await TestServer.StartAsync(Port, $"Rotation:ApiKeysFile={folder.Write("keys", Key)}");
        await using var tab = await browser.OpenAsync($"{server.HttpAddress}/#from=ros&values=0 0 0 0");
        Assert.Contains("needs an API key", await tab.VerdictAsync());

        foreach (var (key, said) in new[] { ("wrong ключ", "not one that this server accepts"), (Key, "Rejected") })
        {
            await tab.Page.Keyboard.TypeAsync(key);
            await tab.Page.Keyboard.PressAsync("Enter");
            Assert.Contains(said, await tab.VerdictAsync());
        }

        Assert.False(await tab.Page.GetByLabel("API key").IsVisibleAsync());
        await tab.EnterAsync("kuka", "180 0 0");
        Assert.Equal("0 0 1 0", await tab.ShownAsync("ros"));
        Assert.DoesNotContain(Key, tab.Page.Url + await tab.Page.ContentAsync());
    }

    /// <summary>The world's axes on the screen say how any point must be drawn. Returns where x ends.</summary>
    private static async Task<double> AssertPictureAsync(Tab tab, string up)
    {
        async Task<double[]> TipAsync(string name) => (await tab.PointsAsync($"polyline.{name}"))[^1];
        double[][] world = [await TipAsync("world.x"), await TipAsync("world.y"), await TipAsync("world.z")];
        double[] Seen(params double[] point) =>
            [.. Enumerable.Range(0, 2).Select(i => world.Zip(point, (axis, part) => axis[i] * part / 1.5).Sum())];

        // Right-handed axes seen from above: the other two follow each other anticlockwise. The screen's y points down.
        var (a, b, above) = up == "z" ? (world[0], world[1], world[2]) : (world[2], world[0], world[1]);
        Assert.True((a[0] * b[1]) - (a[1] * b[0]) < 0 && above is [0, < 0]);
        var (arc, diagonal) = (await tab.PointsAsync("polyline.arc"), 0.32 / Math.Sqrt(2));
        (double[] Expected, double[] Drawn)[] points =
        [
            (Seen(0, 1.22, 0), await TipAsync("body.x")),
            (Seen(-1.22, 0, 0), await TipAsync("body.y")),
            (Seen(0, 0, 1.4), await TipAsync("axis")),
            (Seen(0, 1, 0), (await tab.PointsAsync("polygon.after.nose >> nth=0"))[0]),
            (up == "z" ? Seen(0, -1, 0.55) : Seen(-0.55, -1, 0), (await tab.PointsAsync("polygon.after.fin"))[2]),
            (Seen(0.32, 0, 1.15), arc[0]),
            (Seen(diagonal, diagonal, 1.15), arc[16]),
            (Seen(0, 0.32, 1.15), arc[^1]),
        ];
        Assert.All(points, point => Check.Close(point.Expected, point.Drawn, 0.02));
        Assert.Equal(
            await tab.Page.Locator("polygon.after").CountAsync(),
            await tab.Page.Locator("polygon.before").CountAsync()
        );
        return world[0][0];
    }
}
