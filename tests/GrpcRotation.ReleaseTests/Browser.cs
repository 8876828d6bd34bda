using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace GrpcRotation.ReleaseTests;

/// <summary>The system's Chromium, started when it is first needed.</summary>
public sealed class Browser : IAsyncDisposable
{
    private IPlaywright? _playwright;
    private IBrowser? _chromium;

    /// <summary>Opens the page in a context of its own, and waits until it has answered.</summary>
    public async Task<Tab> OpenAsync(string address, BrowserNewContextOptions? options = null)
    {
        var folders = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator);
        var program = folders
            .SelectMany(_ => new[] { "chromium", "google-chrome" }, Path.Combine)
            .FirstOrDefault(File.Exists);
        Needs.That(program is not null, "Chromium");
        _playwright ??= await Playwright.CreateAsync();
        _chromium ??= await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = program });
        var context = await _chromium.NewContextAsync(options);
        context.SetDefaultTimeout((float)Wait.Patience.TotalMilliseconds);
        await context.GrantPermissionsAsync(["clipboard-read", "clipboard-write"]);
        var tab = new Tab(await context.NewPageAsync(), new Uri(address).GetLeftPart(UriPartial.Authority));
        await tab.Page.GotoAsync(address);
        await tab.SettleAsync();
        return tab;
    }

    public async Task AssertWorksAsync(string address)
    {
        await using var tab = await OpenAsync($"{address}/#from=kuka&values=100 0 0 180 0 0");
        Assert.Equal("0.1 0 0 0 0 1 0", await tab.ShownAsync("ros"));
    }

    public async ValueTask DisposeAsync()
    {
        await (_chromium?.DisposeAsync() ?? default);
        _playwright?.Dispose();
    }
}

/// <summary>
/// The page, as its user works it. Closing it fails the test after a script's error, a breach of the policy or a call
/// to another host.
/// </summary>
public sealed class Tab : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> _faults = new();

    public Tab(IPage page, string origin)
    {
        Page = page;
        page.PageError += (_, error) => _faults.Enqueue(error);

        // The browser logs each refusal, also those that the page explains: a missing key, and views that do not pair.
        page.Console += (_, message) =>
        {
            var isOfViews = message.Text.Contains("status of 400") && message.Location.Contains("/Match");
            Note(message.Type == "error" && !message.Text.Contains("status of 401") && !isOfViews, message.Text);
        };
        page.Request += (_, request) => Note(!request.Url.StartsWith(origin, StringComparison.Ordinal), request.Url);
    }

    public IPage Page { get; }

    public Task SettleAsync() => Page.Locator("main[aria-busy=false]").WaitForAsync();

    /// <summary>Enters a sample, and returns what the page says of it.</summary>
    public async Task<string> EnterAsync(string format, string values)
    {
        await Page.Locator("#values").FillAsync("");
        await Page.Locator("#from").SelectOptionAsync(format);
        await Page.Locator("#values").FillAsync(values);
        return await VerdictAsync();
    }

    /// <summary>Changes the address's fragment, as a link does, and returns what the page says of it.</summary>
    public async Task<string> FollowAsync(string fragment)
    {
        await Page.EvaluateAsync(
            "to => new Promise(done => { addEventListener('hashchange', done, { once: true }); location.hash = to; })",
            fragment
        );
        return await VerdictAsync();
    }

    public async Task<string> VerdictAsync()
    {
        await SettleAsync();
        return await Page.GetByRole(AriaRole.Status).InnerTextAsync();
    }

    public ILocator Row(string format) => Page.Locator($"[data-format='{format}']");

    public async Task<string> ShownAsync(string format) =>
        string.Join(' ', await Row(format).Locator("dd").AllTextContentsAsync());

    /// <summary>The points of a line in the picture, each as x and y on the screen.</summary>
    public async Task<double[][]> PointsAsync(string selector) =>
        [
            .. (await Page.Locator(selector).GetAttributeAsync("points"))!
                .Split(' ')
                .Select(point => Cases.Numbers(point.Split(','))),
        ];

    public async ValueTask DisposeAsync()
    {
        await Page.Context.CloseAsync();
        Assert.Empty(_faults);
    }

    private void Note(bool isFault, string text)
    {
        if (isFault)
            _faults.Enqueue(text);
    }
}
