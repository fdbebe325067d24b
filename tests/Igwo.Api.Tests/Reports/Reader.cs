using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace Igwo.Api.Tests.Reports;

/// <summary>Reads reports in one browser. Every page it opens must load nothing, log no error and fit a phone.</summary>
public sealed class Reader : IAsyncLifetime
{
    /// <summary>What a careless page would take for markup, and a plot for mathematics.</summary>
    public const string Markup = "<b>&lt;\"a_{1}\"</title>";

    private readonly ConcurrentQueue<string> requests = [];
    private readonly ConcurrentQueue<string> errors = [];
    private Browser browser;

    public IPage Page => browser.Page;

    public async ValueTask InitializeAsync()
    {
        browser = await Browser.OpenAsync();
        Page.Request += (_, request) => requests.Enqueue(request.Url);
        Page.PageError += (_, error) => errors.Enqueue(error);
        Page.Console += (_, message) => errors.Enqueue(message.Text);
    }

    public ValueTask DisposeAsync() => browser.DisposeAsync();

    public Task OpenAsync(string collection, JsonNode resource) => OpenAsync(new Uri(Stage.Http.BaseAddress, $"/v1/{collection}/{resource["id"]}/report"));

    public async Task OpenAsync(Uri address)
    {
        await Page.GotoAsync("about:blank");
        requests.Clear();
        errors.Clear();
        Assert.Equal(200, (await Page.GotoAsync(address.AbsoluteUri)).Status);
        foreach (var width in new[] { 360, 1200 })
        {
            await Page.SetViewportSizeAsync(width, 800);
            Assert.Equal(0, await Page.EvaluateAsync<int>("document.documentElement.scrollWidth - document.documentElement.clientWidth"));
        }

        Assert.DoesNotContain(requests, url => url != address.AbsoluteUri && url != new Uri(address, "events").AbsoluteUri);
        Assert.Empty(errors);
        Assert.Equal(0, await CountAsync("main b"));
        Assert.DoesNotMatch("NaN|Infinity|∞", await Page.InnerHTMLAsync("main"));
    }

    public async Task<string> TextAsync(string selector) => string.Join('\n', await Page.Locator(selector).AllTextContentsAsync());

    public Task<int> CountAsync(string selector) => Page.Locator(selector).CountAsync();

    /// <summary>Each row of a table's body, with a bar between its cells that have text.</summary>
    public Task<string[]> RowsAsync(string table) => Page.Locator($"{table} tbody tr:visible")
        .EvaluateAllAsync<string[]>("rows => rows.map(row => [...row.cells].map(cell => cell.innerText.replace(/\\s+/g, ' ').trim()).filter(text => text).join(' | '))");
}

[CollectionDefinition(nameof(Reader))]
public sealed class Readers : ICollectionFixture<Reader>;
