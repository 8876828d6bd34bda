namespace GrpcRotation.ReleaseTests;

/// <summary>The page's search for a convention, in a real browser.</summary>
public sealed class PageMatchTests(Browser browser) : IClassFixture<Browser>
{
    [Fact]
    public async Task Pasted_poses_get_a_verdict_and_only_a_match_gets_a_command()
    {
        await using var server = await TestServer.StartAsync("Kestrel:Endpoints:Http:Url=http://127.0.0.1:0");
        await using var tab = await browser.OpenAsync(server.HttpAddress);
        var (page, random) = (tab.Page, new Random(1));
        const string Kuka = "euler-intrinsic-zyx:deg@mm";
        var views = new TwoViews(Kuka) { Tool = ExactPose.Read(Kuka, 0, 0, 150, 0, 0, 0) };
        var (first, second) = views.Pairs(random, TwoViews.Poses(random, 8));
        first[(6 * 2) + 3] += 90;
        await page.GetByText("Which convention are my numbers in?").ClickAsync();

        var examples = await Task.WhenAll(
            page.GetAttributeAsync("#match-first", "placeholder"),
            page.GetAttributeAsync("#match-second", "placeholder")
        );
        Assert.Contains(
            $"convert FILE --from {Kuka} --to quaternion-xyzw@m",
            await AskAsync(examples[0]!, examples[1]!)
        );
        Assert.Matches("(?s)^Ambiguous.*Add a pose.*which leaves", await AskAsync("90 0 0", "0 0 0.7071 0.7071"));
        Assert.Equal(0, await page.Locator("#match-result code").CountAsync());
        Assert.Contains("Sample 1 of the second view", await AskAsync("90 0 0", "0 0 1"));

        await page.SelectOptionAsync("#match-format", "abb");
        await page.SelectOptionAsync("#match-length", "m");
        Assert.Equal("", await page.InnerTextAsync("#match-result"));
        Assert.StartsWith("No match.", await AskAsync(Lines(first.Chunk(6).Reverse()), Lines(second.Chunk(7))));
        var found = await AskAsync(Lines(first.Chunk(6)), Lines(second.Chunk(7)));
        Assert.Matches("(?s)^Match.*--tool 0,0,150,0,0,0 .*wild: pair 3.*Runner-up", found);

        static string Lines(IEnumerable<double[]> samples) =>
            string.Join('\n', samples.Select(sample => Cases.Text(sample)));

        async Task<string> AskAsync(string unknown, string known)
        {
            await page.FillAsync("#match-first", unknown);
            await page.FillAsync("#match-second", known);
            await page.GetByText("Find the convention").ClickAsync();
            await page.Locator("#match-result p").First.WaitForAsync();
            return await page.InnerTextAsync("#match-result");
        }
    }
}
