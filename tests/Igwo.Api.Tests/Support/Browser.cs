using Microsoft.Playwright;

namespace Igwo.Api.Tests.Support;

/// <summary>The machine's own Chromium, headless, with one page.</summary>
public sealed class Browser(IPlaywright playwright, IBrowser chromium, IPage page) : IAsyncDisposable
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];

    public IPage Page => page;

    public static async Task<Browser> OpenAsync()
    {
        var program = Environment.GetEnvironmentVariable("IGWO_BROWSER")
            ?? Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator).SelectMany(folder => Names.Select(name => Path.Combine(folder, name))).First(File.Exists);
        var playwright = await Playwright.CreateAsync();
        var chromium = await playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = program,
            Args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
        });
        var page = await chromium.NewPageAsync();
        page.SetDefaultTimeout(90_000);
        return new Browser(playwright, chromium, page);
    }

    public async ValueTask DisposeAsync()
    {
        await chromium.DisposeAsync();
        playwright.Dispose();
    }
}
