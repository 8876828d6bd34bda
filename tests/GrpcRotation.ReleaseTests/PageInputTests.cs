namespace GrpcRotation.ReleaseTests;

/// <summary>What the page makes of pasted text, in a real browser.</summary>
public sealed class PageInputTests(Browser browser) : IClassFixture<Browser>
{
    private const string Port = "Kestrel:Endpoints:Http:Url=http://127.0.0.1:0";

    [Theory]
    [InlineData("own")]
    [InlineData("shared")]
    public async Task The_page_gives_the_corpus_its_verdicts(string corpus)
    {
        var cases = PastedCase.Of(corpus);
        await using var server = await TestServer.StartAsync(Port);
        await using var tab = await browser.OpenAsync(server.HttpAddress);

        // The page always has a format picked. Where a text needs none, the service's own test has tried it.
        await PastedCase.CheckAllAsync(cases.Where(one => one.From != ""), async one =>
        {
            var format = RotationFormat.Parse(one.From);
            var link = $"from={one.From.Split(':', '@')[0]}&angles={format.AngleUnit ?? "rad"}"
                + $"&length={format.LengthUnit ?? "m"}&values={Uri.EscapeDataString(one.Text)}";
            var verdict = await tab.FollowAsync(link);
            var shown = await tab.ShownAsync("ros");
            Assert.Equal(shown == "", await tab.Page.Locator("dd, #picture .after").CountAsync() == 0);

            // The page's length menu only fills a gap, so it cannot contradict a robtarget's millimetres.
            if (one.From == "abb@m")
                return null;
            var words = verdict.Replace($"{one.From}:{format.AngleUnit}", one.From);
            return one.FaultOf(shown == "" ? null : Cases.Numbers(shown.Split()), words, tolerance: 3e-6);
        });
    }

    [Fact]
    public async Task Each_input_is_one_call()
    {
        await using var server = await TestServer.StartAsync(Port);
        await using var tab = await browser.OpenAsync(server.HttpAddress);
        var calls = new List<string>();
        tab.Page.Request += (_, request) => calls.Add(request.Url.Split('/')[^1]);

        await tab.Page.Locator("#values").FillAsync("A=90 B=0 C=0");

        Assert.StartsWith("Read by name as a rotation", await tab.VerdictAsync());
        Assert.Equal(["ReadText"], calls.Where(call => call != "icon.svg"));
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
