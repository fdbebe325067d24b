using PuppeteerSharp;

namespace Igwo.Api.Tests.Support;

/// <summary>The machine's own Chromium, headless, with one page.</summary>
public sealed class Browser(IBrowser chromium, IPage page) : IAsyncDisposable
{
    private const int PatienceMilliseconds = 90_000;
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];

    public IPage Page => page;

    public static async Task<Browser> OpenAsync()
    {
        SlowAttribute.Require("a browser");
        var program = Environment.GetEnvironmentVariable("IGWO_BROWSER")
            ?? Environment
                .GetEnvironmentVariable("PATH")
                .Split(Path.PathSeparator)
                .SelectMany(folder => Names.Select(name => Path.Combine(folder, name)))
                .First(File.Exists);

        // Chromium does not start as root with its sandbox.
        string[] asRoot = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
        var chromium = await Puppeteer.LaunchAsync(
            new()
            {
                ExecutablePath = program,
                Timeout = PatienceMilliseconds,
                DefaultViewport = new() { Width = 1200, Height = 800 },
                Args =
                [
                    .. asRoot,
                    "--disable-gpu",
                    "--disable-quic",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                    "--no-proxy-server",
                    "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\"",
                ],
            }
        );
        var page = await chromium.NewPageAsync();
        page.DefaultTimeout = page.DefaultNavigationTimeout = PatienceMilliseconds;
        return new Browser(chromium, page);
    }

    /// <summary>
    /// Calls a JavaScript function with the list of the elements that match. A live report reloads itself, so it waits
    /// for a loaded page.
    /// </summary>
    public async Task<T> EvaluateAsync<T>(string selector, string function) =>
        (
            await Requests.UntilAsync(
                async () =>
                {
                    try
                    {
                        return await page.EvaluateFunctionAsync<T[]>(
                            $"selector => document.readyState == 'complete' ? [({function})([...document.querySelectorAll(selector)])] : []",
                            selector
                        );
                    }
                    catch (PuppeteerException failure)
                        when (failure.Message.Contains("context") || failure.Message.Contains("navigat"))
                    {
                        return [];
                    }
                },
                results => results.Length > 0
            )
        )[0];

    /// <summary>Waits until such an element shows that text.</summary>
    public Task WaitForAsync(string selector, string text = "") =>
        Requests.UntilAsync(
            () =>
                EvaluateAsync<string[]>(
                    selector,
                    "all => all.filter(element => element.checkVisibility()).map(element => element.textContent)"
                ),
            shown => shown.Any(content => content.Contains(text))
        );

    public async Task ClickAsync(string selector)
    {
        await WaitForAsync(selector);
        await page.ClickAsync(selector);
    }

    public ValueTask DisposeAsync() => chromium.DisposeAsync();
}
